"""Turning definitions and glosses that were written for people into translations.

(familiar) to provoke, incite; a person who does that  ->  provoke, incite
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import takewhile

from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import Entry, Skipped, sense_weight, tidy
from presemt_tools.learning.dictionaries.glosses import without_asides
from presemt_tools.learning.dictionaries.names import any_of, key_of, name_lists

# The most words of a translation, and of one that is taken from a longer definition.
_MOST_WORDS, _BRIEF = 4, 2
_BRACKETS = re.compile(r"\[[^\[\]]*\]")
_LABELS = re.compile(r"\s*\(([^()]*)\)")
_ALTERNATIVES = re.compile(r"[^\W\d]{2,}(?: ?/ ?[^\W\d]{2,})+")
# The weight of a sense that is labelled as archaic, colloquial or the like.
_MARKED = 0.3


@cache
def _citation(tag: str) -> re.Pattern[str]:
    key = {"VERB": "infinitive", "AUX": "infinitive", "NOUN": "article"}.get(tag)
    return re.compile(f"^(?:{any_of('placeholders', key)}) " if key else "(?!)")


@cache
def _not_translation() -> re.Pattern[str]:
    remark, last = (any_of("placeholders", key) for key in ("remark", "last"))
    return re.compile(rf"[,;] (?:{remark})(?![^ ,:;])[^;]*|(?<=[,;]) (?:{last})(?= )")


def bare(text: str, tag: str) -> str:
    """Without remarks, and without the particle or article that a word is cited with."""
    return text if text.isalpha() else _citation(tag).sub("", tidy(_without_remarks(text)))


def entries_of(source: Word, senses: Iterable[str], skipped: Skipped) -> Iterator[Entry]:
    """Each sense lists its translations with commas or semicolons between them."""
    seen: set[str] = set()
    for rank, sense in enumerate(senses):
        labels = match[1].split(",") if (match := _LABELS.match(sense)) else ()
        weight = sense_weight(rank) * (_MARKED if any(key_of("labels", each) == "marked" for each in labels) else 1.0)
        texts = [text for part in _without_remarks(sense).split(";") for text in _translations(part, source.tag)]
        if not texts:
            skipped["a sense with no short translation"] += 1
        for place, text in enumerate(text for text in texts if text not in seen):
            seen.add(text)
            yield Entry(source, Word(text, source.tag), weight * sense_weight(2 * place))


def _without_remarks(sense: str) -> str:
    return _not_translation().sub("", _BRACKETS.sub("", without_asides(sense)))


def _translations(part: str, tag: str) -> list[str]:
    """A comma in a long definition parts clauses. Only brief words before it, or beside a colon, are translations."""
    found: list[str] = []
    for side in f"{part} ".split(": "):
        first, *others = map(tidy, side.split(","))
        items = (first, *takewhile(lambda text: not _is_apposition(text), others))
        texts = [bare(text, tag).rstrip(".!? ") for text in items]
        is_plain = side == f"{part} " and all(text.count(" ") < _MOST_WORDS for text in texts)
        found += texts if is_plain else takewhile(lambda text: text.count(" ") < _BRIEF, texts)
    found = [each.strip() for text in found for each in (text.split("/") if _ALTERNATIVES.fullmatch(text) else [text])]
    # A sign alone stands for a missing gloss, or is MDF's `*` for "do not reverse".
    return [text for text in found if any(map(str.isalnum, text)) and "/" not in text and "." not in text[:2]]


def _is_apposition(text: str) -> bool:
    """Whether it explains the word before the comma, as in `monarchy, a form of government`."""
    return _citation("NOUN").sub("", text) != text and text.count(" ") > _BRIEF


def gist(definition: str, tag: str) -> str:
    """The words of a long definition up to its first function word: `handle` for `handle of a short tool`."""
    words = definition.split(" ")
    names = name_lists("placeholders")
    ends = {*names["preposition"], *names["article"], *names["link"]}
    size = next((at for at, word in enumerate(words) if at and word in ends), 0)
    return " ".join(words[:size]) if len(words) >= _MOST_WORDS and tag in ("NOUN", "VERB") and size <= _BRIEF else ""
