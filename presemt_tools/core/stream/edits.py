"""Replacing and removing the words of a sentence."""

from collections.abc import Mapping, Sequence

from presemt_tools.core.stream.model import Item, Phrase, Sentence, Unit, units_of


def whole_line(sentences: Sequence[Sentence]) -> Sentence:
    """One sentence for a line that holds several, since translators split and join sentences."""
    items = tuple(item for sentence in sentences for item in sentence.items)
    blanks = [""]
    for sentence in sentences:
        blanks[-1:] = [blanks[-1] + sentence.blanks[0], *sentence.blanks[1:]]
    return Sentence(items, tuple(blanks))


def with_units(sentence: Sentence, changes: Mapping[int, Unit | None]) -> Sentence:
    """For a sentence that has neither orders nor constructions yet. `changes` goes by the positions of the units.

    An item that is left empty takes one plain space with it.
    """
    items: list[Item] = []
    blanks = [sentence.blanks[0]]
    start = 0
    for item, blank in zip(sentence.items, sentence.blanks[1:], strict=True):
        if changes.keys().isdisjoint(range(start, start + item.size)):
            items.append(item)
            blanks.append(blank)
            start += item.size
            continue
        own = [changes.get(at, unit) for at, unit in enumerate(units_of(item), start)]
        start += len(own)
        if not (kept := tuple([unit for unit in own if unit is not None])):
            blanks[-1] = _joined(blanks[-1], blank, not items, own_is_word=item.word.tag != "PUNCT")
            continue
        if isinstance(item, Phrase):
            items.append(Phrase(item.type, kept, min(sum(map(bool, own[: item.head])), len(kept) - 1)))
        else:
            items.append(kept[0])
        blanks.append(blank)
    return Sentence(tuple(items), tuple(blanks))


def _joined(before: str, after: str, is_first: bool, own_is_word: bool) -> str:
    """A word leaves its neighbours as far apart as the nearer was from it; a mark, as the farther."""
    if after == " " and (before or is_first or own_is_word):
        return before
    return after if before == " " and (after or own_is_word) else before + after
