"""The scores of the weights tried so far. A seeded search asks the same again, so replaying them resumes it."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from presemt_tools.core.settings.weights import Weights
from presemt_tools.learning.building.graph import code_hash
from presemt_tools.learning.tuning import fitness
from presemt_tools.pair import layout


class Journal(dict[Weights, list[float]]):
    def __init__(self, pair: Path, texts: object) -> None:
        files = sorted(path for path in pair.rglob("*") if path.is_file() and path.name != layout.FILES["weights"])
        stamps = [(str(path), path.stat().st_size, path.stat().st_mtime_ns) for path in files]
        key = hashlib.sha256(
            json.dumps([code_hash(Path(fitness.__file__).resolve()), stamps, texts], default=str).encode()
        )
        # Among the build's steps, so that it is cleared away like them.
        folder = layout.cache() / "steps" / f"tuning-{key.hexdigest()[:20]}"
        folder.mkdir(parents=True, exist_ok=True)
        self._path = folder / "journal.jsonl"
        self._path.touch()
        for line in self._path.read_text().splitlines():
            with suppress(ValueError):  # An interruption may have cut the line short.
                values, scores = json.loads(line)
                self[Weights(*values)] = scores

    def record(self, weights: Weights, scores: list[float]) -> None:
        self[weights] = scores
        with self._path.open("a") as out:
            out.write(f"\n{json.dumps([weights, scores])}")
