"""From sentences to a line of the stream."""

from collections.abc import Iterable
from functools import lru_cache

from presemt_tools.stream.model import Construction, Item, Phrase, Sentence, Unit, Word

SENTENCE_BREAK = "^<sent>$"
RESERVED = "[]{}^$/\\@<>"
_TEXT_ESCAPES = str.maketrans({character: "\\" + character for character in RESERVED})
_LEMMA_ESCAPES = str.maketrans({character: "\\" + character for character in RESERVED + "#+*"})


def escape(text: str) -> str:
    return text if text.isalpha() else text.translate(_TEXT_ESCAPES)


@lru_cache(maxsize=1 << 16)
def format_words(words: tuple[Word, ...]) -> str:
    return "+".join(map(_format_word, words))


def _format_word(word: Word) -> str:
    lemma = word.lemma if word.lemma.isalpha() else word.lemma.translate(_LEMMA_ESCAPES)
    return word.mark + lemma + _format_tags(word.tag, word.features)


@lru_cache(maxsize=1 << 12)
def _format_tags(tag: str, features: tuple[str, ...]) -> str:
    return "".join(f"<{escape(each)}>" for each in (tag, *features)) if tag else ""


@lru_cache(maxsize=1 << 12)
def _format_cost(cost: float) -> str:
    return f"<W:{cost:g}>" if cost else ""


@lru_cache(maxsize=1 << 14)
def _format_unit(unit: Unit) -> str:
    readings = "/".join([format_words(words) + _format_cost(cost) for words, cost in unit.readings])
    markup = f"[[{';'.join(unit.markup)}]]" if unit.markup else ""
    return f"{markup}^{escape(unit.surface)}/{readings}$"


def _format_item(item: Item) -> str:
    if not isinstance(item, Phrase):
        return _format_unit(item)
    head = f"<H:{item.head + 1}>" if len(item.units) > 1 else ""
    orders = "".join(
        [f"<O:{','.join([str(at + 1) for at in positions])}>{_format_cost(cost)}" for positions, cost in item.orders]
    )
    return f"^{item.type}{head}{orders}{{{' '.join(map(_format_unit, item.units))}}}$"


def _format_stretch(start: int, end: int) -> str:
    return f"{start + 1}-{end}" if end - start > 1 else str(end)


def _format_construction(construction: Construction) -> str:
    start, end, parts, cost = construction
    texts = [_format_unit(part) if isinstance(part, Unit) else _format_stretch(part.start, part.stop) for part in parts]
    return f"[^{_format_stretch(start, end)}{_format_cost(cost)}{{{' '.join(texts)}}}$]"


def _format_sentence(sentence: Sentence) -> str:
    pairs = zip(sentence.blanks, sentence.items, strict=False)
    items = "".join([blank + _format_item(item) for blank, item in pairs])
    return items + "".join(map(_format_construction, sentence.constructions)) + sentence.blanks[-1]


def format_line(sentences: Iterable[Sentence]) -> str:
    return SENTENCE_BREAK.join(map(_format_sentence, sentences))
