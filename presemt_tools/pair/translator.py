"""The pipeline for Python programs."""

import os

from presemt_tools.pair.built import BuiltPair, Options


class Translator:
    """`pair` is a built pair's name or folder; without it, the pair is chosen as the commands choose it.

    One translator serves one thread at a time.
    """

    def __init__(self, pair: str | os.PathLike[str] | None = None) -> None:
        self._translate_line = BuiltPair(os.fspath(pair) if pair else None).pipeline(Options())

    def translate(self, text: str) -> str:
        """The same text that `presemt translate` prints."""
        return "\n".join(map(self._translate_line, text.split("\n")))
