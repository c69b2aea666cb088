"""ssel for a target language with no tagger: each word with its translations as written, phrase pairs, and jumps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter

from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.lm.joint import JointModel
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.markup import is_space
from presemt_tools.core.stream.model import Construction, Cost, Reading, Sentence, Unit, Word, units_of
from presemt_tools.core.stream.narrowing import narrowed
from presemt_tools.core.stream.ranking import NBEST, rounded
from presemt_tools.ssel.phrase_pairs.jumps import likely_jumps
from presemt_tools.ssel.phrase_pairs.offers import Offer, PhrasePairOfferer
from presemt_tools.ssel.phrase_pairs.words import LITERAL, MARK, SourceWord, main_word, source_words

# Words as written take the place of both lemmas and forms, so a unit has so many times as many readings.
_BREADTH = 2
# The language models decide much here, so the margin is wider than that of lemmas.
_MARGIN = 5.0
_PLAIN_BLANKS = frozenset({"", " ", "\xa0", "\u202f", "\u2009"})


@dataclass
class Source:
    """A sentence as the phrase pairs see it. There is one more blank than there are words."""

    words: list[SourceWord]
    analyses: list[Word]
    markup: list[tuple[str, ...]]
    blanks: list[str]
    units: list[range]  # those that each word is made of, or is a part of

    def is_open(self, start: int, end: int) -> bool:
        """No formatting parts these words, and they share their markup."""
        return end - start == 1 or ({*self.blanks[start + 1 : end]} == {" "} and len({*self.markup[start:end]}) == 1)


def read_source(sentence: Sentence) -> Source:
    """A sign that may be copied records which neighbours it touches, so that all plain blanks can be spaces."""
    units = sentence.units()
    before = [
        " " if at else blank
        for item, blank in zip(sentence.items, sentence.blanks, strict=False)
        for at in range(len(units_of(item)))
    ]
    found = list(source_words(units))
    words, spans = [word for word, _ in found], [span for _, span in found]
    blanks = [" " if at and span == spans[at - 1] else before[span.start] for at, span in enumerate(spans)]
    blanks.append(sentence.blanks[-1])
    analyses = [main_word(units[span.start : span.stop]) for span in spans]
    joins = [""] * len(words)
    for at in range(1, len(words)):
        if not blanks[at]:
            kinds = words[at - 1].kind, words[at].kind
            opens = analyses[at - 1].has("PunctSide=Ini")
            if kinds[1] == MARK and not opens or (kinds[0] != MARK and kinds[1] == LITERAL):
                joins[at] = "Left"
            elif kinds[0] in (MARK, LITERAL):
                joins[at - 1] = "Both" if joins[at - 1] else "Right"
        elif blanks[at] in _PLAIN_BLANKS - {" "} and words[at].kind == MARK:
            joins[at] = "Left"
        blanks[at] = " " if blanks[at] in _PLAIN_BLANKS else blanks[at]
    analyses = [with_features(word, f"Join={own}") if own else word for word, own in zip(analyses, joins, strict=True)]
    markup = [tuple(each for each in units[span.start].markup if each.strip() or not is_space(each)) for span in spans]
    return Source(words, analyses, markup, blanks, spans)


def best_offers(offers: Iterable[Offer], most: int, margin: float = _MARGIN) -> list[Offer]:
    """The cheapest of those that differ in more than capitals."""
    distinct: dict[tuple[str, ...], Offer] = {}
    ranked = sorted(offers, key=attrgetter("cost"))
    limit = float(ranked[0].cost) + margin
    for offer in ranked:
        if len(distinct) == most or offer.cost > limit:
            break
        distinct.setdefault(tuple([word.small for word in offer.words]), offer)
    return list(distinct.values())


def readings_of(offers: Sequence[Offer]) -> tuple[Reading, ...]:
    best, *others = offers
    return Reading(best.words), *(Reading(each.words, rounded(each.cost - best.cost)) for each in others)


class PhrasePairSelector:
    """Without a `joint` model there are no jumps."""

    def __init__(self, offerer: PhrasePairOfferer, joint: JointModel | None, weights: Weights, nbest: int) -> None:
        self.offerer, self.joint, self.weights, self.nbest = offerer, joint, weights, nbest
        self._most = nbest * _BREADTH if nbest >= NBEST else nbest
        self._ranked = lru_cache(1 << 13)(self._rank)

    def __call__(self, sentence: Sentence) -> Sentence:
        return self.translate(read_source(sentence))

    def offers(self, source: Source) -> dict[tuple[int, int], list[Offer]]:
        return {span: best_offers(own, self._most) for span, own in self._all_offers(source)}

    def _all_offers(self, source: Source) -> list[tuple[tuple[int, int], list[Offer]]]:
        found = self.offerer.offers(source.words, source.analyses)
        return [((start, end), own) for (start, end), own in found.items() if source.is_open(start, end)]

    def _rank(self, *offers: Offer) -> tuple[Cost, tuple[Reading, ...]]:
        """The cost of the best, and the readings."""
        best = best_offers(offers, self._most)
        return best[0].cost, readings_of(best)

    def translate(self, source: Source) -> Sentence:
        texts, negates = [word.text for word in source.words], [word.negates for word in source.words]
        ranked = {span: self._ranked(*own) for span, own in self._all_offers(source)}
        singles = [ranked[at, at + 1] for at in range(len(texts))]
        units = tuple(map(Unit, texts, [readings for _, readings in singles], source.markup))
        one_by_one, constructions = [cost for cost, _ in singles], []
        for (start, end), (own, readings) in sorted(ranked.items()):
            if end - start > 1 and (cost := own - sum(one_by_one[start:end])) < _MARGIN:
                whole = Unit(" ".join(texts[start:end]), readings)
                constructions.append(Construction(start, end, (whole,), rounded(cost)))
        jumps = likely_jumps(self.joint.jump_odds(texts), negates, self.weights) if self.joint else None
        return narrowed(Sentence(units, tuple(source.blanks), tuple(constructions), jumps), self.nbest)
