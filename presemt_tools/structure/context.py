"""The clues about a source word's surroundings on which its translation may depend."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from presemt_tools import tags
from presemt_tools.stream.model import NO_WORD, Item, Phrase, Unit, Word, units_of
from presemt_tools.structure.clauses import Clause
from presemt_tools.structure.templates import describe

_VERB_FEATURES = ("VerbForm", "Mood", "Tense")


class Place(NamedTuple):
    """A source word in its sentence, after the phrases have been put in target order."""

    unit: Unit
    word: Word
    clues: tuple[str, ...]
    # Words that the source lacks, such as an article or a subject, can be inserted before one word of a phrase.
    gap: str
    gap_clues: tuple[str, ...]


class _Facts(NamedTuple):
    lemma: str
    kind: str  # the lemma of a function word, else the tag
    tag: str
    verb_form: str
    agreement: str


@lru_cache(maxsize=1 << 16)
def _facts(word: Word) -> _Facts:
    lemma = word.lemma.lower()
    tag = word.tag or "edge"
    if word.feature("NumForm"):
        lemma = "0" * len(lemma)
    elif word.tag == "PUNCT" and word.features:
        lemma = word.feature("PunctSide")
    is_closed = word.tag in tags.FUNCTION or word.tag == "PUNCT" or tags.NEGATION in word.features
    verb_form = ".".join(filter(None, map(word.feature, _VERB_FEATURES)))
    if word.tag in tags.NOMINAL and word.lemma[:1].isupper():
        tag = f"{tag}.{word.feature('NameType') or 'capital'}"
    kind = lemma if is_closed else f"{tag}.{word.feature('VerbForm')}".rstrip(".")
    return _Facts(lemma, kind, tag, verb_form, word.feature("Person") + word.feature("Number"))


@lru_cache(maxsize=1 << 16)
def _own_clues(word: Word) -> tuple[str, ...]:
    facts = _facts(word)
    return (
        "any",
        f"is {facts.lemma}",
        f"tag {facts.tag}",
        f"form {facts.verb_form}",
        f"is {facts.lemma} {facts.verb_form}",
        *word.features,
    )


def places(items: Sequence[Item]) -> Iterator[Place]:
    units = [unit for item in items for unit in units_of(item)]
    words = [unit.word for unit in units]
    facts = [_facts(NO_WORD), *map(_facts, words), _facts(NO_WORD), _facts(NO_WORD)]
    heads = [_facts(item.word) for item in items]
    asks = any(word.lemma == "?" for word in words[-2:])
    clause = Clause()
    governor = last_verb = facts[0]
    at = 0
    for number, item in enumerate(items):
        size = len(units_of(item))
        head = heads[number]
        own = facts[at + 1 : at + 1 + size]
        verb = next((each for each in own if each.verb_form), facts[0])
        following = facts[at + 1 + size]
        shared = (
            f"head {head.lemma}",
            f"head tag {head.tag} {head.agreement}",
            f"verb {verb.verb_form}",
            f"governor {governor.lemma}",
            f"governor tag {governor.tag} {head.tag}",
            f"last verb {last_verb.verb_form} {verb.verb_form}",
            f"then {following.kind}",
            f"after phrase {facts[at].kind} {verb.verb_form}",
        )
        gap_at = _gap_position(item)
        for offset in range(size):
            before, this, after = facts[at : at + 3]
            clues = (
                *_own_clues(words[at]),
                *shared,
                f"left {before.lemma}",
                f"left kind {before.kind}",
                f"left kind {before.kind} {this.verb_form}",
                f"right {after.lemma}",
                f"right form {after.verb_form}",
                f"left form {before.verb_form}",
                f"right kind {after.kind}",
                f"right kinds {after.kind} {facts[at + 3].kind}",
                f"between {before.tag} {after.tag}",
            )
            if offset == gap_at and isinstance(item, Phrase):
                finite = verb.verb_form.partition(".")[0]
                gap_clues = (
                    *clues,
                    f"starts {this.kind}",
                    f"starts {this.kind} {head.agreement} {before.kind}",
                    f"subject {clause.subject} {finite}",
                    f"subject {clause.subject} {finite} {verb.agreement}",
                    f"subject {clause.subject} {finite} {this.kind} {verb.agreement}",
                    f"person {verb.agreement}",
                    f"asks {asks} {finite}",
                    f"next phrase {describe(items[number + 1]) if number + 1 < len(items) else ''} {finite}",
                )
                yield Place(units[at], words[at], clues, item.type, gap_clues)
            else:
                yield Place(units[at], words[at], clues, "", ())
            at += 1
        clause = clause.after(item)
        if isinstance(item, Phrase):
            governor = head
            last_verb = verb if verb.verb_form.startswith("Fin") else last_verb


def _gap_position(item: Item) -> int | None:
    """After any adpositions that lead the phrase."""
    return next((at for at, unit in enumerate(units_of(item)) if unit.word.tag != "ADP"), None)
