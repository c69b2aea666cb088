import bz2
import gzip
import lzma

import pytest

from presemt_tools import PresemtError
from presemt_tools.core.files.textfile import read_lines, read_parallel

TEXT = "el niño\n\nκαι 東京\n"


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-32"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-16-be"),
        TEXT.rstrip().encode(),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("ñ", "n\u0303").encode(),
        gzip.compress(TEXT.encode("utf-16"), mtime=0),
        bz2.compress(TEXT.encode()),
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
    ],
)
def test_an_unreadable_file_is_named_with_its_cause(tmp_path, saved, message):
    (tmp_path / "file").write_bytes(saved)
    with pytest.raises(PresemtError, match=f"file.*{message}"):
        list(read_lines(tmp_path / "file"))


def test_parallel_files_must_be_equally_long_but_for_empty_last_lines(tmp_path):
    first, second = tmp_path / "a", tmp_path / "b"
    first.write_text("1\n2\n\n\n")
    second.write_text("1\n2")
    assert read_parallel(first, second) == [["1", "2"], ["1", "2"]]
    second.write_text("1\n")
    with pytest.raises(PresemtError, match="a has 2 lines but .*b has 1"):
        read_parallel(first, second)
