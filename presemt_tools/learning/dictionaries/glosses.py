"""Turning the wording of a dictionary for people into lemmas."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import CITED_WITH, EMPTY_SIDE, Entry, Skipped, tidy
from presemt_tools.learning.dictionaries.names import is_plural, key_of, name_lists, part_of_speech

_LABEL_WEIGHTS = {"common": 0.8, "marked": 0.3, "name": 1.0, "": 0.5}
_PLURAL = 0.1
# A verb that has lost its reflexive or its preposition may mean something else without it.
_INCOMPLETE = 0.5
_MOST_WORDS = 6
_ASIDE = re.compile(r"\([^()]*\)")
_ALTERNATIVE_WORDS = re.compile(r"[^ /]{3,}(?: ?/ ?[^ /]{3,})+")
_NOT_A_LEMMA = re.compile(r"…|\.\.\.|^-\w|\w-$|[()\[\]<>{}]")


class Gloss(NamedTuple):
    """A headword or a translation as it is printed."""

    text: str
    grammar: str = ""
    labels: tuple[str, ...] = ()


class _Lemmas(NamedTuple):
    texts: Sequence[str]
    weight: float = 1.0
    loss: str = ""
    reflexive: str = ""


def pair_glosses(headword: Gloss, translations: Sequence[Gloss], weight: float, skipped: Skipped) -> Iterator[Entry]:
    """The entries of one sense. Both sides get the part of speech that either has."""
    for translation in translations:
        tag, share, may_be_name = _judge(headword.grammar, translation.grammar, headword.labels + translation.labels)
        sources, targets = _lemmas(headword.text, tag == "VERB"), _lemmas(translation.text, tag == "VERB")
        if loss := sources.loss or targets.loss:
            skipped[loss] += 1
            continue
        share *= weight * min(sources.weight, targets.weight)
        for source in sources.texts:
            for target in targets.texts:
                own_tag = "PROPN" if may_be_name and source[0].isupper() and target[0].isupper() else tag
                yield Entry(_word(source, own_tag, sources), _word(target, own_tag, targets), share)


def _word(text: str, tag: str, lemmas: _Lemmas) -> Word:
    return Word(text, tag, (f"{CITED_WITH}={lemmas.reflexive}",) if lemmas.reflexive else ())


def without_asides(text: str) -> str:
    while "(" in text and (shorter := _ASIDE.sub("", text)) != text:
        text = shorter
    return text


@lru_cache(maxsize=4096)
def is_subject_field(label: str) -> bool:
    return key_of("labels", label) in ("", "name")


@lru_cache(maxsize=1 << 16)
def _judge(grammar: str, other_grammar: str, labels: tuple[str, ...]) -> tuple[str, float, bool]:
    tag = part_of_speech(grammar) or part_of_speech(other_grammar)
    kinds = {key_of("labels", label) for label in labels}
    weight = min((_LABEL_WEIGHTS[kind] for kind in kinds), default=1.0)
    if tag in tags.NOMINAL and (is_plural(grammar) or is_plural(other_grammar)):
        weight *= _PLURAL
    return tag, weight, tag == "NOUN" and "name" in kinds


@lru_cache(maxsize=1024)
def _lemmas(text: str, is_verb: bool) -> _Lemmas:
    text = tidy(without_asides(text))
    if text.isalpha():
        return _Lemmas((text,))
    weight, reflexive = 1.0, ""
    placeholders = _placeholders(is_verb)
    if found := list(placeholders.finditer(text)):
        weight = _INCOMPLETE if any(match["preposition"] or match["reflexive"] for match in found) else 1.0
        reflexive = found[0]["reflexive"] or "" if found[0].start() == 0 else ""
        text = " ".join(placeholders.sub("", text).split())
    if not text:
        return _Lemmas((), loss=EMPTY_SIDE)
    spaces = text.count(" ")
    if spaces >= _MOST_WORDS or (spaces > 1 and text[-1] in ".!?") or ", " in text:
        return _Lemmas((), loss="a sentence or a long phrase")
    if _NOT_A_LEMMA.search(text):
        return _Lemmas((), loss="an affix or a phrase with a gap")
    if "/" in text:
        if _ALTERNATIVE_WORDS.fullmatch(text):
            return _Lemmas([word.strip() for word in text.split("/")], weight, reflexive=reflexive)
        if spaces:
            return _Lemmas((), loss="a phrase with alternatives after `/`")
    return _Lemmas((text,), weight, reflexive=reflexive)


@cache
def _placeholders(is_verb: bool) -> re.Pattern[str]:
    """A run of placeholders. Its groups tell whether it holds a reflexive or a preposition."""
    names = {key: "|".join(map(re.escape, names)) for key, names in name_lists("placeholders").items()}
    objects, prepositions = (rf"(?:{names[key]})(?: ?/ ?(?:{names[key]}))*" for key in ("object", "preposition"))
    reflexive, infinitive = (names[key] if is_verb else "(?!)" for key in ("reflexive", "infinitive"))
    item = rf"(?:{objects}|(?P<reflexive>{reflexive}))(?: |$)"
    governed = rf"(?P<preposition>{prepositions}) (?:{objects}|{reflexive})(?: |$)"
    # A preposition whose object ends the lemma belongs to the verb before it, so it starts no run.
    start = rf"^|(?<= )(?!{prepositions} (?:{objects}|{reflexive})$)"
    return re.compile(rf"(?:{start})(?:{item}|{governed}|^(?:{infinitive}) )+")
