import zipfile

import openpyxl
import pytest
from odf import opendocument, table, text

from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.dictionaries.entry import Skipped
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.pmg.analysis.tagmap import TagMap

CODES = ["spa"], ["eng"]
ROWS = [["My words"], [], ["Translation", "Word"], ['"yes", sure', "sí;\nclaro"], [12, "doce"], [True, "cierto"]]
WANTED = [("sí; claro", '"yes", sure'), ("doce", "12"), ("cierto", "true")]


def xlsx(path, *sheets):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Part {number}")
        for row in rows:
            sheet.append([None, *row])
    book.save(path)


def ods(path, rows):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Words")
    for row in rows:
        sheet.addElement(cells := table.TableRow())
        for value in row or [""]:
            cells.addElement(cell := table.TableCell(valuetype="string"))
            cell.addElement(text.P(text="true" if value is True else str(value)))
    book.spreadsheet.addElement(sheet)
    book.save(str(path))


@pytest.mark.parametrize("write", [xlsx, ods])
def test_a_workbook_holds_sentence_pairs_or_words(tmp_path, write):
    write(path := tmp_path / f"book.{write.__name__}", ROWS)
    assert read_pairs(path, CODES) == [(line, *pair) for line, pair in enumerate(WANTED, 4)]
    entries = read_dictionary(path, TagMap(), TagMap(), Skipped())
    assert [(source.lemma, target.lemma) for source, target, _ in entries] == WANTED


def test_the_sheet_is_the_one_with_a_table(tmp_path):
    xlsx(path := tmp_path / "book.xlsx", [["About this list"]], ROWS)
    assert len(read_pairs(path, CODES)) == len(WANTED)
    xlsx(path, ROWS, ROWS)
    with pytest.raises(PresemtError, match="several sheets hold a table .`Part 1`, `Part 2`"):
        read_pairs(path, CODES)
    path.write_bytes(path.read_bytes()[:-99])
    with pytest.raises(PresemtError, match="book.xlsx: cannot be opened"):
        read_pairs(path, CODES)


def test_a_document_is_no_workbook(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "words.docx", "w") as document:
        document.writestr("word/document.xml", "<document/>")
    with pytest.raises(PresemtError, match="a .docx file"):
        read_pairs(path, CODES)
