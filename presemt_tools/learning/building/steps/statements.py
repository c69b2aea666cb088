"""Bringing the sentence pairs into the form in which ssel sees and says a clause: as a statement, with no negator."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import NEGATOR, clauses, is_negator
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.alignment.pairs import Chunker, SentencePair
from presemt_tools.learning.classifier import Example, write_classifier
from presemt_tools.learning.tgen.clause_forms import Habits, Negation
from presemt_tools.ssel.transfer import negation
from presemt_tools.ssel.transfer.negation import NegatorTaker, negator_changes, negators
from presemt_tools.tgen.paradigms import Paradigms


def with_verb(pair: SentencePair, paradigms: Paradigms, chunker: Chunker) -> SentencePair:
    """Where only the source has a verb, the target's tagger has missed one: the first word after a subject."""
    words = pair.target
    if any(word.is_verbal for word in words) or not any(each.is_finite for each in pair.source):
        return pair
    for to, unit in enumerate(pair.target_units[1:], 1):
        if words[to].tag in ("NOUN", "ADJ") and words[to - 1].tag in (*tags.NOMINAL, "PRON") and unit.surface.islower():
            analyses = (Word(lemma, "VERB", own) for lemma, own in paradigms.lemmas(unit.surface, "VERB"))
            if verb := next((each for each in analyses if each.is_finite), None):
                units = dict(enumerate(pair.target_units)) | {to: unit.with_word(verb)}
                return pair.edited(pair.sentence, range(len(pair.source)), units, chunker)
    return pair


def as_statement(pair: SentencePair, habits: Habits, unused_marks: frozenset[str], chunker: Chunker) -> SentencePair:
    unused = {at: None for at, word in enumerate(pair.source) if word.lemma in unused_marks and len(pair.source) > 1}
    kept = [at for at in range(len(pair.source)) if at not in unused] or range(len(pair.source))
    sentence = with_units(pair.sentence, unused) if len(kept) < len(pair.source) else pair.sentence
    return pair.edited(sentence, kept, habits.statement(pair.target_units), chunker)


def without_negators(
    pairs: Sequence[SentencePair], habits: Habits, chunker: Chunker, table: Path
) -> list[SentencePair]:
    """The pairs must be linked. Which negators belong to their verbs is learned here, and written to `table`."""
    negations = [list(habits.negations(pair.target)) for pair in pairs]
    lessons = zip(pairs, negations, strict=True) if any(negations) else ()
    counts = Counter(word.lemma for pair in pairs for word in pair.source if is_negator(word))
    plainest = max(counts, key=counts.__getitem__, default="")
    write_classifier((each for pair, own in lessons for each in _examples(pair, own, plainest)), table)
    take = NegatorTaker(Classifier(table))
    return [
        _without(pair, take.taken(pair.source), own, habits, chunker) if any(negations) else pair
        for pair, own in zip(pairs, negations, strict=True)
    ]


def _partner(pair: SentencePair, negator: int, verb: int, negations: Sequence[Negation]) -> Negation | None:
    linked = {*pair.links.get(negator, ()), *pair.links.get(verb, ())}
    found = [each for each in negations if not linked.isdisjoint(each)]
    return next(iter(found or (negations if negator not in pair.links and len(negations) == 1 else ())), None)


def _examples(pair: SentencePair, negations: Sequence[Negation], plainest: str) -> Iterator[Example]:
    plain = {pair.target[each.negator].lemma for each in negations}
    for at, verb, features in negators(pair.source):
        group = negation.group_of(pair.source, at, verb)
        partner = _partner(pair, at, verb, negations)
        translation = pair.target[pair.main_word(at)] if at in pair.links else None
        is_own = pair.source[at].lemma == plainest or not _other_negatives(pair, at)
        if partner and is_own and (translation is None or translation.lemma in plain):
            yield Example(group, features, negation.TAKEN)
            clause = next(each for each in clauses(pair.source) if at in each)
            for other in clause:
                if other != at and pair.source[other].has(tags.NEGATION) and other in pair.links:
                    is_negative = pair.target[pair.main_word(other)].has(tags.NEGATION)
                    yield Example(negation.CONCORD, (), negation.KEPT if is_negative else negation.LOST)
        elif others := _other_negatives(pair, at):
            if not partner and pair.source[at].lemma == plainest:
                yield Example(group, features, negation.SPARE)
            elif not partner and not any(pair.source[each].lemma == plainest for each in others):
                yield Example(group, features, negation.LEFT)
        elif translation and translation.tag in ("ADV", "PART", "INTJ"):
            yield Example(group, features, negation.LEFT)


def _other_negatives(pair: SentencePair, negator: int) -> list[int]:
    clause = next(each for each in clauses(pair.source) if negator in each)
    negative = (at for at in clause if at != negator and pair.source[at].has(tags.NEGATION))
    return [at for at in negative if pair.source[at].tag not in tags.CONNECTING]


def _without(
    pair: SentencePair, taken: dict[int, int | None], negations: Sequence[Negation], habits: Habits, chunker: Chunker
) -> SentencePair:
    if not (changes := negator_changes(pair.source_units, taken)):
        return pair
    target, negator_of = dict(enumerate(pair.target_units)), {verb: at for at, verb in taken.items()}
    for verb, unit in changes.items():
        negation = unit and unit.word.feature(NEGATOR) and _partner(pair, negator_of.get(verb, verb), verb, negations)
        if negation and negation.negator in target and negation.verb in target:
            target[negation.verb] = habits.negated_verb(pair.target_units, negation)
            target = {to: each for to, each in target.items() if to not in (negation.negator, negation.helper)}
    kept = [at for at in range(len(pair.source)) if at not in taken]
    return pair.edited(with_units(pair.sentence, changes), kept, target, chunker)
