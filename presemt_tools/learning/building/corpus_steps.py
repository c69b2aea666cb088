"""The steps that make models of the target-language text: a map over its shards, then a merge for each model."""

import math
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.limits import Memory
from presemt_tools.core.settings.language import Language
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.recipe import TEXT_OPTIONS, Recipe, parse_number
from presemt_tools.learning.building.resources import Resource
from presemt_tools.learning.building.steps import counting, extras, surface, tagging, text
from presemt_tools.learning.corpus.shards import SHARD_WORDS
from presemt_tools.learning.corpus.sources import CONLLU, FORMATS
from presemt_tools.learning.lm.estimate import MAX_ORDER, MIN_ORDER, Estimator
from presemt_tools.learning.tesel.composites import GrowthSettings


class ModelSource(NamedTuple):
    """What a language model is estimated from. It takes a tenth of the model's room."""

    texts: list[Path]
    order: int
    prune: tuple[int, ...]


class CorpusSteps:
    """Each method gives steps that can run together, once those of the methods above it have run."""

    def __init__(self, recipe: Recipe, memory: Memory, by_lmplz: bool) -> None:
        self._recipe = recipe
        self.resources = recipe.resources("corpus", "text", TEXT_OPTIONS)
        self.own_model = recipe.resources("corpus", "surface model")
        self._order, self._estimator = _surface_order(recipe), Estimator(_thresholds(recipe), by_lmplz, memory)
        self.least_count = math.ceil(recipe.number("corpus", "least count", 1))
        self._words_to_tag = recipe.number("corpus", "words to tag", 1e18)
        self._growth = GrowthSettings(*recipe.numbers("growth", GrowthSettings()._asdict()))

    def reading(self) -> list[Step]:
        self._texts = [_text_step(each, path) for each in self.resources for path in each.paths()]
        return self._texts

    def shards(self) -> list[Path]:
        return [shard for step in self._texts for shard in sorted(step.folder.glob("*.txt"))]

    def tagging(self, tagger: Path, language_file: Path) -> list[Step]:
        shards = self.shards()
        if not shards:
            raise PresemtError(f"{self._recipe.path}: [corpus] has no text; name files of plain target-language text")
        self._language_file, language = language_file, Language(language_file)
        settings = language.sentence_ends, language.fused_words
        self._tokenised = [] if self.own_model else [Step(surface.surface_shard, shard, *settings) for shard in shards]
        # The shards to tag come from all over the corpus.
        wanted = min(max(math.ceil(self._words_to_tag / SHARD_WORDS), 1), len(shards))
        sample = [shards[at * len(shards) // wanted] for at in range(wanted)]
        tagged = [Step(tagging.tagged_shard, _for_tagging(shard), tagger) for shard in sample]
        self._tagged = [step.folder / tagging.TAGGED for step in tagged]
        return [*tagged, *self._tokenised]

    def counting(self, chunker: Path) -> list[Step]:
        self._chunker = chunker
        self._counted = [Step(counting.counted_shard, shard, chunker) for shard in self._tagged]
        return self._counted

    def counts(self, name: str) -> list[Path]:
        return [step.folder / name for step in self._counted]

    def model_sources(self) -> dict[str, ModelSource]:
        """By the keys of FILES."""
        surfaces = [step.folder / surface.TEXT for step in self._tokenised]
        sources = {
            "surface-model": (surfaces, self._order),
            "lemma-model": (self.counts(counting.LEMMAS), counting.LEMMA_ORDER),
            "head-model": (self.counts(counting.HEADS), counting.LEMMA_ORDER),
        }
        return {key: ModelSource(*each, self._estimator.prune) for key, each in sources.items() if each[0]}

    def merging(self, needed: dict[str, bool]) -> list[Step]:
        """The longest first."""
        texts = [step.folder / surface.TEXT for step in self._tokenised]
        on_demand = dict.fromkeys(("vectors", "som"), Step(extras.word_space, self._tagged)) | {
            "composites": Step(extras.composite_index, self._tagged, self._chunker, self._growth, self.least_count),
            "neighbours": Step(extras.neighbour_index, self._tagged, self._chunker),
            "tag-model": Step(extras.tag_model, self._tagged, self._estimator),
        }
        return [
            *([Step(surface.surface_model, texts, self._order, self._estimator)] if texts else []),
            *(step for key, step in on_demand.items() if needed[key]),
            Step(counting.phrase_index, self.counts(counting.PHRASES), self.least_count),
            Step(counting.relation_table, self.counts(counting.RELATIONS), self.least_count),
            Step(counting.generation_table, self.counts(counting.WORDS), self.least_count, self._language_file),
            Step(counting.lemma_model, "lemma-model", self.counts(counting.LEMMAS), self._estimator),
            Step(counting.lemma_model, "head-model", self.counts(counting.HEADS), self._estimator),
            Step(counting.frame_table, self.counts(counting.FRAMES)),
        ]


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
