"""Turning definitions and glosses that were written for people into translations.

(familiar) to provoke, incite; a person who does that  ->  provoke, incite
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from presemt_tools.dictionaries.entry import Entry, Skipped, sense_weight, tidy
from presemt_tools.dictionaries.glosses import without_asides
from presemt_tools.dictionaries.names import key_of, name_lists
from presemt_tools.stream.model import Word

_MOST_WORDS = 4
_BRACKETS = re.compile(r"\[[^\[\]]*\]")
_LABELS = re.compile(r"\s*\(([^()]*)\)")
# A gloss in capitals and digits, as in 2SG or OBJ, names a category. A lone letter may be a word.
_CATEGORY = re.compile(r"[-=]?(?:[A-Z\d]{2,}|\d)(?:[.:][A-Z\d]+)*[-=]?")
_MARKED = 0.3


def _listed(topic: str, key: str) -> str:
    return "|".join(map(re.escape, name_lists(topic)[key]))


@cache
def _citation(tag: str) -> re.Pattern[str]:
    key = {"VERB": "infinitive", "AUX": "infinitive", "NOUN": "article"}.get(tag)
    return re.compile(f"^(?:{_listed('placeholders', key)}) " if key else "(?!)")


@cache
def _pointer() -> re.Pattern[str]:
    return re.compile(rf"(?:^| )(?:{_listed('labels', 'pointer')}) (\S+)$", re.IGNORECASE)


def bare(text: str, tag: str) -> str:
    """Without remarks in brackets, and without the particle or article that a word is cited with."""
    return _citation(tag).sub("", tidy(_BRACKETS.sub("", without_asides(text)))) if not text.isalpha() else text


def pointed_to(definition: str) -> str:
    """The lemma, if the definition only says that the headword is a form of it."""
    match = _pointer().search(tidy(without_asides(definition)).rstrip(".:"))
    return match[1] if match else ""


def from_gloss(gloss: str) -> str:
    """An interlinear gloss joins its words with stops or underscores."""
    parts = (part.strip() for part in gloss.split(";"))
    return "; ".join(
        re.sub(r"(?<=\w)[._](?=\w)", " ", part).strip("-=") for part in parts if not _CATEGORY.fullmatch(part)
    )


def entries_of(source: Word, senses: Iterable[str], skipped: Skipped) -> Iterator[Entry]:
    """Each sense lists its translations with commas or semicolons between them."""
    seen: set[str] = set()
    for rank, sense in enumerate(senses):
        labels = match[1].split(",") if (match := _LABELS.match(sense)) else ()
        weight = sense_weight(rank) * (_MARKED if any(key_of("labels", each) == "marked" for each in labels) else 1.0)
        groups = [[bare(tidy(text), source.tag).rstrip(".!?") for text in group.split(",")] for group in _parts(sense)]
        # A comma in a long definition parts clauses, and not translations.
        texts = [text for group in groups if all(each.count(" ") < _MOST_WORDS for each in group) for text in group]
        texts = [text for text in texts if text and "/" not in text and ":" not in text]
        if not texts:
            skipped["a sense with no short translation"] += 1
        for place, text in enumerate(text for text in texts if text not in seen):
            seen.add(text)
            yield Entry(source, Word(text, source.tag), weight * sense_weight(2 * place))


def _parts(sense: str) -> list[str]:
    return _BRACKETS.sub("", without_asides(sense)).split(";")
