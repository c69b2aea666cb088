import csv
import gzip
import io
from collections import Counter

import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files.delimited import read_rows
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.columns import parse_number
from presemt_tools.learning.dictionaries.entry import tidy
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.pmg.analysis.tagmap import TagMap

TAGS = TagMap(ROOT / "data/languages/und/apertium-tags.txt")
PLAIN = [("niño", "child", "", 1.0), ("ir", "go", "", 1.0)]
FULL = [("niño", "child", "NOUN", 0.5), ("ir", "go", "VERB", 2.0)]


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "words.csv"

    def write(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def read(path):
    skipped = Counter()
    entries = read_dictionary(path, TAGS, TAGS, skipped)
    return [(source.lemma, target.lemma, target.tag, weight) for source, target, weight in entries], skipped


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("niño\tchild\nir\tgo", PLAIN),
        ("nin\u0303o | child\r\n\r\nir | go\r\n", PLAIN),
        ('# one, "two\n"niño","child"\n,\nir,go\n', PLAIN),
        ("Target,Source\nchild,niño\ngo,ir\n", PLAIN),
        ("id,Spanish,English,notes\n1,niño,child,young\n2,ir,go,\n", PLAIN),
        ("1,niño,child\n2,ir,go\n", PLAIN),
        ("sep=;\nniño;child\nir;go\n", PLAIN),
        ("niño\tchild\nir\tgo".encode("utf-16"), PLAIN),
        (gzip.compress("niño,child\nir,go".encode(), mtime=0), PLAIN),
        ("niño;child;n.;0,5\nir;go;v. tr.;2\n", FULL),
        ("niño\t<n><m>\tchild\t50%\nir\tvblex\tgo\t2\n", FULL),
        ('Weight,Part of speech,Word,Translation\n"0,5",noun,niño,child\n2,VERB,ir,go\n', FULL),
        ("Quechua,Aymara,pos,weight\nniño,child,m,.5\nir,go,verb,2\n", FULL),
        ("ein\tDET\ta; one;\n", [("ein", "a", "DET", 1.0), ("ein", "one", "DET", 1 / 3)]),
        ("ein,a; one\n", [("ein", "a", "", 1.0), ("ein", "one", "", 1 / 3)]),
        ("peso\tweight\tNOUN\n", [("peso", "weight", "NOUN", 1.0)]),
        ("# nothing yet\nsource\ttarget\n", []),
    ],
)
def test_tables_as_people_save_them(save, content, expected):
    assert read(save(content)) == (expected, {})


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("My words\n\nniño,child\nir,go\n", "a title above the table, first on line 1"),
        ("Words, 2nd edition\nsource,target\nniño,child\nir,go\n", "a title above the table, first on line 1"),
        ("es,en\nniño,child\nir,go\n", "a row taken for the header, first on line 1"),
        ("niño,child\ncasa,\nir,go\n", "one side is empty, first on line 2"),
        ("niño,child\n#casa,house\nir,go\n", "a row commented out, first on line 2"),
        ("niño,child\nsí, claro,sure\nir,go\n", "more cells than the table has columns, first on line 2"),
        ('niño,child\nun,"a\ndos,two"\nir,go\n', "a line break inside a word's cell, first on line 2"),
        ("niño,child,1\nir,go,1\nun,a,-1\n", "a weight that is not a positive number, first on line 3"),
        ("source,target\nniño,child\nsource,target\nir,go\n", "the header again, first on line 3"),
        (
            "source,target,pos\nniño,child,zz\nir,go\n",
            "an unknown part of speech (the entry is kept without it), first on line 2",
        ),
    ],
)
def test_what_is_left_out_is_counted_with_its_line(save, content, reason):
    assert read(save(content)) == (PLAIN, {reason: 1})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("niño child\nir go\n", "line 1: only one column"),
        ("es,en,de\nniño,child,Kind\n", "line 1: cannot tell which two columns"),
        ("source,target\n,child\n", "every entry is left out"),
        ("ir,go\nniño,child\n".encode("cp1252"), "line 2: byte 0xF1"),
        (b"PK\x03\x04", "a .zip file, not plain text"),
    ],
)
def test_a_table_that_cannot_be_understood(save, content, message):
    with pytest.raises(PresemtError, match=f"words.csv.*{message}"):
        read(save(content))


@pytest.mark.parametrize(
    "rows",
    [
        [["«Sí, claro.", '"Yes, sure.'], ["Adiós.»", 'Bye."']],
        [['"Ven", dijo, y se fue.', '"Come," he said, and left.'], ['"No."', '"No."']],
        [["#MeToo crece; mucho, mucho.", "#MeToo grows; a lot."]],
    ],
)
def test_sentences_keep_their_commas_and_quotes(save, rows):
    assert list(read_rows(save("\n".join(map("\t".join, rows))))) == list(enumerate(rows, 1))


def test_a_stray_quote_in_csv_swallows_no_row(save):
    assert list(read_rows(save('uno,"one\ndos,two\n'))) == [(1, ["uno", '"one']), (2, ["dos", "two"])]


@pytest.mark.parametrize(
    ("text", "number"), [("0,5", 0.5), ("1.234,5", 1234.5), ("1,234,567", 1234567), ("１．５", 1.5), ("nan", None)]
)
def test_numbers(text, number):
    assert parse_number(text) == number


SENTENCES = st.lists(st.sampled_from(["sí", "a, a", "b; b", '"c', 'd"', "é."]), min_size=1, max_size=5).map(" ".join)


@given(st.lists(st.lists(SENTENCES, min_size=2, max_size=2), min_size=1), st.sampled_from("\t,;|"), st.booleans())
def test_what_a_csv_writer_saves_is_read_back(save, rows, separator, quote_all):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL).writerows(rows)
    assert [cells for _, cells in read_rows(save(out.getvalue()))] == rows


@given(st.lists(st.sampled_from([*'\t\t,,;|"\n\n #\xa0\u200b', "a", "e\u0301", "n", "1", "source", "target", "pos"])))
def test_any_text_gives_clean_lemmas_or_a_message(save, pieces):
    try:
        entries, _ = read(save("".join(pieces)))
    except PresemtError:
        return
    assert all(lemma and lemma == tidy(lemma) for entry in entries for lemma in entry[:2])
