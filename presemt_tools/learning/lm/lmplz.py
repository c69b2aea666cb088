"""Handing a model to KenLM's own programs."""

import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from presemt_tools.errors import PresemtError
from presemt_tools.learning.lm.text import BEGIN, END, Numbers


def find_programs() -> list[str]:
    names = ("lmplz", "build_binary")
    found = [shutil.which(name) or shutil.which(name, path=Path(sys.executable).parent) for name in names]
    if None in found:
        raise PresemtError(
            f"{names[found.index(None)]} is not on the PATH; compile it from KenLM's sources, or build without --lmplz"
        )
    return list(map(str, found))


def run_lmplz(texts: Iterable[Numbers], words: Sequence[str], prune: Sequence[int], memory: int, path: Path) -> None:
    """The folder of `path` serves as scratch space."""
    lmplz, build_binary = find_programs()
    arpa, log = path.with_name("model.arpa"), path.with_name("log")
    spellings = [word.encode() + b" " for word in words]
    spellings[BEGIN], spellings[END] = b"", b"\n"
    # Its budget leaves out its vocabulary and some buffers.
    budget = ["-S", f"{memory // 2}b", "--vocab_estimate", len(words), "-T", path.parent]
    settings = ["-o", len(prune), "--discount_fallback", "--prune", *prune, "--arpa", arpa]
    with log.open("wb") as messages:
        command = list(map(str, [lmplz, *budget, *settings]))
        with suppress(BrokenPipeError), subprocess.Popen(command, stdin=subprocess.PIPE, stderr=messages) as process:
            assert process.stdin
            process.stdin.writelines(b"".join(map(spellings.__getitem__, text.tolist())) for text in texts)
        if process.wait() or subprocess.run([build_binary, arpa, path], stderr=messages).returncode:
            last_words = " ".join(log.read_text(errors="replace").splitlines()[-2:])
            raise PresemtError(f"KenLM's programs failed: {last_words}")
