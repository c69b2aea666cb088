"""Phrase pairs beside the edges of lemmas. They are matched on the source as it stands, before anything has moved.

A pair is offered wherever its words are still neighbours in ssel's order, in whatever order among themselves.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence

from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Sentence, Unit
from presemt_tools.core.stream.ranking import MARGIN, rounded
from presemt_tools.ssel.constructions.offers import doubt
from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
from presemt_tools.ssel.phrase_pairs.selector import best_offers, read_source, readings_of
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.transfer.context import Translated
from presemt_tools.ssel.transfer.negation import surface_of

_MOST = 4
_BORROWED = frozenset({"borrowed", "borrowed_lemma"})


def phrase_pairs(
    offerer: PhrasePairOfferer,
    sentence: Sentence,
    blocks: Sequence[Block],
    words: Sequence[Translated],
    weights: Weights,
) -> Iterator[Construction]:
    """`sentence` is as pmg wrote it, and `words` are in the order of `blocks`."""
    source, origins = read_source(sentence), _origins(sentence, blocks, words)
    place_of = {origin: at for at, own in enumerate(origins) for origin in own}
    doubts = [doubt(word.unit) for word in words]
    for (start, end), offers in offerer.offers(source.words, source.analyses).items():
        units = range(source.units[start].start, source.units[end - 1].stop)
        is_whole = all(source.units[at] != source.units[at - 1] for at in (start, end) if 0 < at < len(source.words))
        if not (is_whole and all(each in place_of for each in units)):
            continue
        places = range(min(map(place_of.__getitem__, units)), max(map(place_of.__getitem__, units)) + 1)
        if sum(len(origins[at]) or len(origins) for at in places) != len(units) or not source.is_open(start, end):
            continue
        unknown = sum(bool(words[at].unit.word.mark) for at in places)
        # What is borrowed from another form has that form's number and tense, which the lemma's edges get right.
        if not (listed := [each for each in offers if each.key and (unknown or _BORROWED.isdisjoint(each.features))]):
            continue
        features = {
            "pair_word": end - start,
            "pair_unit": len(places),
            "pair_doubt": -sum(doubts[places.start : places.stop]),
            "pair_unknown": -unknown,
        }
        best = best_offers(listed, _MOST, MARGIN)
        if (cost := best[0].cost + weights.cost(features)) < MARGIN:
            surface = " ".join(dict.fromkeys(surface_of(words[at].place.unit) for at in places))
            yield Construction(places.start, places.stop, (Unit(surface, readings_of(best)),), rounded(cost))


def _origins(sentence: Sentence, blocks: Sequence[Block], words: Sequence[Translated]) -> list[list[int]]:
    """For each word, the units of the source that it stands for: its own, and a negator that it has taken in."""
    unused: dict[str, deque[int]] = defaultdict(deque)
    for at, unit in enumerate(sentence.units()):
        unused[unit.surface.lower()].append(at)
    before_moving = [block.start + at for block in blocks for at in range(block.size)]
    origins: list[list[int]] = [[] for _ in words]
    for at in sorted(range(len(words)), key=before_moving.__getitem__):
        unit = words[at].place.unit
        negator = unit.word.feature(NEGATOR)
        for surface in (unit.surface, unit.surface if negator == "-" else negator)[: 1 + bool(negator)]:
            if own := unused[surface.lower()]:
                origins[at].append(own.popleft())
    return origins
