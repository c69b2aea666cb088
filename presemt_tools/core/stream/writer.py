"""From sentences to a line of the stream."""

from collections.abc import Iterable
from functools import lru_cache

from presemt_tools.core.stream.model import Construction, Cost, Phrase, Sentence, Unit, Word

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
    """Many units recur."""
    if not unit.text:
        out = [f"[[{';'.join(unit.markup)}]]^" if unit.markup else "^", escape(unit.surface)]
        for reading in unit.readings:
            out.append("/")
            out.append(format_words(reading.words))
            if reading.plain:
                out.append(_format_cost(reading.cost))
        out.append("$")
        unit.text = "".join(out)
    return unit.text


def _write_phrase(phrase: Phrase, out: list[str]) -> None:
    out.append(f"^{phrase.type}<H:{phrase.head + 1}>" if phrase.size > 1 else f"^{phrase.type}")
    for order in phrase.orders:
        out.append(f"<O:{','.join([f'{at + 1}' for at in order.positions])}>{_format_cost(order.cost)}")
    for at in range(phrase.size):
        out.append(" " if at else "{")
        out.append(_format_unit(phrase.units[at]))
    out.append("}$")


def _format_stretch(start: int, end: int) -> str:
    return f"{start + 1}-{end}" if end - start > 1 else f"{end}"


def _write_construction(construction: Construction, out: list[str]) -> None:
    out.append(f"[^{_format_stretch(construction.start, construction.end)}{_format_cost(construction.cost)}{{")
    for at in range(len(construction.parts)):
        part = construction.parts[at]
        out.append(" " if at else "")
        if isinstance(part, Unit):
            out.append(_format_unit(part))
        else:
            out.append(_format_stretch(part.start, part.stop))
    out.append("}$]")


def _format_sentence(sentence: Sentence) -> str:
    out: list[str] = []
    for at in range(len(sentence.items)):
        out.append(sentence.blanks[at])
        item = sentence.items[at]
        if isinstance(item, Phrase):
            _write_phrase(item, out)
        else:
            out.append(_format_unit(item))
    for construction in sentence.constructions:
        _write_construction(construction, out)
    for last, jumps in sentence.jumps.items():
        out.append(f"[^{last}>{'/'.join(f'{word + 1}{_format_cost(cost)}' for word, cost in jumps)}$]")
    out.append(sentence.blanks[-1])
    return "".join(out)


def format_line(sentences: Iterable[Sentence]) -> str:
    return SENTENCE_BREAK.join([_format_sentence(each) for each in sentences])
