"""Verbs that stand last or second in their clause, where the target side of the sentence pairs has that habit.

    dass sie wird bald schreiben  ->  dass sie bald schreiben wird
    heute es regnet               ->  heute regnet es

Earlier stages move whole phrases, so they cannot part a verb from its auxiliary.
"""

from collections.abc import Container, Iterator, Mapping, Sequence

from presemt_tools.core.grammar.clauses import clauses, opens_subordinate_clause
from presemt_tools.core.grammar.subjects import subject_before
from presemt_tools.core.stream.model import Word

SECOND, PARTED = "second", "parted"
LAST = MAIN, SUBORDINATE, MARKED, HELPED = "last main", "last subordinate", "last marked", "last helped"
YES, NO = "yes", "no"
# A habit holds in this share of the cases, and was seen more often than a few slips of the tagger would explain.
_HABITUAL, _LEAST_COUNT = 0.7, 10


def is_habit(counts: Mapping[str, float]) -> bool:
    return counts.get(YES, 0) >= max(_HABITUAL * sum(counts.values()), _LEAST_COUNT)


def habits_of(counts: Mapping[str, Mapping[str, float]]) -> set[str]:
    """The groups that hold, by how often each did and did not."""
    return {group for group in (SECOND, PARTED, *LAST) if is_habit(counts.get(group, {}))}


def last_verbs(words: Sequence[Word]) -> Iterator[tuple[str, str]]:
    """The group of each verb that might end its clause, and whether it does."""
    for clause in verb_stretches(words):
        yield from ((group, YES if is_last else NO) for group, _, is_last in last_sites(words, clause))


def verb_stretches(words: Sequence[Word]) -> Iterator[range]:
    """Clauses with one finite verb at most. A conjunction that no verb follows does not end one."""
    joined: list[range] = []
    for clause in clauses(words):
        has_verb = any(word.is_verbal for word in words[clause.start : clause.stop])
        if joined and not has_verb and clause and words[clause.start - 1].tag == "CCONJ":
            clause = range(joined.pop().start, clause.stop)
        joined.append(clause)
    for clause in joined:
        finite = [at for at in clause if words[at].is_finite]
        end = finite[1] if len(finite) > 1 else clause.stop
        while end > clause.start and words[end - 1].tag == "PUNCT":
            end -= 1
        if end > clause.start:
            yield range(clause.start, end)


def unparted_clauses(words: Sequence[Word], asking: Container[str]) -> list[int]:
    """Where a clause starts after another with no mark and no `and` between them."""
    starts: list[int] = []
    has_finite, last = False, 0
    for at, word in enumerate(words):
        if word.tag in ("PUNCT", "CCONJ") and word.lemma != "-":
            has_finite = False
        elif opens_subordinate_clause(word) and has_finite and any(each.is_finite for each in words[at + 1 :]):
            starts.append(at - (words[at - 1].tag == "ADP" and word.tag != "SCONJ"))
            has_finite = False
        elif word.is_finite:
            subject = subject_before(words, at, asking) if has_finite else None
            if subject and subject.start > last:
                starts.append(subject.start - (words[subject.start - 1].small in asking))
            has_finite, last = True, at
    return starts


def _rank(verb: Word) -> int:
    """At the end of a clause, each verb comes after the one that it helps."""
    return 2 if verb.is_finite else 1 if verb.tag == "AUX" else 0


def is_marked(words: Sequence[Word], at: int) -> bool:
    """An infinitive after a particle or an adposition has a clause of its own."""
    return (
        at > 0 and words[at].has("VerbForm=Inf") and words[at - 1].tag in ("PART", "ADP") and not words[at - 1].features
    )


def infinitives(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Each clause's finite verb with the first infinitive that it has."""
    for clause in verb_stretches(words):
        finite = [at for at in clause if words[at].is_finite]
        others = [at for at in clause if words[at].is_verbal and not words[at].is_finite]
        if finite and others and words[others[0]].has("VerbForm=Inf"):
            yield finite[0], others[0]


def last_sites(words: Sequence[Word], clause: range, asking: Container[str] = ()) -> Iterator[tuple[str, range, bool]]:
    """From right to left, each verb that might end the clause: its group, its words, and whether it does."""
    has_finite = any(words[at].is_finite for at in clause)
    for at in reversed(clause):
        verb = words[at]
        has_marker = at > clause.start and is_marked(words, at)
        if not verb.is_verbal or not (has_marker or has_finite):
            continue
        if verb.is_finite:
            is_reported = (
                clause.start > 0 and words[clause.start - 1].lemma == "," and words[clause.start].small in asking
            )
            group = SUBORDINATE if is_reported or opens_subordinate_clause(words[clause.start]) else MAIN
        else:
            group = MARKED if has_marker else HELPED
        is_last = all(each.is_verbal and _rank(each) >= _rank(verb) for each in words[at + 1 : clause.stop])
        yield group, range(at - has_marker, at + 1), is_last
        if has_marker:
            return


def second_site(
    clause: Sequence[Word], asking: Container[str], is_opened: bool = False
) -> tuple[int, range | None] | None:
    """The finite verb of a main clause that opens with an adverb or an adposition, and a subject before that verb.

    It `is_opened` where something before it has taken the first place.
    """
    verb, first = next((at for at, word in enumerate(clause) if word.is_finite), None), clause[0]
    is_main = first.small not in asking and not opens_subordinate_clause(first)
    if verb is None or not is_main or not (is_opened or first.tag in ("ADV", "ADP")):
        return None
    subject = subject_before(clause, verb, asking)
    return verb, subject if subject and (is_opened or subject.start) else None
