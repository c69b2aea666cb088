"""`learn` changes only what it means to in corrections.tsv and glossary.tsv, however their owner saved them."""

import csv
import io
import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools import PresemtError
from presemt_tools.core.files.delimited import format_cell
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES, read_glossary, sentence_rows, updated

NOTES = """\
source\ttarget\tpos\tnotes\tapproved by
hundo\thound\tNOUN\tclient insists, see mail of 3 May\tAna
# section: animals
kato\tfeline\tn.\tnot "cat"\tBen
ĉevalo\t\tNOUN\task Ben
#birdo\tfowl\tNOUN
"""
TODO = """\
source\ttarget\tcomment
La hundo dormas.\tThe hound is asleep.\tfrom Ana
La kato dormas.\t\tTODO ask Ben
Mi vidas la domon.\t
#La hundo kuras.
"""
HOUSE, GREETING = ("domo", "house", "NOUN", "1"), ("Saluton.", "Hello.")


@pytest.fixture
def file(tmp_path):
    return tmp_path / "table.tsv"


def learned(store, file, text, *rows):
    file.write_bytes(text.encode())
    store.write(updated(store.read(file), rows), file)
    return file.read_bytes().decode()


@pytest.mark.parametrize(
    ("store", "text", "row", "added"),
    [
        (GLOSSARY, NOTES, HOUSE, "domo\thouse\tNOUN\n"),
        (
            GLOSSARY,
            "Our terms\n\nnotes;target;source\nby Ana;hound;hundo\n",
            ("domo", "house", "", "1"),
            ";house;domo\n",
        ),
        (GLOSSARY, "hundo\thound\tNOUN\tfrom the client\n", HOUSE, "domo\thouse\tNOUN\n"),
        (SENTENCES, TODO, GREETING, "Saluton.\tHello.\n"),
        (SENTENCES, 'sep=,\nid,target,source\n1,"Yes,\nsure.",Jes.\n', ("Ne.", "No, sir."), ',"No, sir.",Ne.\n'),
        (SENTENCES, "source\ttarget\n" + "Jes, bone.\t\n" * 9, GREETING, "Saluton.\tHello.\n"),
        (SENTENCES, "# Nothing yet\n", GREETING, "Saluton.\tHello.\n"),
    ],
)
def test_a_new_row_is_only_added(file, store, text, row, added):
    assert learned(store, file, text, row) == text + added


@pytest.mark.parametrize(
    ("store", "text", "row", "old", "new"),
    [
        (GLOSSARY, NOTES, ("kato", "tomcat", "NOUN", "1"), "feline", "tomcat"),
        (GLOSSARY, NOTES, ("ĉevalo", "steed", "NOUN", "1"), "ĉevalo\t", "ĉevalo\tsteed"),
        (GLOSSARY, "source,target,notes\nkato,cat,=A1\n", ("kato", "tomcat", "", "1"), ",cat", ",tomcat"),
        (GLOSSARY, "source,target,by\nkato,puss,Ana\nkato,cat,Ben\n", ("kato", "cat", "", "1"), "kato,p", "# kato,p"),
    ],
)
def test_a_new_translation_keeps_the_notes_of_the_old(file, store, text, row, old, new):
    assert learned(store, file, text, row) == text.replace(old, new)


def test_a_corrected_sentence_takes_its_note_to_the_end_where_it_wins(file):
    rest = TODO.replace("La kato dormas.\t\tTODO ask Ben\n", "")
    text = learned(SENTENCES, file, TODO, ("La kato dormas.", "Puss sleeps."))
    assert text == f"{rest}La kato dormas.\tPuss sleeps.\tTODO ask Ben\n"


def test_a_column_is_added_when_it_is_needed(file):
    text = learned(GLOSSARY, file, NOTES, ("domo", "house", "NOUN", "0.5"))
    assert text == NOTES.replace("by\n", "by\tweight\n") + "domo\thouse\tNOUN\t\t\t0.5\n"
    assert learned(GLOSSARY, file, "kato,cat\n", HOUSE) == "source,target,pos\nkato,cat\ndomo,house,NOUN\n"


def test_forgetting_removes_one_row(file):
    file.write_text(NOTES)
    GLOSSARY.write(GLOSSARY.read(file)[1:], file)
    assert file.read_text().splitlines() == [line for line in NOTES.splitlines() if not line.startswith("hundo")]


def test_quotes_stay_text_when_the_row_that_showed_it_goes(file):
    file.write_text('Ses coloj.\tIt is 6" wide.\n"Jes."\t"Yes."\n')
    SENTENCES.write([('"Jes."', '"Yes."')], file)
    assert SENTENCES.read(file) == [('"Jes."', '"Yes."')]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_the_encoding_and_the_line_ends_stay(file, encoding, line_end):
    text = NOTES.replace("ĉ", "c\u0302").replace("\n", line_end)
    file.write_bytes(text.removesuffix(line_end).encode(encoding))
    GLOSSARY.write([*GLOSSARY.read(file), HOUSE], file)
    assert file.read_bytes() == f"{text}domo\thouse\tNOUN{line_end}".encode(encoding)


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_links_the_mode_and_the_neighbours_stay(file, tmp_path, link):
    shared, neighbour = tmp_path / "shared.tsv", tmp_path / "table.tsv.new"
    shared.write_text(TODO)
    shared.chmod(0o660)
    neighbour.write_text("a draft of mine")
    link(shared, file)
    SENTENCES.write([*SENTENCES.read(file), GREETING], file)
    assert file.samefile(shared) and GREETING in SENTENCES.read(shared)
    assert shared.stat().st_mode & 0o777 == 0o660
    assert set(tmp_path.iterdir()) == {file, shared, neighbour}


def test_a_row_that_cannot_be_an_entry_is_named(file):
    file.write_text("source\ttarget\tweight\nkato\tcat\t1\nhundo\tdog\tmuch\n")
    with pytest.raises(PresemtError, match="line 3: a weight that is not a positive number"):
        GLOSSARY.read(file)


def test_what_would_not_be_read_back_is_not_stored(file):
    file.write_text(TODO)
    with pytest.raises(PresemtError, match="would not be read back"):
        SENTENCES.write([("Nu\0lo.", "Null.")], file)
    assert file.read_text() == TODO


def test_a_hashtag_is_learned_and_read_back(file, tmp_path):
    (tmp_path / "terms.csv").write_text("pos,source,target\nNOUN,#hundo,#dog\nNOUN,kato,feline\n")
    rows, _ = read_glossary(tmp_path / "terms.csv")
    GLOSSARY.write(rows, file)
    assert GLOSSARY.read(file) == [("#hundo", "#dog", "NOUN", "1"), ("kato", "feline", "NOUN", "1")]
    file.write_text('# presemt glossary 1\nsource\ttarget\tpos\tweight\n"#hundo"\t"#dog"\tNOUN\t1\n')  # as released
    assert GLOSSARY.read(file) == rows[:1]


PIECES = st.sampled_from([*"aé潮#\" ,;|'=+-@\\", "<br>", "\\lx ", "sep=", "source"])
TEXT = st.lists(PIECES, min_size=1).map(lambda pieces: " ".join("".join(pieces).split())).filter(bool)
ROWS = st.lists(st.tuples(TEXT, TEXT), max_size=3)
STARTS = st.sampled_from(["", TODO, "a;b\n", "target,source\n", 'a "b"\tc\n', "# empty\n"])


@given(STARTS, st.lists(ROWS, max_size=3))
def test_any_corrections_are_read_back(start, lessons):
    with tempfile.TemporaryDirectory() as scratch:
        (file := Path(scratch, "file")).write_text(start)
        wanted = SENTENCES.read(file)
        for rows in lessons:
            SENTENCES.write(wanted := updated(wanted, rows), file)
            assert SENTENCES.read(file) == wanted


@given(st.sampled_from(["", NOTES, "kato,cat\n"]), TEXT, TEXT, st.sampled_from(["", "VERB"]))
def test_any_term_is_read_back(start, source, target, tag):
    with tempfile.TemporaryDirectory() as scratch:
        (file := Path(scratch, "file")).write_text(start)
        cells = (format_cell(each.replace("<br>", "br")) for each in (source, target, tag))
        (terms := Path(scratch, "terms.tsv")).write_text(
            "pos\tsource\ttarget\n{2}\t{0}\t{1}\nNOUN\tb\tc\n".format(*cells)
        )
        wanted = updated(GLOSSARY.read(file), read_glossary(terms)[0])
        GLOSSARY.write(wanted, file)
        assert sorted(GLOSSARY.read(file)) == sorted(wanted)


@given(ROWS)
def test_cells_are_text_in_a_spreadsheet_and_come_back_from_it(rows):
    text = "source\ttarget\n" + "".join("\t".join(map(format_cell, row)) + "\n" for row in rows)
    sheet = list(csv.reader(io.StringIO(text), "excel-tab"))
    assert not [cell for row in sheet for cell in row if cell[0] in "=+-@"]
    with tempfile.TemporaryDirectory() as scratch:
        with (file := Path(scratch, "file")).open("w", newline="") as out:
            csv.writer(out, "excel-tab").writerows(sheet)
        assert sentence_rows(file) == rows
