"""What `--json` says of a line: its translation, and how sure each word is."""

from collections.abc import Sequence
from typing import Any

from presemt_tools.core.stream.model import Sentence
from presemt_tools.tgen.generator import Generator

_SAMPLES = 40


class Drafter:
    def __init__(self, tgen: Generator) -> None:
        self._tgen = tgen

    def __call__(self, sentences: Sequence[Sentence]) -> dict[str, Any]:
        words: list[dict[str, Any]] = []
        for sentence in sentences:
            searched, paths = self._tgen.search_all(sentence, 1, _SAMPLES)
            others = [self._tgen.text(searched, path) for path in paths]
            words += [
                {
                    "text": token.text,
                    "source": token.source.surface if token.source else "",
                    "confidence": sum(token.text in other for other in others) / len(others),
                    "alternatives": [],
                    "example": None,
                }
                for token in self._tgen.tokens(sentence)[0]
                if token.text
            ]
        confidence = sum(word["confidence"] for word in words) / len(words) if words else 1.0
        text = "".join(map(self._tgen, sentences))
        return {"text": text, "confidence": confidence, "origin": "machine", "similar": [], "words": words}
