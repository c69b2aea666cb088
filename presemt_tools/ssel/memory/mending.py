"""A sentence that differs from a known one in names, numbers or a word or two gets that one's translation, mended.

The rest of the known translation stands as it is. The new words keep the readings that ssel gave them, so that the
search chooses among those between the words that stay.
"""

from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import reduce
from itertools import islice, pairwise
from operator import attrgetter, or_
from typing import NamedTuple

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.markup import is_space
from presemt_tools.core.stream.model import Construction, Item, Phrase, Sentence, Unit, Word, unit_of, units_of
from presemt_tools.core.stream.ranking import spoken
from presemt_tools.core.writing.capitals import starts_with_capital
from presemt_tools.core.writing.signs import key
from presemt_tools.ssel.memory.examples import LENGTH, NEGATOR, SOURCE, Example, Part, class_of
from presemt_tools.ssel.memory.store import Memory, members, missing_at_most
from presemt_tools.ssel.phrase_pairs.selector import Source
from presemt_tools.ssel.phrase_pairs.terms import find_terms
from presemt_tools.ssel.phrase_pairs.words import LITERAL, MARK, NAME, WORD

# Beside names and numbers, so many words may differ, and one of so many at most.
MOST_WORDS, _ONE_OF = 2, 3
_MOST_TRIED = 12  # examples, the nearest first
_COPIED = {NAME, LITERAL}
# Only these may be added or left out.
_OPTIONAL = ("ADJ", "ADV")
# What it costs to say an added word on the other side of its neighbour.
_SWAP = 0.3


class Edit(NamedTuple):
    tokens: range  # of the known translation
    words: range  # of the new sentence, whose translation takes their place
    side: int = 0  # If any, the tokens stay, and the words are added before them (-1) or after them (1).


def mended(memory: Memory, dictionary: Dictionary, source: Source, selected: Sentence) -> Sentence | None:
    """`selected` is what ssel makes of the `source`."""
    size, words = len(source.words), [word.key for word in source.words if word.kind == WORD]
    if not words or not source.is_open(0, size) or not all(is_space(each) for each in source.blanks if each):
        return None
    lengths = (memory.having(f"{LENGTH}{own}") for own in range(size - MOST_WORDS, size + MOST_WORDS + 1))
    most = min(MOST_WORDS, sum(word.kind != MARK for word in source.words) // _ONE_OF)
    levels = missing_at_most(
        min(most, len(words) - 1), (memory.having(SOURCE + each) for each in words), reduce(or_, lengths)
    )
    numbers = (number for fewer, level in pairwise([0, *levels]) for number in members(level & ~fewer))
    for example in map(memory.example, islice(numbers, _MOST_TRIED)):
        for part in example.parts:
            edits = _edits(example, part, source, most, any(isinstance(item, Phrase) for item in selected.items))
            is_usable = edits and _obeys_glossary(example.translation(part), edits, source, dictionary)
            if is_usable and (sentence := _spliced(example, part, edits, source, selected)):
                return sentence
    return None


def _obeys_glossary(translation: str, edits: Sequence[Edit], source: Source, dictionary: Dictionary) -> bool:
    """Each term is one word that is translated anew, or the known translation has it already."""
    return all(
        (len(span) == 1 and any(span.start in edit.words for edit in edits))
        or any(key(sense.word.lemma) in key(translation) for sense in senses)
        for span, senses in find_terms(source.words, dictionary)
    )


def _edits(example: Example, part: Part, source: Source, most: int, inflects: bool) -> list[Edit]:
    """The edits of the known translation, in its order; none unless each difference can be mended."""
    classes = list(map(class_of, source.words, source.analyses))
    known = example.word_keys[part.source.start : part.source.stop]
    edits = []
    for kind, *ends in SequenceMatcher(None, known, [word.key for word in source.words], False).get_opcodes():
        if kind == "equal":
            continue
        old, new = part.source[ends[0] : ends[1]], range(*ends[2:])
        before, now = [example.classes[at] for at in old], [classes[at] for at in new]
        if not (kind == "replace" and len({*before, *now}) == 1 and now[0] in _COPIED):
            most -= max(len(old), len(new))
            is_optional = kind != "replace" and all(each.startswith(_OPTIONAL) for each in before + now)
            if most < 0 or {MARK, NEGATOR} & {*before, *now} or not (is_optional or before == now):
                return []
        side = 0
        if kind == "insert":
            side = -1 if new.stop < len(classes) and source.words[new.stop].tag in tags.CONTENT else 1
            old = range(old.start - (side > 0), old.start + (side < 0))
        elif inflects and now[:1] and now[0].startswith("NOUN") and new.start and classes[new.start - 1][:3] == "DET":
            old, new = range(old.start - 1, old.stop), range(new.start - 1, new.stop)  # It must agree again.
        if not (tokens := _translation(example, old)) or not {tokens[0], tokens[-1]} <= {*part.target}:
            return []
        if kind != "replace" and tokens.start == part.target.start:  # The capital would have to move.
            return []
        follows_word = tokens.start > part.target.start and example.tokens[tokens.start - 1][-1:].isalnum()
        is_opening = not follows_word and starts_with_capital(example.tokens[tokens.start])
        if is_opening and new and source.words[new.start].text.islower():  # The new word would not get it.
            return []
        edits.append(Edit(tokens, new, side))
    edits.sort(key=lambda each: each.tokens.start)
    return [] if any(a.tokens.stop > b.tokens.start for a, b in pairwise(edits)) else edits


def _translation(example: Example, words: range) -> range:
    """The run of tokens that these words are linked to, if no other word is."""
    linked = [to for at, to in example.links if at in words]
    tokens = range(min(linked, default=0), max(linked, default=-1) + 1)
    is_shared = any(to in tokens and at not in words for at, to in example.links)
    is_whole = all(
        any(at == own for at, _ in example.links) for own in words if not example.classes[own].startswith("DET")
    )
    return tokens if is_whole and not is_shared else range(0)


def _items_for(source: Source, words: range, selected: Sentence) -> list[Item]:
    """What ssel offers for these words, in its order. Nothing, unless each has a unit of its own."""
    texts = [source.words[at].text for at in words]
    # A word that the sentence repeats is told from its twins by their number before it.
    skipped = [word.text for word in source.words[: words.start] if word.text in texts]
    found: list[Item] = []
    for item in selected.items:
        units = []
        for unit in units_of(item):
            if unit.surface in skipped:
                skipped.remove(unit.surface)
            elif unit.surface in texts:
                texts.remove(unit.surface)
                units.append(unit if unit.word.tag == "DET" else spoken(unit))
        if len(units) > 1 and units[0].word.tag == "DET":
            found.append(Phrase(item.type, tuple(units), 1))
        else:
            found += units
    return [] if texts else found


def _spliced(
    example: Example, part: Part, edits: Sequence[Edit], source: Source, selected: Sentence
) -> Sentence | None:
    items: list[Item] = []
    blanks, swaps, at = [], [], part.target.start
    changed = {place for edit in edits for place in edit.words}
    unsaid = [word.text for place, word in enumerate(source.words) if place not in changed]

    def keep(tokens: range) -> None:
        if text := "".join(example.tokens[tokens.start : tokens.stop]):
            linked = {example.word_keys[word] for word, to in example.links if to in tokens}
            own = [word.text for word in source.words if word.key in linked and word.text in unsaid]
            items.append(_kept(own, text.lstrip(), source))
            blanks.append(text[: len(text) - len(text.lstrip())])

    for tokens, words, side in edits:
        new = _items_for(source, words, selected)
        if words and not new:
            return None
        keep(range(at, tokens.start))
        first, start, token = len(items), sum(map(attrgetter("size"), items)), example.tokens[tokens.start]
        keep(tokens if side > 0 else range(0))
        items += new
        keep(tokens if side < 0 else range(0))
        blanks[first:] = [token[: len(token) - len(token.lstrip())], *[" "] * len(items)][: len(items) - first]
        if side:
            middle, end = start + (1 if side > 0 else len(new)), start + len(new) + 1
            swaps.append(Construction(start, end, (range(middle, end), range(start, middle)), _SWAP))
        at = tokens.stop
    keep(range(at, part.target.stop))
    return Sentence(tuple(items), (selected.blanks[0], *blanks[1:], selected.blanks[-1]), tuple(swaps))


def _kept(words: Sequence[str], text: str, source: Source) -> Unit:
    return unit_of(" ".join(words) or text, Word(text, "X", (tags.KEPT,))).with_markup(source.markup[0])
