"""What is shown, as plain text in rows and columns. The terminal and the page only draw it."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from string import punctuation
from typing import Any, NamedTuple

from presemt_tools.core.stream.model import Phrase, Reading, Sentence, Unit, orders_of, units_of
from presemt_tools.core.stream.paths import Paths
from presemt_tools.core.stream.tags import NEGATED

NOTHING, _NEGATED = "∅", "¬"
HEADINGS = "word", "sure", "source", "alternatives", "seen in"
# The brief view lists at most so many words below this confidence, and a sentence pair that is at least so similar.
_MOST_DOUBTS, _SURE, _SIMILAR = 10, 0.7, 0.5


class Alternative(NamedTuple):
    text: str
    cost: float
    detail: str = ""


class Column(NamedTuple):
    """A source word and what it may become, best first."""

    surface: str
    alternatives: Sequence[Alternative]
    is_head: bool = False


class Group(NamedTuple):
    """A phrase or, without a type, a lone word."""

    type: str
    columns: Sequence[Column]


class Reason(NamedTuple):
    subject: str
    text: str


class StageView(NamedTuple):
    name: str
    groups: Sequence[Group]
    reasons: Sequence[Reason]


class Explanation(NamedTuple):
    """Of one sentence. A saved stream has only stages."""

    stages: Sequence[StageView]
    source: str = ""
    translation: str = ""
    source_words: Sequence[str] = ()
    target_words: Sequence[str] = ()
    links: Sequence[tuple[int, int]] = ()
    draft: Mapping[str, Any] | None = None  # as `--json` has it


class Doubt(NamedTuple):
    """A word of the translation, all as text."""

    word: str
    confidence: str
    source: str
    alternatives: str
    example: str


def verdict(draft: Mapping[str, Any]) -> list[str]:
    """Where the translation comes from, and the nearest sentence pair."""
    if draft["origin"] == "memory":
        return ["From the memory: this is among the corrections or the sentence pairs."]
    lines = [f"Confidence {draft['confidence']:.0%}."]
    for each in draft["similar"][:1]:
        if each["similarity"] >= _SIMILAR:
            lines += [f"Nearest pair ({each['similarity']:.0%}): {each['source']}", f"→ {each['target']}"]
    return lines


def doubts(draft: Mapping[str, Any], shows_all: bool) -> list[Doubt]:
    """The least sure first. Unless it `shows_all`, only a few that are likely wrong."""
    words = sorted(draft["words"] if draft["origin"] != "memory" else (), key=itemgetter("confidence"))
    return [
        Doubt(each["text"], f"{each['confidence']:.0%}", each["source"], ", ".join(each["alternatives"]), _around(each))
        for each in (words if shows_all else [each for each in words if each["confidence"] < _SURE][:_MOST_DOUBTS])
    ]


def _around(word: Mapping[str, Any]) -> str:
    """A few words round this one in the translation that taught it."""
    words = word["example"]["target"].split() if word["example"] else []
    at = next((at for at, each in enumerate(words) if word["text"].lower() == each.lower().strip(punctuation)), None)
    at = next((at for at, each in enumerate(words) if word["text"].lower() in each.lower()), 0) if at is None else at
    return "… " * (at > 2) + " ".join(words[max(at - 2, 0) : at + 3]) + " …" * (at + 3 < len(words))


def visible(text: str) -> str:
    """Control characters are spelled out, so that a user's text cannot steer the terminal or break the page."""
    return "".join(ascii(sign)[1:-1] if unicodedata.category(sign) in ("Cc", "Cs", "Cn") else sign for sign in text)


def width(text: str) -> int:
    return sum(0 if unicodedata.combining(sign) else 1 + (unicodedata.east_asian_width(sign) in "WF") for sign in text)


def lemmas(reading: Reading) -> str:
    return " ".join(_NEGATED * word.has(NEGATED) + word.mark + word.lemma for word in reading.words) or NOTHING


def surfaces(units: Iterable[Unit]) -> str:
    return " ".join(dict.fromkeys(unit.surface for unit in units if unit.surface))


def _column(unit: Unit, is_head: bool) -> Column:
    def tags(reading: Reading) -> str:
        parts = [part for word in reading.words[-1:] for part in (word.tag, *word.features)]
        return " ".join(part.removesuffix("=Yes").rpartition("=")[2] for part in parts)

    return Column(unit.surface, [Alternative(lemmas(each), each.cost, tags(each)) for each in unit.readings], is_head)


def stage_view(name: str, sentence: Sentence, reasons: Iterable[Reason] = ()) -> StageView:
    """Each phrase in its best order; the other orders and the constructions are listed with the reasons."""
    groups, others = [], []
    for item in sentence.items:
        units, (best, *rest) = units_of(item), orders_of(item)
        kind, head = (item.type, item.head) if isinstance(item, Phrase) else ("", -1)
        groups.append(Group(kind, [_column(units[at], at == head and len(units) > 1) for at in best.positions]))
        if rest:
            said = (f"{' '.join(units[at].word.lemma for at in each.positions)} +{each.cost:.2f}" for each in rest)
            others.append(Reason(surfaces(units), "other orders: " + "; ".join(said)))
    return StageView(name, groups, [*reasons, *others, *_constructions(sentence)])


def _constructions(sentence: Sentence) -> list[Reason]:
    words = [each.unit for each in Paths(sentence).words] if sentence.constructions else []
    offered: dict[str, list[str]] = {}
    for each in sentence.constructions:
        said = (
            lemmas(part.readings[0]) if isinstance(part, Unit) else f"[{surfaces(words[part.start : part.stop])}]"
            for part in each.parts
        )
        offered.setdefault(surfaces(words[each.start : each.end]), []).append(f"{' '.join(said)} {each.cost:+.2f}")
    return [Reason(subject, "as a whole: " + "; ".join(texts)) for subject, texts in offered.items()]
