"""Gathering the verbs of a clause, in a language that puts some of them last.

    sie hat das Buch gelesen          ->  sie hat gelesen das Buch
    dass sie das Buch gelesen hat     ->  dass sie hat gelesen das Buch

Both sides of the sentence pairs are learned from in this order, so that a verb and its auxiliary translate together.
tgen puts the target's verbs back, by the same habits.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from presemt_tools.core.grammar import verb_places
from presemt_tools.core.grammar.clauses import opens_subordinate_clause
from presemt_tools.core.grammar.verb_places import is_marked, verb_stretches
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word

_IN_NOUN_PHRASE = tags.NOMINAL | {"DET", "ADJ", "NUM", "X"}


@dataclass
class Gathering:
    verbs: list[int]  # in their new order
    place: int  # the word that they go before
    is_helped: bool  # They follow their finite verb.


def gatherings(words: Sequence[Word], habits: Container[str]) -> list[Gathering]:
    """`habits` has the groups of verbs that stand last. Where all do, that is for the order of phrases to learn."""
    found: list[Gathering] = []
    is_subordinate = False
    if not habits or verb_places.MAIN in habits:
        return found
    for clause in verb_stretches(words):
        is_joined = clause.start > 0 and words[clause.start - 1].tag == "CCONJ"
        opener = _opener(words, clause)
        is_subordinate = opener is not None or (is_joined and is_subordinate)
        if not (tail := _last_verbs(words, clause)):
            continue
        verbs = _helpers_first(words, tail)
        start = clause.start if opener is None else opener + 1
        finite = [at for at in range(clause.start, tail.start) if words[at].is_finite]
        has_marker = not words[verbs[0]].is_verbal
        if finite:
            if (verb_places.MARKED if has_marker else verb_places.HELPED) in habits:
                found.append(Gathering(verbs, finite[0] + 1, not has_marker))
        elif words[verbs[0]].is_finite:
            if is_subordinate and verb_places.SUBORDINATE in habits:
                is_subject = opener is not None and words[opener].tag == "PRON" and words[opener].has("Case=Nom")
                found.append(Gathering(verbs, start if is_subject else subject_end(words, start, tail.start), False))
        elif verb_places.MARKED in habits if has_marker else is_joined and verb_places.HELPED in habits:
            found.append(Gathering(verbs, min(start, tail.start), False))
    return found


def _opener(words: Sequence[Word], clause: range) -> int | None:
    """A conjunction or a relative pronoun; or, inside a sentence, a question word."""
    first = words[clause.start]
    asks = first.has("PronType=Int") and clause.start > 0
    return clause.start if opens_subordinate_clause(first) or asks else None


def _last_verbs(words: Sequence[Word], clause: range) -> range:
    """The last run of verbs, with the marker of an infinitive. A main clause's finite verb is never part of one."""
    end = clause.stop
    while end > clause.start and not words[end - 1].is_verbal:
        end -= 1
    start = end
    while start > clause.start and (words[start - 1].is_verbal or (start < end and is_marked(words, start))):
        if start < end and words[start - 1].is_finite:
            break
        start -= 1
    return range(start, end)


def _helpers_first(words: Sequence[Word], tail: range) -> list[int]:
    """In reverse, but a marker stays before its infinitive."""
    verbs: list[int] = []
    for at in reversed(tail):
        verbs.insert(len(verbs) - (not words[at].is_verbal), at)
    return verbs


def subject_end(words: Sequence[Word], start: int, end: int) -> int:
    """After the first noun phrase that could be the subject; `start` if there is none."""
    at = start
    while at < end:
        first, word = at, words[at]
        if word.tag == "PRON" and word.feature("Case") in ("", "Nom"):
            return at + 1
        at = _phrase_end(words, at + (word.tag == "ADP"), end)
        if word.tag in _IN_NOUN_PHRASE and words[at - 1].tag in (*tags.NOMINAL, "X"):
            while at < end and (words[at].tag == "CCONJ" or words[at].has("Case=Gen")):
                at = _phrase_end(words, at + (words[at].tag == "CCONJ"), end)
            return at
        at = max(at, first + 1)
    return start


def _phrase_end(words: Sequence[Word], start: int, end: int) -> int:
    """Of the simple noun phrase or the lone word that starts here."""
    at = start
    while at < end and words[at].tag in _IN_NOUN_PHRASE and not words[at].is_nominal:
        at += 1
    if at < end and words[at].is_nominal:
        at += 1
        while at < end and (words[at].tag == "PROPN" or words[at].lemma == "-" or words[at - 1].lemma == "-"):
            at += 1
    return min(max(at, start + 1), end)
