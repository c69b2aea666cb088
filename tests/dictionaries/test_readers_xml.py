import gzip
import lzma
import math
import os
import subprocess
from collections import Counter
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files.xmlfile import read_xml
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.entry import tidy
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.pmg.analysis.tagmap import TagMap

TAGS = TagMap(ROOT / "data/languages/und/apertium-tags.txt")
PAIR = '<p><l>a<s n="n"/></l><r>b<s n="n"/></r></p>'
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<entry><form><orth>etw. kaufen</orth><form type="infl"><orth>kaufte</orth></form></form><gramGrp><pos>v</pos></gramGrp>
  <sense><cit type="trans"><quote>to buy sth.</quote></cit>
    <cit type="example"><quote>Kauf es</quote><cit type="trans"><quote>Buy it</quote></cit></cit></sense>
  <sense><usg type="dom">jur.</usg><cit type="trans"><quote>bribe</quote></cit></sense></entry>
<entry><form><orth>Haus</orth></form></entry>
</body></text></TEI>"""
PRESEMT = """<lexicon>
<entry><slLemma tag="NN">Bahnhof</slLemma><tlLemma tag="jj">main</tlLemma><tlLemma tag="nn">station</tlLemma></entry>
<entry><slLemma tag="zz">ja</slLemma><tlLemma>yes</tlLemma></entry>
<entry><slLemma tag="NN">Haus</slLemma></entry>
</lexicon>"""


def dix(entries):
    return f"""<dictionary><alphabet/><sdefs><sdef n="n"/><sdef n="vblex"/><sdef n="pr"/><sdef n="det"/></sdefs>
<pardefs><pardef n="ends"><e><p><l>o</l><r>boy</r></p></e><e r="RL"><p><l>a</l><r>girl</r></p></e></pardef>
<pardef n="noun"><e><par n="ends"/><i><s n="n"/></i></e></pardef></pardefs>
<section id="main" type="standard">{entries}</section></dictionary>"""


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    path = tmp_path_factory.mktemp("xml") / "words"

    def write(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def read(path, reverse=False):
    skipped = Counter()
    entries = read_dictionary(path, TAGS, TAGS, skipped, reverse=reverse)
    return [(source.lemma, target.lemma, target.tag, weight) for source, target, weight in entries], skipped


ENTRIES = [
    ('<e><p><l>chic</l><r/></p><par n="noun"/></e>', [("chico", "boy", "NOUN", 1), ("chica", "girl", "NOUN", 0.5)]),
    ('<e><i>café<b/>solo<s n="n"/></i></e>', [("café solo", "café solo", "NOUN", 1)]),
    ('<e><p><l>ir</l><r>go</r></p><ig><b/>x</ig><i><s n="vblex"/></i></e>', [("ir x", "go x", "VERB", 1)]),
    ('<e><p><l>dar<s n="vblex"/></l><r>give<g><b/>up</g><s n="vblex"/></r></p></e>', [("dar", "give up", "VERB", 1)]),
    ('<e><p><l>al<s n="pr"/></l><r>to<s n="pr"/><j/>the<s n="det"/></r></p></e>', [("al", "to the", "ADP", 1)]),
    (f'<e w="1">{PAIR}</e>', [("a", "b", "NOUN", math.exp(-1))]),
    ('<e v="val"><!-- x --><i>c<s n="n"/></i></e>', [("c", "c", "NOUN", 1)]),
    ("<e><i>x</i></e>", [("x", "x", "", 1)]),
]


@pytest.mark.parametrize(("entry", "expected"), ENTRIES)
def test_dix_entries(save, entry, expected):
    assert read(save(dix(entry))) == (expected, {})


def test_a_dix_agrees_with_its_compiled_and_compressed_form(save, tmp_path):
    source = save(dix("".join(entry for entry, _ in ENTRIES)))
    subprocess.run(["lt-comp", "lr", source, tmp_path / "a"], check=True, capture_output=True)
    expected = {entry for entry in read(source)[0] if entry[0] != "chica"}
    assert set(read(save(gzip.compress((tmp_path / "a").read_bytes())))[0]) == expected


def test_reverse_only_chooses_the_favoured_direction(save):
    path = save(dix(f'<e r="LR">{PAIR}</e><e r="RL">{PAIR}</e>'))
    assert read(path, reverse=True)[0] == [("a", "b", "NOUN", 0.5), ("a", "b", "NOUN", 1)]


def test_dix_entries_that_are_left_out(save):
    marked = "".join(f"<e {mark}>{PAIR}</e>" for mark in ("", 'i="yes"', 'alt="x"', 'vr="x"', 'vl="x"'))
    entries, skipped = read(save(dix(f"{marked}<e><re>[0-9]</re></e><e><p><l>a</l><r/></p></e>")))
    assert len(entries) == 3
    assert sorted(skipped.values()) == [1, 1, 1, 1]


@given(st.text("aé <>#+\\/&\t", min_size=1).filter(str.strip))
def test_a_lemma_may_hold_the_marks_of_apertiums_syntax(save, lemma):
    assert read(save(dix(f'<e><i>{escape(lemma)}<s n="n"/></i></e>')))[0] == [(tidy(lemma), tidy(lemma), "NOUN", 1)]


def test_tei(save):
    entries, skipped = read(save(TEI))
    assert entries == [("kaufen", "buy", "VERB", 1), ("kaufen", "bribe", "VERB", 0.4)]
    assert skipped == {"an inflected form of a headword": 1, "no translation": 1}


def test_presemt_xml(save):
    entries, skipped = read(save(PRESEMT))
    assert entries == [("Bahnhof", "main station", "NOUN", 1), ("ja", "yes", "", 1)]
    assert skipped.total() == 2


@pytest.mark.parametrize(
    ("declared", "saved"),
    [("UTF-8", "utf-8-sig"), ("UTF-16", "utf-16"), ("UTF-8", "utf-16"), ("ISO-8859-1", "latin-1")],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
def test_encodings_and_compression(save, declared, saved, pack):
    text = f'<?xml version="1.0" encoding="{declared}"?>\n' + dix("<e><i>niño</i></e>")
    assert read(save(pack(text.encode(saved))))[0] == [("niño", "niño", "", 1)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (dix("<e><i>a</e>"), "line 4: not well-formed"),
        (dix('<e><par n="none"/></e>'), "line 4: the paradigm `none`"),
        (dix("<e><p><l>a</l></p></e>"), "line 4: this <p> is not a pair"),
        (dix(f'<e r="up">{PAIR}</e>'), "line 4: .* no direction"),
        (dix(f'<e w="much">{PAIR}</e>'), "line 4: .* no weight"),
        ("<html/>", "line 1: <html> holds no dictionary"),
    ],
)
def test_errors_name_the_line(save, content, message):
    with pytest.raises(PresemtError, match=f"words, {message}"):
        read(save(content))


def test_an_entity_opens_no_file(save, tmp_path):
    (tmp_path / "other").write_text("text")
    with pytest.raises(PresemtError, match="&x; is not expanded"):
        read_xml(save(f'<!DOCTYPE a [<!ENTITY x SYSTEM "{tmp_path}/other">]><a>&x;</a>'))


# The session's fixtures clear the variable.
DATA = os.environ.get("PRESEMT_DATA")


@pytest.mark.parametrize(("name", "least"), [("ell-eng.dix", 2100), ("eng-deu.dix", 9300), ("spa-eng.tei", 8800)])
def test_published_dictionaries(name, least):
    if not DATA or not (path := Path(DATA, "dictionaries", name)).exists():
        pytest.skip(f"needs $PRESEMT_DATA/dictionaries/{name}")
    entries, skipped = read(path)
    assert len(entries) > least
    assert skipped.total() < 30
