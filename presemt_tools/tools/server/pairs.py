"""The pairs that are served. Each takes one line at a time, so a long text does not keep other clients waiting."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any

from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.core.settings.language_tags import english_name, is_language
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline, Watched
from presemt_tools.tools.documents.drafting import translate_texts, with_markup
from presemt_tools.tools.documents.languages import codes_of, source_cutter, tags_of
from presemt_tools.tools.teacher import Teacher


class ServedPair:
    def __init__(self, folder: Path) -> None:
        self.name, self._lock = folder.name, threading.Lock()
        self._watched = Watched(built := BuiltPair(str(folder)))
        self._pipeline = cache(lambda options: self._watched.kept(partial(Pipeline, options=options)))
        self._pipeline(Options())  # A fault of the pair shows at the start.
        self.codes, self.tags = codes_of(built), tags_of(built)
        self.language_names = list(map(english_name, self.tags))

    def cutter(self) -> SentenceCutter:
        with self._lock:
            return source_cutter(self._watched.pair())

    def draft(self, line: str) -> dict[str, Any]:
        with self._lock:
            return self._pipeline(Options())().drafts([line])[0]

    def translate(self, lines: list[str], has_marks: bool = False) -> list[str]:
        return [self._translate(line, Options(marks=has_marks)) for line in lines]

    def translate_markup(self, lines: list[str]) -> list[str]:
        return [self._translate(line, with_markup(Options())) for line in lines]

    def translate_texts(self, texts: list[str]) -> list[str]:
        """Translate texts that have inline codes."""
        return translate_texts(texts, self.translate, self.translate_markup)

    def _translate(self, line: str, options: Options) -> str:
        with self._lock:
            return self._pipeline(options)()([line])[0]

    @contextmanager
    def teacher(self) -> Iterator[Teacher]:
        with self._lock:
            yield Teacher(self._watched)


class Pairs:
    """The served pairs: those named or, without names, all that are built at the time."""

    def __init__(self, names: Sequence[str]) -> None:
        self._named = [layout.find_pair(name).absolute() for name in names]
        self._served: dict[Path, ServedPair] = {}
        self._lock = threading.Lock()
        if not self.all():
            raise PresemtError(f"{layout.home()}: no pair is built here; run `presemt build`")

    def all(self) -> list[ServedPair]:
        with self._lock:
            for folder in self._named or layout.built_pairs():
                if folder not in self._served:
                    self._served[folder] = ServedPair(folder)
            return list(self._served.values())

    def named(self, name: str) -> ServedPair:
        if pair := next((pair for pair in self.all() if pair.name == name), None):
            return pair
        raise PresemtError(f"the pair {name} is not served; run `presemt serve {name}`")

    def between(self, source: str, target: str) -> list[ServedPair]:
        """The pairs for these languages, first those with exactly these codes. The source may be `auto`."""
        pairs = self.all()
        fitting = [
            pair
            for pair in pairs
            if (source == "auto" or is_language(source, pair.codes[0])) and is_language(target, pair.codes[1])
        ]
        if not fitting:
            served = ", ".join(dict.fromkeys(" to ".join(pair.tags) for pair in pairs))
            raise PresemtError(f"no pair translates `{source}` to `{target}`; there is {served}")
        return sorted(fitting, key=lambda pair: (source, target) not in (pair.codes, pair.tags))
