"""The pairs that are served. Each takes one line at a time, so a long text does not keep other clients waiting."""

import threading
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.core.settings.language_tags import english_name, is_language
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline
from presemt_tools.tools.documents.drafting import translate_texts, with_markup
from presemt_tools.tools.documents.languages import codes_of, source_cutter, tags_of
from presemt_tools.tools.translator import Translator


class _Translator(Translator):
    """It also takes the options that the public interface leaves out."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self._pipelines = cache(lambda options: self._watched.kept(partial(Pipeline, options=options)))

    def translate_line(self, line: str, options: Options) -> str:
        pipeline = self._pipeline if options == Options() else self._pipelines(options)
        return pipeline()([line])[0]


class ServedPair:
    def __init__(self, folder: Path) -> None:
        self.name, self.lock = folder.name, threading.RLock()
        self._folder, self._translator = folder, _Translator(folder)
        built = BuiltPair(str(folder))
        self.codes, self.tags = codes_of(built), tags_of(built)
        self.language_names = list(map(english_name, self.tags))

    def cutter(self) -> SentenceCutter:
        return source_cutter(BuiltPair(str(self._folder)))

    def draft(self, line: str) -> dict[str, Any]:
        with self.lock:
            return self._translator.drafts(line)[0]

    def translate(self, lines: list[str], has_marks: bool = False) -> list[str]:
        return [self._translate(line, Options(marks=has_marks)) for line in lines]

    def translate_markup(self, lines: list[str]) -> list[str]:
        return [self._translate(line, with_markup(Options())) for line in lines]

    def translate_texts(self, texts: list[str]) -> list[str]:
        """They have inline codes."""
        return translate_texts(texts, self.translate, self.translate_markup)

    def _translate(self, line: str, options: Options) -> str:
        with self.lock:
            return self._translator.translate_line(line, options)

    def learn(self, source: str, target: str) -> None:
        with self.lock:
            self._translator.learn(source, target)

    def learn_term(self, source: str, target: str) -> None:
        with self.lock:
            self._translator.learn_term(source, target)

    def forget(self, source: str) -> None:
        with self.lock:
            self._translator.forget(source)


class Pairs:
    """The named ones or, without names, all that are built at the time."""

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
        """Those that have just these codes come first. The source may be `auto`."""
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
