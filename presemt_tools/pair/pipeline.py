"""The stages in a row, and making them again when their pair has been taught or rebuilt."""

import gc
import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, TypeVar

from presemt_tools.core.stream.batches import by_lines
from presemt_tools.core.stream.model import Sentence
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.ssel.memory.recall import Recaller

if TYPE_CHECKING:
    from presemt_tools.tgen.drafts import Drafter

Made = TypeVar("Made")
# The files that a build or `presemt learn` replaces. Only the last can change without all else being read again.
_WATCHED = layout.MANIFEST, layout.FILES["glossary"], layout.FILES["recent"]


class Watched:
    def __init__(self, pair: BuiltPair) -> None:
        self._pair, self._version = pair, 0
        self._stamps = [self._stamp(name) for name in _WATCHED]

    def _stamp(self, name: str) -> tuple[int, ...]:
        with suppress(OSError, PresemtError):  # Flags may name all of a stage's files, with no pair.
            status = (self._pair.folder / name).stat()
            return status.st_ino, status.st_mtime_ns, status.st_size
        return ()

    def pair(self) -> BuiltPair:
        """As it is on disk now. One that has been removed goes on as it was."""
        if (stamps := [self._stamp(name) for name in _WATCHED]) != self._stamps and stamps[0]:
            if stamps[:-1] != self._stamps[:-1]:
                gc.collect()  # The stages run without it, and would keep each earlier pair with its tagger's processes.
                self._pair = self._pair.reopened(stamps[0] != self._stamps[0])
            if stamps[-1] != self._stamps[-1]:
                self._pair.memory().read_recent()
            self._stamps, self._version = stamps, self._version + 1
        return self._pair

    def kept(self, make: Callable[[BuiltPair], Made]) -> Callable[[], Made]:
        """What `make` gives is kept until the pair changes. It is first made now, so that a fault shows at once."""
        made = lru_cache(1)(lambda _: make(self._pair))

        def current() -> Made:
            self.pair()
            return made(self._version)

        current()
        return current


def recaller(pair: BuiltPair, options: Options) -> Recaller:
    return Recaller(pair.memory(), pair.dictionary(), pair.ssel(options))


def drafter(pair: BuiltPair, options: Options) -> "Drafter":
    from presemt_tools.tgen.confidence import Confidence, default_table
    from presemt_tools.tgen.drafts import Drafter

    path = pair.path("confidence")
    table = path if path.exists() else default_table(pair.methods(Options()).has_lemmas)
    return Drafter(pair.tgen(options), pair.memory(), Confidence(table))


def json_line(draft: dict[str, Any]) -> str:
    """Some readers take these signs for line ends."""
    return json.dumps(draft, ensure_ascii=False).translate({sign: f"\\u{sign:04x}" for sign in (0x85, 0x2028, 0x2029)})


class Pipeline:
    """From lines of source text to their translations."""

    def __init__(self, pair: BuiltPair, options: Options) -> None:
        self.pair, self.options = pair, options
        self.analyser, self.phraser, self.ssel = pair.analyser(), pair.phraser(options), recaller(pair, options)
        self.tesel, self.tgen = pair.tesel(options), pair.tgen(options)

    @cached_property
    def drafter(self) -> "Drafter":
        return drafter(self.pair, self.options)

    def __call__(self, texts: Sequence[str]) -> list[str]:
        if self.options.as_json:
            return list(map(json_line, self.drafts(texts)))
        if most := self.options.candidates:
            return [self.tgen.listed(sentences, most) for sentences in self.streams(texts)]
        return list(map("".join, by_lines(self.tgen, self.streams(texts))))

    def drafts(self, texts: Sequence[str]) -> list[dict[str, Any]]:
        return list(map(self.drafter, self.streams(texts)))

    def streams(self, texts: Sequence[str]) -> list[list[Sentence]]:
        """What tgen gets."""
        analyser = self.analyser
        read = map(analyser.read_deformatted, texts) if self.options.from_apertium else analyser.read_all(texts)
        return by_lines(self.tesel, self.ssel(by_lines(self.phraser, list(read))))
