"""The steps that make models of the target-language text: a map over its shards, then a merge for each model."""

import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.limits import Memory
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.settings.language import Language
from presemt_tools.core.writing.signs import key
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.recipe import TEXT_OPTIONS, Recipe, parse_number
from presemt_tools.learning.building.resources import Resource
from presemt_tools.learning.building.runner import Runner
from presemt_tools.learning.building.steps import counting, extras, phrase_pairs, surface, tagging, text
from presemt_tools.learning.corpus.shards import SHARD_WORDS
from presemt_tools.learning.corpus.sources import CONLLU, FORMATS
from presemt_tools.learning.lm.estimate import MAX_ORDER, MIN_ORDER, Estimator
from presemt_tools.learning.tesel.composites import GrowthSettings

# A corpus is large if it has so many times the text of the sentence pairs.
_LARGE = 2
_SHARDS_FOR_CLASSES = 8
# A file repeats the sentence pairs if it has this share of them, as judged by one line in so many that is not short.
_REPEATS, _SAMPLING, _TELLING_LINE = 0.1, 7, 20


class ModelSource(NamedTuple):
    """The texts and settings of a language model. They take a tenth of its room, so a packed pair holds them."""

    texts: list[Path]
    order: int
    prune: tuple[int, ...]


class Target(NamedTuple):
    """What the steps need to know of the target language. Without a `chunker`, its words are not tagged."""

    tagger: Path
    settings: Path
    chunker: Path | None
    pieces: Path | None  # the table of subword pieces, where it is written in those
    has_classes: bool


class CorpusSteps:
    """Each method gives steps that can run together, once those of the methods above it have run.

    `own` is the target side of the sentence pairs. It is kept apart from the rest, so that a fold can leave lines out.
    """

    def __init__(self, recipe: Recipe, memory: Memory, by_lmplz: bool) -> None:
        self._recipe = recipe
        self.resources = recipe.resources("corpus", "text", TEXT_OPTIONS)
        self.own_model = recipe.resources("corpus", "surface model")
        self._order, self._estimator = _surface_order(recipe), Estimator(_thresholds(recipe), by_lmplz, memory)
        self.least_count = math.ceil(recipe.number("corpus", "least count", 1))
        self._words_to_tag = recipe.number("corpus", "words to tag", sys.maxsize)
        self._growth = GrowthSettings(*recipe.numbers("growth", GrowthSettings()._asdict()))

    def reading(self, own: Sequence[str]) -> list[Step]:
        self._own, self._own_text = own, Step(text.text_of_lines, own)
        self._texts = [_text_step(each, path) for each in self.resources for path in each.paths()]
        return [*self._texts, self._own_text]

    def parting(self) -> list[Step]:
        """A file that repeats the sentence pairs is read again without them."""
        own, steps = set(map(_letters, self._own)), []
        for at, step in enumerate(self._texts):
            sample = [line for shard in _shards([step]) for line in islice(read_lines(shard), 0, None, _SAMPLING)]
            repeated = sum(_letters(line) in own for line in sample if len(line) > _TELLING_LINE) * _SAMPLING
            if repeated > len(own) * _REPEATS:
                lines = chain.from_iterable(map(read_lines, _shards([step])))
                self._texts[at] = Step(text.text_of_lines, [line for line in lines if _letters(line) not in own])
                steps.append(self._texts[at])
        return steps

    def other_shards(self) -> list[Path]:
        return _shards(self._texts)

    def shards(self) -> list[Path]:
        """The shards of the corpus and, unless it is large, those of the sentence pairs' target side."""
        own, others = _shards([self._own_text]), self.other_shards()
        return others if _size(others) > _LARGE * _size(own) else [*others, *own]

    def tagging(self, language: Target) -> list[Step]:
        self._language, shards, habits = language, self.shards(), Language(language.settings)

        def tokenised(shard: Path) -> Step:
            if language.chunker:
                return Step(surface.surface_shard, shard, habits.sentence_ends, habits.fused_words)
            return Step(phrase_pairs.written_shard, shard, language.tagger, habits.sentence_ends)

        self._tokenised = [] if self.own_model else list(map(tokenised, shards))
        self._classed = list(map(tokenised, self._sample())) if language.has_classes else []
        sample = _spread(shards, math.ceil(self._words_to_tag / SHARD_WORDS)) if language.chunker else []
        tagged = [Step(tagging.tagged_shard, _for_tagging(shard), language.tagger) for shard in sample]
        self._tagged = [step.folder / tagging.TAGGED for step in tagged]
        return [*tagged, *self._tokenised, *self._classed]

    def _sample(self) -> list[Path]:
        return [*_spread(self.other_shards(), _SHARDS_FOR_CLASSES), *_shards([self._own_text])]

    def counting(self) -> list[Step]:
        if chunker := self._language.chunker:
            self._counted = [Step(counting.counted_shard, shard, chunker) for shard in self._tagged]
        else:
            self._counted = [Step(counting.counted_words, shard) for shard in self.shards()]
        return self._counted

    def counts(self, name: str) -> list[Path]:
        return [path for step in self._counted if (path := step.folder / name).exists()]

    def model_sources(self) -> dict[str, ModelSource]:
        """What each large language model is estimated from, by its key in FILES."""
        surfaces = [step.folder / surface.TEXT for step in self._tokenised]
        sources = {
            "surface-model": (surfaces, self._order),
            "lemma-model": (self.counts(counting.LEMMAS), counting.LEMMA_ORDER),
            "head-model": (self.counts(counting.HEADS), counting.LEMMA_ORDER),
        }
        return {key: ModelSource(*each, self._estimator.prune) for key, each in sources.items() if each[0]}

    def merging(self, needed: Mapping[str, bool]) -> list[Step]:
        """The steps that merge the shards' counts into models, the slowest first."""
        language, texts = self._language, [step.folder / surface.TEXT for step in self._tokenised]
        steps = [Step(surface.surface_model, texts, self._order, self._estimator)] if texts else []
        if language.has_classes:
            steps.append(Step(phrase_pairs.word_classes, [step.folder / surface.TEXT for step in self._classed]))
        if language.pieces:
            steps.append(Step(phrase_pairs.piece_model, self._sample(), language.tagger, language.pieces))
        words = self.counts(counting.WORDS) if language.chunker else []
        steps.append(Step(counting.generation_table, words, self.least_count, language.settings))
        steps.append(Step(counting.frame_table, self.counts(counting.FRAMES)))
        if not language.chunker:
            return steps
        on_demand = dict.fromkeys(("vectors", "som"), Step(extras.word_space, self._tagged)) | {
            "composites": Step(extras.composite_index, self._tagged, language.chunker, self._growth, self.least_count),
            "neighbours": Step(extras.neighbour_index, self._tagged, language.chunker),
            "tag-model": Step(extras.tag_model, self._tagged, self._estimator),
        }
        return [
            *(step for key, step in on_demand.items() if needed.get(key)),
            *steps,
            Step(counting.phrase_index, self.counts(counting.PHRASES), self.least_count),
            Step(counting.relation_table, self.counts(counting.RELATIONS), self.least_count),
            Step(counting.lemma_model, "lemma-model", self.counts(counting.LEMMAS), self._estimator),
            Step(counting.lemma_model, "head-model", self.counts(counting.HEADS), self._estimator),
        ]

    def without(self, lines: Iterable[str]) -> "CorpusSteps":
        """A copy whose corpus lacks these lines of the sentence pairs."""
        other, unseen = copy(self), set(map(_letters, lines))
        other._own_text = Step(text.text_of_lines, [line for line in self._own if _letters(line) not in unseen])
        return other

    def relearned(self, runner: Runner) -> list[Step]:
        """Tag and count a copy from `without`, and return the steps that merge its models."""
        runner.run("", [self._own_text])
        runner.run("", self.tagging(self._language))
        runner.run("", self.counting() if self._language.chunker else [])
        return self.merging({})


def _shards(steps: Iterable[Step]) -> list[Path]:
    return [shard for step in steps for shard in sorted(step.folder.glob("*.txt"))]


def _size(shards: Iterable[Path]) -> int:
    return sum(shard.stat().st_size for shard in shards)


def _spread(shards: Sequence[Path], most: int) -> list[Path]:
    """At most so many shards, evenly spaced."""
    wanted = min(max(most, 1), len(shards))
    return [shards[at * len(shards) // wanted] for at in range(wanted)]


def _letters(line: str) -> str:
    return "".join(filter(str.isalnum, key(line)))


def _surface_order(recipe: Recipe) -> int:
    order = recipe.number("corpus", "surface order", 4)
    if order not in range(MIN_ORDER, MAX_ORDER + 1):
        raise PresemtError(f"{recipe.path}: `surface order` is {order:g}; KenLM takes {MIN_ORDER} to {MAX_ORDER}")
    return int(order)


def _thresholds(recipe: Recipe) -> tuple[int, ...]:
    counts = [int(parse_number(each, "prune", recipe.path)) for each in recipe.text("corpus", "prune", "0").split()]
    if counts[0] or counts != sorted(counts):
        raise PresemtError(
            f"{recipe.path}: the counts of `prune` must start at 0 and never fall; write them like 0 0 1"
        )
    return tuple(counts)


def _text_step(resource: Resource, path: Path) -> Step:
    text_format = resource.options.get("format", CONLLU if f".{CONLLU}" in path.suffixes else "text")
    if text_format not in (known := [*FORMATS, CONLLU]):
        raise PresemtError(f"{resource.recipe}: `format={text_format}` is unknown; there are {', '.join(known)}")
    return Step(text.text_shards, path, text_format, resource.options.get("members", ""))


def _for_tagging(shard: Path) -> Path:
    analysed = shard.with_suffix(f".{CONLLU}")
    return analysed if analysed.exists() else shard
