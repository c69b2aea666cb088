"""Verbs that stand last or second in their clause, where the target side of the sentence pairs has that habit.

    dass sie wird bald schreiben  ->  dass sie bald schreiben wird
    heute es regnet               ->  heute regnet es

Earlier stages move whole phrases, so they cannot part a verb from its auxiliary.
"""

from collections.abc import Container, Iterator, Sequence

from presemt_tools.grammar.clauses import clauses, is_finite, opens_subordinate_clause
from presemt_tools.grammar.subjects import subject_before
from presemt_tools.stream.model import Word

SECOND = "second"
LAST = _MAIN, _SUBORDINATE, _MARKED, _HELPED = "last main", "last subordinate", "last marked", "last helped"


def verb_stretches(words: Sequence[Word]) -> Iterator[range]:
    """Clauses with one finite verb at most. A conjunction that no verb follows does not end one."""
    joined: list[range] = []
    for clause in clauses(words):
        has_verb = any(word.is_verbal for word in words[clause.start : clause.stop])
        if joined and not has_verb and clause and words[clause.start - 1].tag == "CCONJ":
            clause = range(joined.pop().start, clause.stop)
        joined.append(clause)
    for clause in joined:
        finite = [at for at in clause if is_finite(words[at])]
        end = finite[1] if len(finite) > 1 else clause.stop
        while end > clause.start and words[end - 1].tag == "PUNCT":
            end -= 1
        if end > clause.start:
            yield range(clause.start, end)


def _rank(verb: Word) -> int:
    """At the end of a clause, each verb comes after the one that it helps."""
    return 2 if is_finite(verb) else 1 if verb.tag == "AUX" else 0


def _is_marked(words: Sequence[Word], at: int) -> bool:
    """An infinitive after a particle or an adposition has a clause of its own."""
    return (
        at > 0 and words[at].has("VerbForm=Inf") and words[at - 1].tag in ("PART", "ADP") and not words[at - 1].features
    )


def last_sites(words: Sequence[Word], clause: range) -> Iterator[tuple[str, range, bool]]:
    """From right to left, each verb that might end the clause: its group, its words, and whether it does."""
    has_finite = any(is_finite(words[at]) for at in clause)
    for at in reversed(clause):
        verb = words[at]
        is_marked = at > clause.start and _is_marked(words, at)
        if not verb.is_verbal or not (is_marked or has_finite):
            continue
        if is_finite(verb):
            group = _SUBORDINATE if opens_subordinate_clause(words[clause.start]) else _MAIN
        else:
            group = _MARKED if is_marked else _HELPED
        is_last = all(each.is_verbal and _rank(each) >= _rank(verb) for each in words[at + 1 : clause.stop])
        yield group, range(at - is_marked, at + 1), is_last
        if is_marked:
            return


def second_site(words: Sequence[Word], clause: range, asking: Container[str]) -> tuple[int, range | None] | None:
    """The finite verb of a main clause that opens with an adverb or an adposition, and a subject before that verb."""
    verb, first = next((at for at in clause if is_finite(words[at])), None), words[clause.start]
    if verb is None or first.tag not in ("ADV", "ADP") or first.small in asking or opens_subordinate_clause(first):
        return None
    subject = subject_before(words, verb, asking)
    return verb, subject if subject and subject.start > clause.start else None
