import bz2
import gzip
import lzma
import zipfile

import pytest
from helpers import ROOT, shell

from presemt_tools import PresemtError
from presemt_tools.core.files import codepages
from presemt_tools.core.files.textfile import read_lines, read_parallel
from presemt_tools.core.files.xmlfile import read_xml

INPUTS = ROOT / "tests/dictionaries/inputs"
TEXT = "el niño\n\nκαι 東京\n"


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-32"),
        TEXT.rstrip().encode(),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("ñ", "n\u0303").encode(),
        gzip.compress(TEXT.encode("utf-16"), mtime=0),
        bz2.compress(TEXT.encode()),
        bz2.compress(TEXT.encode(), 1),
        lzma.compress(TEXT.encode()),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "file").write_bytes(saved)
    assert list(read_lines(tmp_path / "file")) == TEXT.splitlines()


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("uno\nniño\n".encode("cp1252"), "line 2: byte 0xF1.*ambiguous.*`niño` in windows-1252.*--encoding"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-9], "cut short"),
        (TEXT.encode("utf-16-be"), "without a byte-order mark.*--encoding utf-16-le"),
        (b"%PDF-1.4\n1 0 obj\n", "a .pdf file, not plain text"),
        (b"{\\rtf1 uno}", "a .rtf file, not plain text"),
        (b"\xef\xbb\xbfuno\nni\xf1o\n", "line 2: byte 0xF1 is not utf-8; its byte-order mark"),
    ],
)
def test_an_unreadable_file_is_named_with_its_cause(tmp_path, saved, message):
    (tmp_path / "file").write_bytes(saved)
    with pytest.raises(PresemtError, match=f"file.*{message}"):
        list(read_lines(tmp_path / "file"))


@pytest.mark.parametrize(
    ("name", "encoding", "first"),
    [
        ("named.txt", "gbk", "模式\tmode"),
        ("no-bom.txt", "utf-16-le", "मैं रो\u091c\u093c सुबह चाय पीता हूँ।"),
        ("no-bom-32.txt", "utf-32-le", "Abre la ventana."),
    ],
)
def test_an_encoding_is_named_and_then_obeyed(monkeypatch, name, encoding, first):
    monkeypatch.setattr(codepages, "named", {})
    with pytest.raises(PresemtError, match="--encoding"):
        list(read_lines(INPUTS / name))
    codepages.name_encoding(encoding, [INPUTS / name])
    assert next(read_lines(INPUTS / name)) == first


def test_a_byte_order_mark_outranks_the_name(tmp_path, monkeypatch):
    monkeypatch.setattr(codepages, "named", {str(tmp_path / "file"): "cp1252"})
    (tmp_path / "file").write_text(TEXT, encoding="utf-8-sig")
    assert list(read_lines(tmp_path / "file")) == TEXT.splitlines()


@pytest.mark.parametrize(
    ("declaration", "encoding"), [("", "cp1252"), ('<?xml version="1.0" encoding="UTF-8"?>', "utf-8")]
)
def test_a_name_holds_for_xml_that_declares_none(tmp_path, monkeypatch, declaration, encoding):
    monkeypatch.setattr(codepages, "named", {str(tmp_path / "file"): "cp1252"})
    (tmp_path / "file").write_text(f"{declaration}<a>niño</a>", encoding=encoding)
    assert read_xml(tmp_path / "file").text == "niño"


def test_the_flag_is_about_the_input_and_not_the_pairs_own_files(translate):
    saved = INPUTS / "no-bom-32.txt"
    assert "byte-order mark" in shell(f"presemt translate {saved}", status=1).stderr
    assert shell(f"presemt translate --encoding utf-32-le {saved}").stdout == translate("Abre la ventana.\n")


def test_a_document_is_not_blamed_on_its_encoding(tmp_path):
    with zipfile.ZipFile(tmp_path / "letter", "w") as document:
        document.writestr("[Content_Types].xml", "<Types/>")
        document.writestr("word/document.xml", "<document/>")
    with pytest.raises(PresemtError, match="letter: a .docx file, not plain text"):
        list(read_lines(tmp_path / "letter"))


def test_parallel_files_must_be_equally_long_but_for_empty_last_lines(tmp_path):
    first, second = tmp_path / "a", tmp_path / "b"
    first.write_text("1\n2\n\n\n")
    second.write_text("1\n2")
    assert read_parallel(first, second) == [["1", "2"], ["1", "2"]]
    second.write_text("1\n")
    with pytest.raises(PresemtError, match="a has 2 lines but .*b has 1"):
        read_parallel(first, second)
