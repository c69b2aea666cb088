"""What field linguists and Wiktionary's users have."""

import gzip
import struct
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.dictionaries.entry import Extras, Skipped
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.forms import read_forms
from presemt_tools.pmg.analysis.tagmap import TagMap

CODES = ["qaa"], ["eng", "en"]


def form(language, text):
    return f'<form lang="{language}"><text>{text}</text></form>'


LIFT = f"""<lift version="0.13">
<entry id="a"><lexical-unit>{form("qaa-fonipa", "tɔki")}{form("qaa-Latn", "toki")}</lexical-unit>
  <variant>{form("qaa-Latn", "tok")}</variant>
  <sense><grammatical-info value="Transitive verb"/><gloss lang="fr"><text>dire</text></gloss>
    <gloss lang="en"><text>say</text></gloss><definition>{form("en", "to <span>call</span> out (loudly)")}</definition>
    <example>{form("qaa-Latn", "Mi toki.")}<translation>{form("en", "I speak.")}</translation></example></sense></entry>
<entry id="b"><lexical-unit>{form("qaa-Latn", "na")}</lexical-unit><trait name="morph-type" value="suffix"/>
  <sense><gloss lang="en"><text>1SG.POSS; my</text></gloss></sense></entry>
<entry id="c"><lexical-unit>{form("qaa-Latn", "doki")}</lexical-unit>
  <relation type="_component-lexeme" ref="a"/></entry>
<entry id="d" dateDeleted="2020-01-01"/>
</lift>"""
SFM = """\\_sh v3.0  400  MDF 4.0
\\lx toki
\\va tok
\\ps vt
\\ge say; call_out
\\gn bilang
\\xv Mi
 toki.
\\xe I speak.

\\lx =na
\\ge 1SG.POSS; my

\\lx doki
\\mn toki1
"""
FLEX_SFM = (
    SFM.replace("\\ge", "\\g_Eng").replace("\\gn", "\\g_Mal").replace("\\xe", "\\x_Eng").replace("\\xv", "\\xv_Qaa")
)
ARTICLES = {
    "toki|tok": "<i>verb</i><br><ol><li>to say</li><li>to call out (loudly)</li></ol>",
    "-na": "<i>suffix</i><br><ol><li>my</li></ol>",
    "doki": "<i>verb</i><br><ol><li>alternative form of toki</li></ol>",
}
TABFILE = "##name\tTest\n" + "".join(f"{words}\t{text}\n" for words, text in ARTICLES.items())
FLEXTEXT = """<document><interlinear-text><paragraphs><paragraph><phrases><phrase><words>
<word><item type="txt" lang="qaa">Tokina</item><morphemes>
  <morph type="stem"><item type="txt" lang="qaa">toki</item><item type="gls" lang="en">call.out</item>
    <item type="msa" lang="en">v</item></morph>
  <morph type="suffix"><item type="txt" lang="qaa">-na</item><item type="gls" lang="en">-1SG</item></morph>
</morphemes></word>
<word><item type="punct" lang="qaa">.</item></word></words>
<item type="gls" lang="pmy">Saya panggil.</item><item type="gls" lang="en">I call.</item>
</phrase></phrases></paragraph></paragraphs></interlinear-text></document>"""


def read(path, codes=CODES):
    extras = Extras(codes)
    entries = read_dictionary(path, TagMap(), TagMap(), Skipped(), extras=extras)
    found = {(source.lemma, target.lemma, source.tag) for source, target, _ in entries}
    return found, {(text, lemma.lemma) for text, lemma in extras.forms}


def write_stardict(path):
    index, body = b"", b""
    for words, text in ARTICLES.items():
        index += words.partition("|")[0].encode() + struct.pack(">xII", len(body), len(text))
        body += text.encode()
    path.with_suffix(".idx").write_bytes(index)
    path.with_suffix(".syn").write_bytes(b"tok" + struct.pack(">xI", 0))
    path.with_suffix(".dict.dz").write_bytes(gzip.compress(body))
    return "StarDict's dict ifo file\nversion=3.0.0\nwordcount=3\nsynwordcount=1\nsametypesequence=h\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("name", "text"),
    [("a.lift", LIFT), ("a.db", SFM), ("a.sfm", FLEX_SFM), ("a.tab", TABFILE), ("a.ifo", "")],
    ids=lambda each: each[:6],
)
def test_every_format_gives_the_same_words_and_forms(tmp_path, name, text, encoding):
    path = tmp_path / name
    path.write_bytes((text or write_stardict(path)).replace("\n", "\r\n").encode(encoding))
    assert read(path) == (
        {("toki", "say", "VERB"), ("toki", "call out", "VERB"), ("-na", "my", "PART")},
        {("tok", "toki"), ("doki", "toki"), ("-na", "-na")},
    )


@pytest.mark.parametrize(
    ("name", "text"), [("a.lift", LIFT), ("a.sfm", SFM), ("b.sfm", FLEX_SFM)], ids=lambda each: each[:6]
)
def test_a_dictionarys_examples_are_sentence_pairs(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert [pair[1:] for pair in read_pairs(tmp_path / name, CODES)] == [("Mi toki.", "I speak.")]


def test_an_interlinear_text_gives_sentences_words_and_forms(tmp_path):
    (path := tmp_path / "a.flextext").write_text(FLEXTEXT)
    assert [pair[1:] for pair in read_pairs(path, CODES)] == [("Tokina.", "I call.")]
    assert read(path) == ({("toki", "call out", "VERB")}, {("tokina", "toki"), ("-na", "-na")})


def test_what_cannot_be_used_is_named(tmp_path):
    (tmp_path / "a.lift").write_text(LIFT)
    with pytest.raises(PresemtError, match="its glosses are in en, fr, not in spa"):
        read(tmp_path / "a.lift", (["qaa"], ["spa"]))
    (tmp_path / "a.sfm").write_text("\\w toki\n\\g say\n")
    with pytest.raises(PresemtError, match="no record starts with"):
        read(tmp_path / "a.sfm")
    (path := tmp_path / "a.ifo").write_text(write_stardict(path))
    path.with_suffix(".idx").write_bytes(path.with_suffix(".idx").read_bytes()[:-3])
    with pytest.raises(PresemtError, match="a.idx, byte 25: cut short"):
        read(path)


def test_lists_of_forms(tmp_path):
    (tmp_path / "a.tsv").write_text("toki\ttokila\tV;PST\n\ntoki\tla toki\tV;FUT\n")
    skipped = Skipped()
    assert read_forms(tmp_path / "a.tsv", (), skipped) == [("tokila", Word("toki", "VERB"))]
    assert skipped == {"a form of several words": 1}
    (tmp_path / "a.aff").write_text("SET UTF-8\nSFX A Y 1\nSFX A i ola i\nPFX B Y 1\nPFX B 0 mé .\n")
    (tmp_path / "a.dic").write_text("2\ntoki/AB\nsuli\n")
    found = read_forms(tmp_path / "a.dic", ["métokola", "sulola", "toki"], skipped)
    assert [(text, lemma.lemma) for text, lemma in found] == [("métokola", "toki")]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from([LIFT, SFM, FLEX_SFM, TABFILE, FLEXTEXT]), st.integers(0, 900), st.integers(0, 40))
def test_a_damaged_file_is_read_or_refused(tmp_path, text, start, size):
    (path := tmp_path / "damaged").write_text(text[:start] + text[start + size :])
    with suppress(PresemtError):
        assert all(source and target for source, target, _ in read(path)[0])


def test_toolbox_notation_is_no_part_of_a_word(tmp_path):
    (path := tmp_path / "db.sfm").write_text("\\lx *mabo\n\\va mab2\n\\ps n\n\\ge k.o. tree\n")
    assert read(path) == ({("mabo", "tree", "NOUN")}, {("mab", "mabo")})
