"""Learning word orders from source words that change places inside one target phrase."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import write_table
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.phrases import source_phrases
from presemt_tools.ssel.reordering.rewrites import KIND, Slot, WordOrder, slots_of

_LONGEST = 6
_LEAST_PROBABILITY = 0.04
# An order that was seen once is often a wrong link, so each count is discounted.
_DISCOUNT = 0.6


class Inversion(NamedTuple):
    start: int
    end: int
    pattern: tuple[str, ...]
    parts: tuple[int | Word, ...] | None  # None where the links are too poor to learn from


def inversions(pair: SentencePair) -> Iterator[Inversion]:
    """The shortest stretches inside source phrases whose words change places."""
    for span in source_phrases(pair):
        linked = [at for at in range(span.start, span.end) if at in pair.links]
        targets = [pair.links[at].start for at in linked]
        first = 0
        for last in range(1, len(linked) + 1):
            if last == len(linked) or max(targets[:last]) < min(targets[last:]):
                if last - first > 1:
                    yield _with_article(pair, _inversion(pair, linked[first], linked[last - 1] + 1))
                first = last


def _with_article(pair: SentencePair, found: Inversion) -> Inversion:
    """An article before it may give way to the word that is added, as to the mark of a possessor."""
    before = found.start - 1
    is_lost = before >= 0 and before not in pair.links and pair.source[before].has("PronType=Art")
    has_added = any(isinstance(part, Word) for part in found.parts or ())
    return _inversion(pair, before, found.end) if is_lost and has_added else found


def _inversion(pair: SentencePair, start: int, end: int) -> Inversion:
    slots = slots_of(pair.source[start:end])
    pattern = tuple(slot.key for slot in slots)
    place_of = {
        to: place
        for place, slot in enumerate(slots)
        for at in range(start + slot.start, start + slot.end)
        for to in pair.links.get(at, ())
    }
    unlinked = [to for to in range(min(place_of), max(place_of)) if to not in place_of]
    if (
        phrase := pair.phrase_at.get(min(place_of))
    ) and phrase.type == "VC":  # Auxiliaries come with their verb's inflection.
        unlinked = []
    lost = [pair.source[at] for at in range(start, end) if at not in pair.links]
    added = [pair.target[to] for to in unlinked]
    parts = tuple(
        part
        for part, _ in groupby(
            place_of[to] if to in place_of else Word(pair.target[to].lemma, pair.target[to].tag)
            for to in sorted([*place_of, *unlinked])
        )
    )
    sound = (
        all(word.tag in ("ADP", "DET", "PART") and not word.has(tags.NEGATION) for word in lost + added)
        and all(" " not in word.lemma for word in added)
        and pair.linked_targets().isdisjoint(unlinked)
        and len(set(parts)) == len(parts)
        and 1 < len(pattern) <= _LONGEST
    )
    return Inversion(start, end, pattern, parts if sound else None)


def learn_word_orders(pairs: Sequence[SentencePair]) -> list[WordOrder]:
    found = [list(inversions(pair)) for pair in pairs]
    counts = Counter((each.pattern, each.parts) for some in found for each in some if each.parts)
    chances: Counter[tuple[str, ...]] = Counter()
    for pair, some in zip(pairs, found, strict=True):
        slots = slots_of(pair.source)
        for first in range(len(slots)):
            for last in range(first + 2, min(first + _LONGEST, len(slots)) + 1):
                if _could_have_moved(pair, slots[first:last], some):
                    chances[tuple(slot.key for slot in slots[first:last])] += 1
    orders = [
        WordOrder(pattern, parts, count, round((count - _DISCOUNT) / (max(count, chances[pattern]) + 0.5), 3))
        for (pattern, parts), count in counts.most_common()
        if count > 1 or _keeps_content(pattern, parts)
    ]
    return [order for order in orders if order.probability >= _LEAST_PROBABILITY]


def _keeps_content(pattern: tuple[str, ...], parts: tuple[int | Word, ...]) -> bool:
    """Whether an order is plausible enough to be believed after one occurrence."""
    return all(key.partition(":")[0] not in ("VERB", "AUX") or key == "VERB:Part" for key in pattern)


def _could_have_moved(pair: SentencePair, slots: Sequence[Slot], found: Iterable[Inversion]) -> bool:
    start, end = slots[0].start, slots[-1].end
    settled = any(each.start <= start and end <= each.end and each.end - each.start > end - start for each in found)
    return not settled and all(at in pair.links or pair.source[at].is_function for at in range(start, end))


def write_word_orders(orders: Iterable[WordOrder], path: Path) -> None:
    def result(order: WordOrder) -> str:
        return " ".join(str(part + 1) if isinstance(part, int) else format_words((part,)) for part in order.parts)

    rows = ((" ".join(order.pattern), result(order), order.frequency, order.probability) for order in orders)
    write_table(path, KIND, "source words, target order, count, probability", rows)
