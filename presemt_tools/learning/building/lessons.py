"""Teaching a built pair corrections and glossary entries."""

import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.delimited import format_cell
from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair


class Teacher:
    def __init__(self, pair: BuiltPair) -> None:
        self._pair = pair

    def learn(self, source: str, target: str) -> None:
        self._add("--sentences", source, target)

    def learn_term(self, source: str, target: str) -> None:
        self._add("--glossary", source, target)

    def forget(self, sources: Iterable[str]) -> None:
        self._run(*(f"--forget={source}" for source in sources))

    def _add(self, flag: str, *sides: str) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            row = "\t".join(format_cell(" ".join(side.split())) for side in sides)
            (path := Path(scratch, "lesson.tsv")).write_text(f"source\ttarget\n{row}\n", encoding="utf-8")
            self._run(flag, str(path))

    def _run(self, *arguments: str) -> None:
        command = [str(Path(sys.executable).with_name("presemt")), "learn", str(self._pair.folder), *arguments]
        if (done := subprocess.run(command, capture_output=True, text=True)).returncode:
            raise PresemtError(done.stderr.strip())
