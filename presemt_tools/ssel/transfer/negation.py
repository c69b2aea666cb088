"""A negator becomes a feature of its verb, so that what is learned about a verb holds when it is negated.

    no me gusta -> me gusta<Negator=no> -> I like<Denied=Yes>

tgen then negates the verb as the target language does.
"""

from collections.abc import Iterator, Sequence

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import NEGATOR, clauses, is_negator, with_features
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word

TAKEN, LEFT, SPARE = "to the verb", "stays", "another word denies"
# Whether another negative word in a negated clause is negative in the target too.
CONCORD, KEPT, LOST = "concord", "negative", "not negative"
# The negator of a verb that is negative by its own form.
_INFLECTED = "-"
_SELDOM = 0.2


def group_of(words: Sequence[Word], negator: int, verb: int) -> str:
    return f"negator {words[negator].small} {'before' if negator < verb else 'after'}"


def negators(words: Sequence[Word]) -> Iterator[tuple[int, int, list[str]]]:
    """Each negator that has a verb in its clause, the nearest such verb, and the features of that place."""
    if not any(word.has(tags.NEGATION) for word in words):
        return
    for clause in clauses(words):
        verbs = [
            at for at in clause if words[at].is_finite or (words[at].tag == "AUX" and not words[at].feature("VerbForm"))
        ]
        for at in clause:
            if verbs and is_negator(words[at]):
                verb = min(verbs, key=lambda each: abs(each - at - 0.1))
                between = {word.tag for word in words[min(at, verb) + 1 : max(at, verb)]} - {"PRON"}
                side = "before" if at < verb else "after"
                following = words[at + 1] if at + 1 < len(words) else Word("", "edge")
                kind = f"{following.tag} {following.feature('VerbForm')}"
                features = ["any", side, f"{side} {bool(between)}", f"{side} then {kind}"]
                features += [f"then {following.small}"] * (not following.is_verbal)
                others = [words[each] for each in clause if each != at and words[each].has(tags.NEGATION)]
                others = [word for word in others if word.tag not in tags.CONNECTING]
                features += [f"alone {not others}", *(f"with {word.small}" for word in others)]
                features += ["beside a negator"] * any(map(is_negator, others))
                yield at, verb, features + [f"{side} across {tag}" for tag in sorted(between)]


class NegatorTaker:
    def __init__(self, classifier: Classifier) -> None:
        self._classifier = classifier
        self.concord = classifier.probabilities(CONCORD, ())

    def taken(self, words: Sequence[Word]) -> dict[int, int | None]:
        """By the position of each negator that goes, that of its verb; or None if another word is to negate."""
        found: dict[int, int | None] = {}
        spared: set[int] = set()  # the verbs that have lost a negator, and so keep the next
        for at, verb, features in negators(words):
            outcomes = self._classifier.probabilities(group_of(words, at, verb), features)
            if self._negates_another_verb(words, at, verb):
                continue
            if outcomes and outcomes.get(LEFT, 0.0) < 0.5 and verb not in found.values():
                is_spare = "alone False" in features and outcomes.get(SPARE, 0.0) > outcomes.get(TAKEN, 0.0)
                is_spare |= bool(self.concord) and "beside a negator" in features
                found[at] = None if is_spare and verb not in spared else verb
                spared.add(verb)
        return found

    def _negates_another_verb(self, words: Sequence[Word], negator: int, verb: int) -> bool:
        """The finite verb is on the side where a negated verb seldom is, and another is on the usual side."""
        other = negator + (1 if verb < negator else -1)
        if not (0 <= other < len(words) and words[other].is_verbal):
            return False
        own, usual = [
            sum(self._classifier.counts.get(group_of(words, negator, at), {}).values()) for at in (verb, other)
        ]
        return own < _SELDOM * usual

    def __call__(self, sentence: Sentence) -> Sentence:
        if not self._classifier.counts:
            return sentence
        units = sentence.units()
        taken = self.taken([unit.word for unit in units])
        changes = negator_changes(units, taken)
        for at, verb in taken.items():
            if verb is not None:
                continue
            # A spare negator leaves no trace, so it hands on the sentence's capital, and its markup to its verb.
            if units[at].surface[:1].isupper() and at + 1 < len(units) and at + 1 not in changes:
                heir = units[at + 1]
                changes[at + 1] = heir.with_surface(heir.surface[:1].upper() + heir.surface[1:])
            if units[at].markup:
                near = next(own for each, own, _ in negators([unit.word for unit in units]) if each == at)
                changes[near] = inheriting(changes.get(near) or units[near], [units[at]])
        return with_units(sentence, changes) if changes else sentence


def negator_changes(units: list[Unit], taken: dict[int, int | None]) -> dict[int, Unit | None]:
    changes: dict[int, Unit | None] = {
        at: _holding(unit, _INFLECTED)
        for at, unit in enumerate(units)
        if unit.word.is_verbal and unit.word.has(tags.NEGATION)
    }
    for at, verb in taken.items():
        changes[at] = None
        if verb is not None:
            written = _INFLECTED if units[at].surface == units[verb].surface else units[at].surface
            changes[verb] = inheriting(_holding(units[verb], written), [units[at]])
    return changes


def _holding(verb: Unit, negator: str) -> Unit:
    return verb.with_word(with_features(verb.word, "Polarity=", f"{NEGATOR}={negator}"))


def surface_of(unit: Unit) -> str:
    """Of a source word, with the negator that it has taken in."""
    negator = unit.word.feature(NEGATOR)
    return unit.surface if negator in ("", _INFLECTED) else f"{negator} {unit.surface}"


def negated(unit: Unit) -> Unit:
    """A translation, negated. It can no longer vanish, unless it has no other choice."""
    readings = [Reading(_negated(each.words), each.cost) for each in unit.readings if each.words]
    return unit.with_readings(tuple(readings) or (Reading((Word("", "PART", (tags.NEGATED,)),)),))


def _negated(words: tuple[Word, ...]) -> tuple[Word, ...]:
    at = next((at for at, word in enumerate(words) if word.is_verbal), len(words) - 1)
    return (*words[:at], with_features(words[at], tags.NEGATED), *words[at + 1 :])
