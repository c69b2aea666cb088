"""Records dealt out to numbered files, each of which is small enough to be sorted in memory."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


class Spill:
    def __init__(self, stem: Path, record: DTypeLike) -> None:
        self._stem, self._record = stem, record

    def add(self, records: NDArray[Any], numbers: NDArray[Any]) -> None:
        """Append each record to the file of its number. They keep their order."""
        order = np.argsort(numbers, kind="stable")
        used, starts = np.unique(numbers[order], return_index=True)
        for number, part in zip(used, np.split(records[order], starts[1:]), strict=False):
            with open(f"{self._stem}.{number}", "ab") as out:
                out.write(part.tobytes())

    def take(self, number: int) -> NDArray[Any]:
        """The records of a file, which is deleted."""
        path = Path(f"{self._stem}.{number}")
        records = np.frombuffer(path.read_bytes() if path.exists() else b"", self._record)
        path.unlink(missing_ok=True)
        return records
