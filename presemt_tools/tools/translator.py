"""The pipeline for Python programs."""

import os
from typing import TYPE_CHECKING, Any

from presemt_tools.core.stream.batches import Chain
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import MANIFEST
from presemt_tools.tgen.drafts import Drafter

if TYPE_CHECKING:
    from presemt_tools.learning.building.lessons import Teacher


class Translator:
    """`pair` is a built pair's name or folder; without it, the pair is chosen as the commands choose it.

    One translator serves one thread at a time. It notices when its pair has been taught or rebuilt.
    """

    def __init__(self, pair: str | os.PathLike[str] | None = None) -> None:
        self._folder = BuiltPair(os.fspath(pair) if pair else None).folder.absolute()
        self._version = 0
        self._refresh()

    def _refresh(self) -> None:
        if (version := (self._folder / MANIFEST).stat().st_mtime_ns) != self._version:
            self._pair, self._version = BuiltPair(str(self._folder)), version
            self._translate_line = self._pair.pipeline(Options())

    def translate(self, text: str) -> str:
        """The same text that `presemt translate` prints."""
        self._refresh()
        return "\n".join(map(self._translate_line, text.split("\n")))

    def drafts(self, text: str) -> list[dict[str, Any]]:
        """For each line, the object that `presemt translate --json` prints."""
        self._refresh()
        pair, options = self._pair, Options()
        pmg, draft = pair.pmg(options), Drafter(pair.tgen(options))
        stages = Chain(pair.ssel(options), pair.tesel(options))
        return [draft(stages.at_once(pmg(line))) for line in text.split("\n")]

    def learn(self, source: str, target: str) -> None:
        """Store a corrected translation, and use it from the next line on."""
        self._teacher().learn(source, target)

    def learn_term(self, source: str, target: str) -> None:
        """Store an entry of the glossary, and use it from the next line on."""
        self._teacher().learn_term(source, target)

    def forget(self, source: str) -> None:
        """Remove the correction and the entries of the glossary that have this source."""
        self._teacher().forget([source])

    def _teacher(self) -> "Teacher":
        from presemt_tools.learning.building.lessons import Teacher  # Translating alone loads no learning code.

        return Teacher(self._pair)
