import base64
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.dictd import read_dictd, read_examples
from presemt_tools.learning.dictionaries.entry import Extras, tidy


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    index = tmp_path_factory.mktemp("dictd") / "words.index"

    def write(*articles):
        body, lines = b"", b""
        for article in map(str.encode, articles):
            lines += b"x\t%s\t%s\n" % tuple(base64.b64encode(len(x).to_bytes(3, "big")) for x in (body, article))
            body += article
        index.write_bytes(lines)
        index.with_suffix(".dict").write_bytes(body)
        return index

    return write


def read(index):
    skipped = Counter()
    return [
        f"{s.lemma}={t.lemma} {t.tag} {weight:.2g}" for s, t, weight in read_dictd(index, skipped, Extras())
    ], skipped


@pytest.mark.parametrize(
    ("article", "expected"),
    [
        ("barco /b/\n1. bark, barque\n2. boat\n", ["barco=bark  1", "barco=barque  1", "barco=boat  0.8"]),
        ("ox /o/\n\n(oxen)\n βόδι  (ζώο)\n", ["ox=βόδι  1"]),
        ("Ιταλία /i/ <pn>\nItaly\n", ["Ιταλία=Italy PROPN 1"]),
        ("etw. kaufen /k/ <v>\nbuy sth. <v>, get <v> [coll.]\n", ["kaufen=buy VERB 1", "kaufen=get VERB 0.3"]),
        ("auf jdn./etw. warten /w/ <v>\nto wait for sb./sth. <v>\n", ["warten=wait for VERB 0.5"]),
        ("jdm. etw. geben /g/ <v>\ngive sth. to sb. <v>\n", ["geben=give VERB 0.5"]),
        ("etw. in sich aufsaugen /a/ <v>\nsoak sth. up <v>\n", ["aufsaugen=soak up VERB 0.5"]),
        ("sich /z/ <pron>\noneself <pron>\n", ["sich=oneself PRON 1"]),
        ("zu /z/ ([+ dat]) <prep>\nto <prep>\n", ["zu=to ADP 1"]),
        ("go /g/ (went /w/ <>)\ngehen, ziehen <v, intr> [mil.]\n", ["go=gehen VERB 0.5", "go=ziehen VERB 0.5"]),
        ("Sonntag /z/ (So /z/) <masc, n, sg>\nSunday <n>Sun,  /z/\n", ["Sonntag=Sunday NOUN 1"]),
        ("Ortszeit /o/\nlocal timeLT,  /l/\n", ["Ortszeit=local time  1"]),
        ("Italy /i/\nItalien <neut> [geogr.] IT,  /i/\n", ["Italy=Italien PROPN 1"]),
        ("Häuser /h/ <pl>\nhouses\n", ["Häuser=houses NOUN 0.1"]),
        ("ging /g/\nwent\n see: {gehen}\n", ["ging=went  0.2"]),
        ("Farbe /f/\ncolour / color\n", ["Farbe=colour  1", "Farbe=color  1"]),
        ('Haus /h/\nhouse\n   "ein Haus"  - a house\n   Note: x\n   Synonyms: {Heim}\n', ["Haus=house  1"]),
    ],
)
def test_articles(save, article, expected):
    assert read(save(article)) == (expected, {})


@pytest.mark.parametrize(
    ("article", "reason"),
    [
        ("take /teikɔf/\ndespegar\n", "a headword cut after its first word"),
        ("Haus /h/\n\n see: {Heim}\n", "no translation"),
        ("nicht /n/\nun…\n", "an affix or a phrase with a gap"),
        ("Das ist gut. /d/\nThat is good.\n", "a sentence or a long phrase"),
        ("auf/ab gehen /g/\nwalk up/down\n", "a phrase with alternatives after `/`"),
    ],
)
def test_what_is_left_out_is_counted(save, article, reason):
    assert read(save("take /teik/\ntomar\n", article)) == (["take=tomar  1"], {reason: 1})


def test_a_headword_is_left_out_where_all_its_articles_are_cut(save):
    found = read(save("be /bleit/\natrasarse\n", "be /bkɔːld/\nllamarse\n"))
    assert found == ([], {"a headword cut after its first word": 2})


def test_definitions_are_not_translations(save):
    entries, skipped = read(save("κεραία /c/ <n>\n1. yard\nμακρύ ξύλο\n2. antenna\nόργανο\n"))
    assert entries == ["κεραία=yard NOUN 1", "κεραία=antenna NOUN 0.8"]
    assert skipped == {"a line taken for a definition": 2}


def test_examples(save):
    assert list(read_examples(save('house /h/\nHaus\n   "It is big."  - Es ist groß.\n'))) == ["It is big."]


def test_a_damaged_dictionary_is_named(save):
    index = save("a\nb\n")
    index.with_suffix(".dict").write_text("a")
    with pytest.raises(PresemtError, match="beyond the end"):
        read(index)
    index.with_suffix(".dict").unlink()
    with pytest.raises(PresemtError, match="put words.dict.dz"):
        read(index)
    index.write_text("a b\n")
    with pytest.raises(PresemtError, match="line 1: not a line of a dictd index"):
        read(index)


@given(st.lists(st.sampled_from([*"\n\n  \t,;/()[]<>", "abc", "Ü", "1. ", "etw.", "to ", "<v>", "[geogr.]", ",  /a/"])))
def test_any_article_gives_clean_lemmas_or_is_counted(save, pieces):
    skipped = Counter()
    entries = list(read_dictd(save("".join(pieces)), skipped, Extras()))
    assert entries or skipped
    assert all(word.lemma and word.lemma == tidy(word.lemma) for entry in entries for word in entry[:2])


def test_a_published_dictionary():
    index = Path("/usr/share/dictd/freedict-ell-eng.index")
    if not index.exists():
        pytest.skip("needs the package dict-freedict-ell-eng")
    entries, _ = read(index)
    assert len(entries) > 50_000
    assert "έχω=have VERB 1" in entries


def test_examples_come_with_their_translations(save):
    extras = Extras()
    articles = 'Tür <fem>\ndoor <n>\n      "die Tür öffnen"  - open the door\n', "Mach die Tür zu!\nShut the door!\n"
    list(read_dictd(save(*articles), Counter(), extras))
    assert [each[1:] for each in extras.examples] == [
        ("die Tür öffnen", "open the door"),
        ("Mach die Tür zu!", "Shut the door!"),
    ]
