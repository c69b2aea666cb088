"""The pipeline for Python programs."""

import os
from typing import TYPE_CHECKING, Any

from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline, Watched

if TYPE_CHECKING:
    from presemt_tools.tools.teacher import Teacher


class Translator:
    """`pair` is a built pair's name or folder; without it, the pair is chosen as the commands choose it.

    One translator serves one thread at a time. It notices when its pair has been taught or rebuilt.
    """

    def __init__(self, pair: str | os.PathLike[str] | None = None) -> None:
        self._watched = Watched(BuiltPair(str(BuiltPair(os.fspath(pair) if pair else None).folder.absolute())))
        self._pipeline = self._watched.kept(lambda built: Pipeline(built, Options()))

    def translate(self, text: str) -> str:
        """The same text that `presemt translate` prints."""
        return "\n".join(self._pipeline()(text.split("\n")))

    def drafts(self, text: str) -> list[dict[str, Any]]:
        """For each line, the object that `presemt translate --json` prints."""
        return self._pipeline().drafts(text.split("\n"))

    def learn(self, source: str, target: str) -> None:
        """Store a corrected translation, and use it from the next line on."""
        self._teacher().learn_pair(source, target)

    def learn_term(self, source: str, target: str) -> list[str]:
        """Store an entry of the glossary, and use it from the next line on. It returns a notice if that may fail."""
        return self._teacher().learn_term(source, target)

    def forget(self, source: str) -> None:
        """Remove the correction and the entries of the glossary that have this source."""
        self._teacher().forget([source])

    def _teacher(self) -> "Teacher":
        from presemt_tools.tools.teacher import Teacher  # Translating alone loads no learning code.

        return Teacher(self._watched)
