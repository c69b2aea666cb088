"""From sentences to a line of the stream."""

from collections.abc import Iterable
from functools import lru_cache

from presemt_tools.core.stream.model import Construction, Cost, Item, Sentence, Unit, Word, units_of

SENTENCE_BREAK = "^<sent>$"
RESERVED = "[]{}^$/\\@<>"
_TEXT_ESCAPES = str.maketrans({character: "\\" + character for character in RESERVED})
_LEMMA_ESCAPES = str.maketrans({character: "\\" + character for character in RESERVED + "#+*"})


def escape(text: str) -> str:
    return text if text.isalpha() or (len(text) < 2 and text not in RESERVED) else text.translate(_TEXT_ESCAPES)


@lru_cache(1 << 16)
def format_words(words: tuple[Word, ...]) -> str:
    return "+".join(map(_format_word, words))


def _format_word(word: Word) -> str:
    lemma = word.lemma if word.lemma.isalpha() else word.lemma.translate(_LEMMA_ESCAPES)
    return word.mark + lemma + _format_tags(word.tag, word.features)


@lru_cache(1 << 12)
def _format_tags(tag: str, features: tuple[str, ...]) -> str:
    return "".join(f"<{escape(each)}>" for each in (tag, *features)) if tag else ""


@lru_cache(maxsize=1 << 12)
def _format_cost(cost: Cost) -> str:
    return f"<W:{cost:g}>" if cost else ""


def _format_unit(unit: Unit) -> str:
    """Many units recur, so each keeps its text."""
    if not unit.text:
        readings = "/".join([format_words(each.words) + _format_cost(each.plain) for each in unit.readings])
        markup = f"[[{';'.join(unit.markup)}]]" if unit.markup else ""
        unit.text = f"{markup}^{escape(unit.surface)}/{readings}$"
    return unit.text


@lru_cache(1 << 12)
def _format_positions(positions: tuple[int, ...]) -> str:
    return f"<O:{','.join([f'{at + 1}' for at in positions])}>"


def _format_item(item: Item) -> str:
    units = " ".join([_format_unit(unit) for unit in units_of(item)])
    if not item.type:
        return units
    orders = "".join([_format_positions(order.positions) + _format_cost(order.plain) for order in item.orders])
    return f"^{item.type}{f'<H:{item.head + 1}>' if item.size > 1 else ''}{orders}{{{units}}}$"


def _format_stretch(start: int, end: int) -> str:
    return f"{start + 1}-{end}" if end - start > 1 else f"{end}"


def _format_construction(own: Construction) -> str:
    parts = [
        _format_stretch(part.start, part.stop) if isinstance(part, range) else _format_unit(part) for part in own.parts
    ]
    return f"[^{_format_stretch(own.start, own.end)}{_format_cost(own.cost)}{{{' '.join(parts)}}}$]"


def _format_sentence(sentence: Sentence) -> str:
    out = [blank + _format_item(item) for blank, item in zip(sentence.blanks, sentence.items, strict=False)]
    out += map(_format_construction, sentence.constructions)
    for last, jumps in sentence.jumps.items():
        out.append(f"[^{last}>{'/'.join([f'{word + 1}{_format_cost(cost)}' for word, cost in jumps])}$]")
    return "".join(out) + sentence.blanks[-1]


def format_line(sentences: Iterable[Sentence]) -> str:
    return SENTENCE_BREAK.join([_format_sentence(each) for each in sentences])
