"""Load a language model at run time. This module must not import NumPy, which would slow every start."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import kenlm

from presemt_tools.errors import PresemtError

_BINARY_MAGIC = b"mmap lm "
_HAS_SPELLINGS_OFFSET = 100
_COUNTS_OFFSET = 108
_START_SIZE = 4096
_STDERR = 2

_REBUILD = "build it again or get a whole copy"
# KenLM's messages quote C++ source and raw bytes of the file, so the known ones are put in plain words.
_KNOWN_FAILURES = {
    "compiled to support up to": "the model's order is too high for kenlm; use a model of a lower order",
    "at least a bigram": "kenlm cannot load a unigram model; use a model of order 2 or more",
    "ARPA file is missing </?s>": "the model lacks <s> or </s>; estimate it with sentence boundaries",
    "expects version|test values don't match|32-bit format": (
        "KenLM binary of another version or kind of machine; build it again here"
    ),
    "support was not compiled in": "this kenlm cannot read compressed models; decompress the file",
    "Cannot allocate memory|bad_alloc": "not enough memory for this model; use a smaller one",
}
# The first sentence after the place in the C++ source.
_REASON = re.compile(r" threw \w+(?: because `.*?')?\.\s*(.+?)(?:\.\s| Byte: |\)?$)", re.DOTALL)


def load_model(path: Path) -> kenlm.Model:
    """Any KenLM binary, mapped so that pages are read on demand, or an ARPA file, which is parsed whole."""
    start, end = _read_ends(path)
    if _ends_inside_a_word(start, end[-1:]):
        raise PresemtError(f"{path}: {_explain('', start, end)}")
    config = kenlm.Config()
    config.load_method = kenlm.LoadMethod.LAZY
    config.show_progress = False
    config.arpa_complain = kenlm.ARPALoadComplain.NONE
    try:
        with _silenced_stderr():
            return kenlm.Model(os.fsencode(path), config)
    # The wrapper fails to decode a message that quotes bytes of a foreign file.
    except (OSError, UnicodeDecodeError, MemoryError) as error:
        raise PresemtError(f"{path}: {_explain(str(error), start, end)}") from None


def vocabulary_size(model: kenlm.Model) -> int | None:
    """As the header of a binary states it. KenLM trusts the numbers of the words in its file to be below this."""
    start, _ = _read_ends(Path(os.fsdecode(model.path)))
    return int.from_bytes(start[_COUNTS_OFFSET:][:8], sys.byteorder) if start.startswith(_BINARY_MAGIC) else None


def _read_ends(path: Path) -> tuple[bytes, bytes]:
    try:
        with open(path, "rb") as file:
            if not file.seekable():
                raise PresemtError(f"{path}: a language model cannot come from a pipe; save it to a file")
            start = file.read(_START_SIZE)
            file.seek(-len(start), os.SEEK_END)
            return start, file.read()
    except OSError as error:
        raise PresemtError(
            f"{path}: cannot read the language model: {error.strerror}; check the path or build it again"
        ) from None


def _ends_inside_a_word(start: bytes, last_byte: bytes) -> bool:
    """KenLM checks the size of its tables, but not the list of spellings that may close the file."""
    has_spellings = start[_HAS_SPELLINGS_OFFSET : _HAS_SPELLINGS_OFFSET + 1] == b"\1"
    return start.startswith(_BINARY_MAGIC) and has_spellings and last_byte != b"\0"


def _explain(failure: str, start: bytes, end: bytes) -> str:
    if not start:
        return f"the language model is empty; {_REBUILD}"
    is_binary = start.startswith(_BINARY_MAGIC)
    if is_binary and len(start) <= _HAS_SPELLINGS_OFFSET:
        return f"the KenLM binary is cut short; {_REBUILD}"
    for pattern, explanation in _KNOWN_FAILURES.items():
        if re.search(pattern, failure):
            return explanation
    if is_binary:
        return f"the KenLM binary is cut short or damaged; {_REBUILD}"
    if b"\\data\\" in start:
        offset = re.search(r"Byte: (\d+)", failure)
        place = f" near byte {offset[1]}" if offset else ""
        if b"\\end\\" in end and (reason := _REASON.search(failure)):
            return f"KenLM refuses it{place}: {' '.join(reason[1].split())}; mend it there"
        return f"the ARPA file is cut short or damaged{place}; {_REBUILD}"
    return "not a language model; give a KenLM binary or an ARPA file"


@contextmanager
def _silenced_stderr() -> Iterator[None]:
    """KenLM remarks on an ARPA file without <unk> from C++, and its wrapper has no switch for that."""
    with ExitStack() as restore:
        # Standard error may be closed already.
        with suppress(OSError):
            saved = os.dup(_STDERR)
            restore.callback(os.close, saved)
            restore.callback(os.dup2, saved, _STDERR)
            with open(os.devnull, "wb") as sink:
                os.dup2(sink.fileno(), _STDERR)
        yield
