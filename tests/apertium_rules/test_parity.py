"""xfer must write what apertium-transfer writes."""

import random
import re
import subprocess

import pytest
from helpers import ROOT, answer, shell
from modes import read_mode

RULES = ROOT / "tests/apertium_rules/every-element.t1x"


def with_formatting(stream):
    chance = random.Random(1)
    starts = ["^", "^", "[[t:b:{}]]^", "[<i{}>\n]^"]
    return re.sub(r"(?<= )\^", lambda _: chance.choice(starts).format(chance.randrange(99)), stream)


@pytest.mark.parametrize("name", ["spa-cat", "cat-spa", "spa-eng", "eng-spa"])
def test_debians_rules(name):
    mode = read_mode(name)
    text = ROOT / ("tests/apertium_rules/cat.txt" if name == "cat-spa" else f"data/sentences/{name[:3]}.txt")
    stream = shell(f"apertium-destxt < {text} | {mode.before}").stdout
    stream += with_formatting(stream)
    assert (
        shell(mode.transfer.replace("apertium-transfer", "xfer"), stream).stdout == shell(mode.transfer, stream).stdout
    )


WORDS = [
    "Casa<n><f><sg>/house<n><sg>",
    "CASAS<n><f><pl>/house<n><pl>/home<n><pl>/it<prn><m>",
    "dar# a luz<vblex><pri>/give# birth<vblex><pres>",
    "Rojo<adj><m><sg>/red-hot l'eau 3rd<adj><sint>",
    "re<adj><f><pl>/",
    "el<det><def><m><sg>/the<det><def><sp>",
    "se<prn>/self<prn>",
    "rehacer<vblex><inf>/redo<vblex><inf>",
    "*Xy/*Xy",
    "\\/<sym>/\\/<sym>",
    ".<sent>/.<sent>",
]


@pytest.mark.parametrize("default", ["lu", "chunk"])
@pytest.mark.parametrize("flags", ["-b", "-b -z", "-n"])
def test_every_element_of_the_language_on_random_streams(tmp_path, default, flags):
    text = RULES.read_text().replace('default="lu"', f'default="{default}"')
    if default == "chunk":
        wrapped = '<out><chunk namefrom="name" case="case"><tags><tag><lit-tag v="SN"/></tag></tags>'
        text = text.replace("<out>", wrapped).replace("</out>", "</chunk></out>")
    (tmp_path / "r.t1x").write_text(text)
    shell(f"cd {tmp_path}; apertium-validate-transfer r.t1x; apertium-preprocess-transfer r.t1x r.bin")
    chance = random.Random(2)
    words = [word.partition("/")[0].replace("\\", "x") if flags == "-n" else word for word in WORDS]
    blanks = [" "] * 6 + ["", "  ", "[<b>\\]]", "\n", " \\^ ", *["\0"] * ("-z" in flags)]
    stream = "".join(f"^{chance.choice(words)}${chance.choice(blanks)}" for _ in range(4000))
    # Under -n, apertium-transfer puts a wordbound blank inside its word, which breaks the stream.
    for given in [stream] if flags == "-n" else [stream, with_formatting(stream)]:
        ours, theirs = (
            shell(f"cd {tmp_path}; {each} {flags} r.t1x r.bin", given) for each in ("xfer", "apertium-transfer")
        )
        assert ours.stdout.split("$") == theirs.stdout.split("$")


def test_the_rule_file_uses_the_whole_dtd():
    with open("/usr/share/apertium/transfer.dtd") as dtd:
        elements = set(re.findall(r"<!ELEMENT ([\w-]+)", dtd.read()))
    assert elements - set(re.findall(r"<([\w-]+)", RULES.read_text())) == {"chunk", "tags", "tag"}


def test_it_stands_in_a_mode(tmp_path):
    (tmp_path / "modes").mkdir()
    (tmp_path / "modes/spa-cat.mode").write_text(
        read_mode("spa-cat").path.read_text().replace("apertium-transfer", "xfer")
    )
    page = "<p>La <b>señal</b> roja fue vista.</p><p>Sus ideas</p>"
    assert (
        shell(f"apertium -d {tmp_path} -f html spa-cat", page).stdout == shell("apertium -f html spa-cat", page).stdout
    )


def test_a_block_is_answered_while_the_input_is_open():
    with subprocess.Popen(["xfer", "-z", RULES], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert answer(process, b"^a<x>/b<x>$ \0", b"\0") == b"^b<x>$ \0"
        process.stdin.close()


def test_the_trace_names_rule_and_line():
    line = next(n for n, text in enumerate(RULES.read_text().splitlines(), 1) if "<rule " in text)
    trace = shell(f"xfer --trace {RULES}", f"^{WORDS[0]}$ ^{WORDS[3]}$").stderr
    assert trace == f"xfer: Rule 1 line {line} {WORDS[0]} {WORDS[3]}\n"


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        ('<pattern-item n="adj"/>', '<pattern-item n="adv"/>', 1, "`adv` is not defined"),
        ('<call-macro n="agree">', '<call-macro n="agre">', 1, "`agre` is not defined"),
        ('<list n="prefixes"/>', '<list n="x"/>', 1, "add a <def-list>"),
        ('side="ref"', 'side="left"', 1, "none of sl, tl and ref"),
        ('<with-param pos="2"/>', '<with-param pos="two"/>', 1, "not a whole number"),
        ('<reject-current-rule shifting="no"/>', "<reject/>", 1, "not a statement"),
        ('<lit v="new"/>', "<lit/>", 1, "needs v="),
        ('<lit v="new"/>', '<lit v="new" <', 1, "not well-formed"),
        ('part="lemq"', 'part="tail"', 0, "warning: `tail` has no <def-attr>"),
        ('<with-param pos="2"/>', '<with-param pos="7"/>', 0, "warning: there is no word 7"),
    ],
)
def test_a_fault_is_reported_with_its_line(tmp_path, old, new, status, message):
    text = RULES.read_text()
    (tmp_path / "r.t1x").write_text(text.replace(old, new, 1))
    line = text[: text.index(old)].count("\n") + 1
    assert re.search(f"r.t1x, line {line}: .*{message}", shell(f"xfer {tmp_path}/r.t1x", status=status).stderr)


def test_text_in_a_rule_file_stays_text(tmp_path):
    text = "'+__import__('os').abort()+'\\"
    (tmp_path / "r.t1x").write_text(RULES.read_text().replace('v="new"', f'v="{text}"'))
    assert text in shell(f"xfer {tmp_path}/r.t1x", f"^{WORDS[5]}$").stdout


def test_a_cut_stream_is_an_error():
    assert "line 2: `^a<n>` is not closed" in shell(f"xfer {RULES}", "^a/b$\n^a<n>", status=1).stderr
