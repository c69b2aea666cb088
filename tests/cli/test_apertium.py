"""A built pair under Apertium's own driver, deformatters, tagger and web service."""

import json
import os
import subprocess
import sys
import zipfile

import pytest
from helpers import PIPELINE, shell
from lxml import etree, html

APERTIUM = "/usr/share/apertium/apertium-eng-spa"
APY = f"{sys.prefix}/apy/usr"  # `make test` unpacks it there.
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
OFFICE = "urn:oasis:names:tc:opendocument:xmlns"


@pytest.fixture
def apertium(pair):
    return f"apertium -d '{pair}' -u"


def test_text_comes_out_as_from_the_pipeline(apertium, translate):
    text = 'Tenemos un sistema político.\n  Un título\n\nDijo "hola" [2] y/o ^$ \\ @ana ␤.\t<b>\nEE. UU.'
    assert shell(f"{apertium} spa-eng", text).stdout == translate(text)


def test_marks_follow_the_drivers_flag(pair):
    assert "*zurriagoplim" in shell(f"apertium -d '{pair}' spa-eng", "un zurriagoplim").stdout


def test_debug_modes_stop_after_their_stage(apertium):
    assert "/gobierno<NOUN>" in shell(f"{apertium} spa-eng-pmg", "el gobierno").stdout
    for stage in ("ssel", "tdis", "tord"):
        assert "/government<NOUN>" in shell(f"{apertium} spa-eng-{stage}", "el gobierno").stdout


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Tenemos un <b>sistema</b> <i>político</i>.", "We have a <i>political</i> <b>system</b>."),
        ('Es <a href="x">un sistema <b>político</b></a>.', '<a href="x">a <b>political</b> system</a>.'),
        ("Tenemos un sistema\n  <b>político</b>.", "We have a\n  <b>political</b> system."),
        ("Las empresas <b>crearán</b> empleos.", "<b>will create</b> jobs."),
        ('Ayudó <a href="x">a</a> Ana.', '<a href="x">'),
        ("Un &lt;b&gt; [2] &amp; día<br>mi plan", "&lt;b&gt; [2] &amp; day<br>my plan"),
    ],
)
def test_inline_markup_follows_its_words(apertium, source, expected):
    page = shell(f"{apertium} -f html spa-eng", f"<html><body><h1>El informe</h1><p>{source}</p></body></html>").stdout
    assert expected in page
    assert html.fromstring(page).findtext(".//h1") == "The report"


def test_html_without_transfuse_keeps_its_tags_in_place(apertium):
    page = "<h1>El informe</h1>\n<p\nid='a'>El <b>plan</b>.</p>\n"
    result = shell(f"{apertium} -f html spa-eng", page, APERTIUM_TRANSFUSE="no").stdout
    assert result == page.replace("El informe", "The report").replace("El", "The")


def office_document(path, member, content, others):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in {**others, member: f'<?xml version="1.0" encoding="UTF-8"?>\n{content}'}.items():
            archive.writestr(name, text)


def translated_document(apertium, path, member):
    result = path.with_stem("out")
    shell(f"{apertium} -f {path.suffix[1:]} spa-eng {path} {result}")
    return etree.fromstring(zipfile.ZipFile(result).read(member))


def test_docx(apertium, tmp_path):
    runs = [("", "Tenemos un "), ("<w:rPr><w:b/></w:rPr>", "sistema"), ("", " político.")]
    body = "".join(f'<w:r>{style}<w:t xml:space="preserve">{text}</w:t></w:r>' for style, text in runs)
    content = f'<w:document xmlns:w="{WORD}"><w:body><w:p>{body}</w:p></w:body></w:document>'
    office_document(tmp_path / "in.docx", "word/document.xml", content, {"[Content_Types].xml": "<Types/>"})
    root = translated_document(apertium, tmp_path / "in.docx", "word/document.xml")
    assert "".join(root.itertext()) == "We have a political system."
    assert root.xpath("//w:r[w:rPr/w:b]/w:t/text()", namespaces={"w": WORD}) == ["system"]


def test_odt(apertium, tmp_path):
    spaces = " ".join(f'xmlns:{name}="{OFFICE}:{name}:1.0"' for name in ("office", "text", "style"))
    text = '<text:p>Tenemos un <text:span text:style-name="T1">sistema</text:span> político.</text:p>'
    body = f"<office:body><office:text>{text}</office:text></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    office_document(
        tmp_path / "in.odt", "content.xml", content, {"mimetype": "application/vnd.oasis.opendocument.text"}
    )
    root = translated_document(apertium, tmp_path / "in.odt", "content.xml")
    assert "".join(root.itertext()) == "We have a political system."
    assert root.findtext(".//{*}span") == "system"


@pytest.mark.parametrize(("deformat", "flag"), [("cat", "-p"), ("apertium-destxt", "-p"), ("apertium-destxt", "")])
def test_pmg_takes_the_output_of_a_users_own_tagger(pair, translate, deformat, flag):
    text = "El banco no aceptó el plan de Zurriago.\nTenemos un sistema político\n"
    tagger = f"lt-proc {APERTIUM}/spa-eng.automorf.bin | apertium-tagger -g {flag} {APERTIUM}/spa-eng.prob"
    ours = PIPELINE.replace("pmg", "pmg --input apertium-tagger")
    assert shell(f"{deformat} | {tagger} | {ours}", text).stdout == translate(text)
    assert "line 1, column 4" in shell("pmg --input apertium-tagger", "un ^gato<n>", status=1).stderr


CLIENT = """
import sys, time, urllib.parse, urllib.request
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
for path in sys.argv[1:]:
    for attempt in range(300):
        try:
            print(opener.open("http://127.0.0.1:2737/" + urllib.parse.quote(path, "?=&"), timeout=60).read().decode())
            break
        except urllib.error.HTTPError:
            raise
        except OSError:
            time.sleep(0.1)
"""


def test_apy_serves_the_pair(recipe, tmp_path):
    """APy listens on every interface, so it runs where there is only loopback. It takes no path with a space."""
    isolate = ["unshare", "--net", "--pid", "--kill-child", *(["--map-root-user"] if os.geteuid() else [])]
    if subprocess.run([*isolate, "true"], check=False).returncode:
        pytest.skip("this machine allows no network namespace")
    shell(f"presemt build {recipe}")
    texts = ["Tenemos un sistema político.", "<p>El <b>informe</b></p>", "Un zurriagoplim\nEl plan"]
    apy = f"PYTHONPATH='{APY}/lib/python3/dist-packages' /usr/bin/python3 '{APY}/bin/apertium-apy'"
    script = f'ip link set lo up; {apy} "$0" >&2 & "$@"'
    requests = ["listPairs", *(f"translate?langpair=spa|eng&q={text}" for text in texts)]
    command = [*isolate, "sh", "-c", script, tmp_path / "home/mine", sys.executable, "-c", CLIENT, *requests]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert result.returncode == 0, result.stderr
    pairs, *replies = (json.loads(line)["responseData"] for line in result.stdout.splitlines())
    assert pairs == [{"sourceLanguage": "spa", "targetLanguage": "eng"}]
    assert [reply["translatedText"] for reply in replies] == [
        "We have a political system.",
        "<p>The <b>report</b></p>",
        "A *zurriagoplim\nThe plan",
    ]
