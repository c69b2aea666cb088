"""Running a line through the stages of `presemt translate` one at a time, keeping what each did."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from presemt_tools.core.stream.edits import whole_line
from presemt_tools.core.stream.model import Construction, Sentence
from presemt_tools.core.stream.reader import written_text
from presemt_tools.core.stream.tags import KEPT, RECALLED
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import LINKS
from presemt_tools.pair.lemma_tesel import composite_orderer, orderer
from presemt_tools.pair.pipeline import Pipeline
from presemt_tools.ssel.transfer.selector import StructureSelector
from presemt_tools.tgen.layout import Token, write_wrappings
from presemt_tools.tools.explanation import reasons
from presemt_tools.tools.explanation.last_choice import chosen_edges, last_choice
from presemt_tools.tools.explanation.view import Explanation, Reason, StageView, stage_view

_FROM_MEMORY = {
    RECALLED: "among the corrections and the sentence pairs",
    KEPT: "the translation of a similar sentence pair, with the difference mended",
}


class Tracer:
    """Without `shows_stages`, an explanation has only the draft."""

    def __init__(self, pair: BuiltPair, options: Options, shows_stages: bool = True) -> None:
        self._pair, self._options, self._shows_stages = pair, options, shows_stages
        self._pipeline = Pipeline(pair, options)

    @cached_property
    def _pairs(self) -> reasons.SentencePairs:
        return reasons.SentencePairs(self._pair.folder / LINKS)

    def __call__(self, line: str) -> Iterator[Explanation]:
        pipeline = self._pipeline
        analysed = pipeline.analyser(line)
        rest = (each for each in analysed if each.items)
        for phrased, selected in pipeline.ssel.with_sources([list(map(pipeline.phraser, analysed))])[0]:
            if not phrased.items:
                continue
            source = next(rest)
            while len(source.units()) < len(phrased.units()):  # The memory has several sentences as one.
                source = whole_line([source, next(rest)])
            draft = pipeline.drafter([ordered := pipeline.tesel(selected)])
            stages = self._stages(source, phrased, selected, ordered) if self._shows_stages else []
            words = [word for unit in source.units() for word in unit.surface.split()]
            texts = written_text(_with_wrappings(source)), draft["text"].strip()
            said = [word["text"] for word in draft["words"]]
            yield Explanation(stages, *texts, words, said, list(_links(words, draft["words"])), draft)

    def _stages(self, source: Sentence, phrased: Sentence, selected: Sentence, ordered: Sentence) -> list[StageView]:
        pair, options, ssel, tgen = self._pair, self._options, self._pipeline.ssel.select, self._pipeline.tgen
        has_lemmas = pair.methods(Options()).has_lemmas
        first = stage_view("pmg", phrased, reasons.phrasing(self._pipeline.phraser, source) if has_lemmas else ())
        why = [
            Reason("the sentence", text)
            for mark, text in _FROM_MEMORY.items()
            if any(unit.word.has(mark) for unit in selected.units())
        ]
        if why or not isinstance(ssel, StructureSelector):
            last = chosen_edges(tgen.search_all(ordered, 1)[1][0])
            return [
                first,
                stage_view("ssel", selected, why),
                *[stage_view("tord", ordered)] * (ordered != selected),
                last,
            ]
        offers, ranked = ssel.translate(phrased)[1], pair.tdis(options)(selected)
        grown = grow(ranked) if (grow := composite_orderer(pair, options)) else ranked
        linked = {
            (each.start, each.end, each.cost) for each in ordered.constructions if each not in grown.constructions
        }

        def origin(each: Construction) -> str:
            if (each.start, each.end, each.cost) in linked:
                return "the corpus links such nouns this way"
            return reasons.construction(each, offers, self._pairs)

        why = [*reasons.structure(ssel, phrased, self._pairs), *reasons.senses(ssel, phrased, self._pairs)]
        why_ordered = [*reasons.growth(ranked, grown), *reasons.corpus_phrases(orderer(pair, options), grown)]
        return [
            first,
            stage_view("ssel", selected, why),
            stage_view("tdis", ranked, reasons.disambiguation(selected, ranked)),
            stage_view("tord", ordered, why_ordered),
            last_choice(tgen.search, tgen.governed(ordered), origin),
        ]


def _links(source: Sequence[str], words: Sequence[dict[str, Any]]) -> Iterator[tuple[int, int]]:
    """Where the source repeats a word, the one at about the same place is taken."""
    for to, word in enumerate(words):
        for text in word["source"].split():
            if places := [
                (abs(at / len(source) - to / len(words)), at) for at, own in enumerate(source) if own == text
            ]:
                yield min(places)[1], to


def _with_wrappings(sentence: Sentence) -> Sentence:
    """The signs that travel with words, such as `**`, put back round them."""
    tokens = [Token("", unit.surface, unit.word, "", False, False, unit.markup, unit) for unit in sentence.units()]
    write_wrappings(tokens)
    units = (unit.with_surface(token.text) for unit, token in zip(sentence.units(), tokens, strict=True))
    return sentence.with_items(tuple(units))
