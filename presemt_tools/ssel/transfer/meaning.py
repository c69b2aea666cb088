"""What the source says of persons and of negation weighs on the translations, so that fluency cannot outvote it."""

from collections.abc import Mapping
from functools import lru_cache
from math import log

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.pronouns import (
    NEXT_PRONOUN,
    OWN_PRONOUN,
    POLITE,
    Persona,
    Pronouns,
    may_translate,
    persona,
)
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Cost, Reading, Unit, Word
from presemt_tools.core.stream.ranking import best_readings
from presemt_tools.ssel.transfer import negation
from presemt_tools.ssel.transfer.context import Place
from presemt_tools.ssel.transfer.outcomes import (
    ADVERB_GROUP,
    BEFORE,
    LEAST_PROBABILITY,
    NOTHING,
    adverb_features,
    repeating_group,
    subject_group,
    words_of,
)

# What a pronoun costs that fits, but that neither the dictionary nor the sentence pairs gave.
_UNSHOWN = 1.0
# Of the pronouns beside a kind of phrase, this share go unsaid if that kind is ever repeated.
_REPEATS = 0.3


class MeaningKeeper:
    def __init__(
        self, classifier: Classifier, pronouns: Pronouns, concord: Mapping[str, float], weights: Weights, nbest: int
    ) -> None:
        self._classifier, self.pronouns, self._weights, self._nbest = classifier, pronouns, weights, nbest
        self._lacks_concord = concord.get(negation.LOST, 0.0) > 0.5

    def subjects(self, found: list[Place]) -> dict[int, Unit]:
        """What could stand for each verb's subject, by the position of the word that it goes before."""
        subjects = {}
        for at, place in enumerate(found):
            if place.gap and (group := subject_group(place)) and (subject := self._subject(place, group)):
                adverb = found[at - 1] if at and found[at - 1].gap and found[at - 1].word.tag == "ADV" else None
                outcomes = self._classifier.probabilities(ADVERB_GROUP, adverb_features(adverb)) if adverb else {}
                subjects[at - (outcomes.get(BEFORE, 0.0) > 0.5)] = subject
        return subjects

    def _subject(self, place: Place, group: str) -> Unit | None:
        options: list[Reading] = []
        role, weights = place.role, self._weights
        own = persona(role.verb).of_any_gender()
        # Where the target usually names its subjects, the reader would take the last one to go on.
        counts = self._classifier.counts.get(group, {})
        is_reported = role.subject == "unnamed" and role.clause.opener == "subordinate"
        # A negated verb of the second person may be a command, whatever its mood.
        is_first = role.subject == "unnamed" and role.clause.opener == "start" and role.verb.has("Mood=Ind")
        is_first = is_first and not (role.negated and own.person == "2")
        is_needed = (
            (role.is_new_person or is_first) and own.person in ("1", "2") or is_reported and role.verb.has("Mood=Ind")
        )
        is_needed = is_needed and 2 * counts.get(NOTHING, 0.0) < sum(counts.values())
        for outcome, probability in self._classifier.probabilities(group, place.subject_features()).items():
            if probability >= LEAST_PROBABILITY:
                words = words_of(outcome)
                cost = -weights.restored_subject * log(probability) - weights.subject_bonus * bool(words)
                cost += 2 * weights.meaning * (is_needed and not words)
                if words == (NEXT_PRONOUN,):
                    following = persona(role.next_verb).of_any_gender()
                    found = self.pronouns.fitting(OWN_PRONOUN, following) if role.next_verb.lemma else []
                    options += [Reading((word,), cost + weights.insertion * rarity) for word, rarity in found]
                elif words == (OWN_PRONOUN,):
                    options += [
                        Reading(each.words, cost + each.cost) for each in self.standing_for(OWN_PRONOUN, own, place)
                    ]
                elif not (role.is_person and words):
                    options.append(Reading(self._described(words), cost))
        return Unit("", best_readings(options, self._nbest)) if any(each.words for each in options) else None

    def before(self, verb: Unit, subject: Unit, place: Place) -> Unit:
        """A finite verb that becomes a bare infinitive is a command, or shares the subject of the verb before."""
        said = verb.readings[0].words
        if len(said) != 1 or not said[0].has("VerbForm=Inf") or place.word is not place.role.verb:
            return subject
        cost = self._weights.infinitive_subject * (not place.role.is_new_person)
        options = [Reading(each.words, each.cost + cost * bool(each.words)) for each in subject.readings]
        return self._reweighed(subject, [*options, Reading((), _UNSHOWN)]) if cost else subject

    def _described(self, words: tuple[Word, ...]) -> tuple[Word, ...]:
        return tuple([self.pronouns.described(word) for word in words])

    def standing_for(self, model: Word, wanted: Persona, place: Place) -> list[Reading]:
        """The pronouns in the role of `model` for this person. A thing is not meant, unless the source says so."""
        found = self.pronouns.fitting(model, wanted)
        found = [each for each in found if not each[0].has("Gender=Neut") or wanted.gender] or found
        return self._with_antecedent(
            [Reading((word,), self._weights.insertion * rarity) for word, rarity in found], place
        )

    def _with_antecedent(self, options: list[Reading], place: Place) -> list[Reading]:
        """Only where the antecedent is among the choices can it be meant."""
        antecedent = place.role.antecedent
        if not antecedent.person:
            return options
        personas = [self.pronouns.persona_of(each.words[-1].lemma) if each.words else None for each in options]
        fitting = [
            (each.cost, own) for each, own in zip(options, personas, strict=True) if own and own.fits(antecedent)
        ]
        if all(own.gender == "Neut" for _, own in fitting):
            return options
        # How often the sentence pairs have each person says little once the antecedent is known.
        least = min(cost for cost, _ in fitting)
        return [
            Reading(each.words, max(each.cost, least) + self._weights.antecedent)
            if own and not own.fits(antecedent)
            else each
            for each, own in zip(options, personas, strict=True)
        ]

    def must_be_said(self, place: Place) -> bool:
        """A clause's only verb, an object pronoun that repeats nothing, and what keeps two placeholders apart."""
        word = place.word
        if word.is_affix:  # It may only agree with another word.
            return False
        if word.tag == "PRON" and word.is_personal and self.pronouns.negative:
            return not self.is_spare(place)
        return place.role.verbs == 1 if word.is_verbal else word.tag == "ADP" and place.joins_literals()

    def is_spare(self, pronoun: Place) -> bool:
        """It is reflexive, or repeats a phrase of its clause."""
        counts = self._classifier.counts.get(repeating_group(pronoun), {})
        return pronoun.reflexive or counts.get(NOTHING, 0.0) > _REPEATS * sum(counts.values())

    def is_double_negative(self, word: Word, place: Place) -> bool:
        is_negative = word.lemma in self.pronouns.negative and word.tag not in tags.CONNECTING
        return is_negative and (place.role.negated or place.role.negated_before) and self._lacks_concord

    def keep(self, unit: Unit, place: Place) -> Unit:
        """`unit` is the translation of the word in `place`."""
        source = place.word
        negates = _is_negative(source)
        if not (negates or source.is_personal or (source.tag in ("PRON", "DET") and source.has(tags.POSSESSIVE))):
            return unit
        penalty = self._weights.meaning
        if negates:
            return self._reweighed(
                unit,
                [
                    Reading(self._described(each.words), each.cost + penalty * self._misstates(each.words, place))
                    for each in unit.readings
                ],
            )
        options = [
            Reading(self._described(each.words), each.cost + penalty * self._misnames(each.words, place))
            for each in unit.readings
        ]
        if not place.reflexive or all(self._misnames(each.words, place) for each in unit.readings):
            said = {each.words[-1].lemma for each in options if each.words}
            options += [
                Reading((word,), _UNSHOWN + cost) for word, cost in self._by_person(place) if word.lemma not in said
            ]
        if place.role.doubled and not place.reflexive and self.is_spare(place):
            options.append(Reading((), _UNSHOWN))
        if (source.has(tags.POSSESSIVE) and source.feature("Person") in ("", "3")) or place.reflexive:
            options = self._with_antecedent(options, place)
        return self._reweighed(unit, options)

    def _by_person(self, place: Place) -> list[tuple[Word, Cost]]:
        """The target's words for this person in this role, since the sentence pairs do not show them all."""
        source, own = place.word, persona(place.word)
        if not own.person:
            return []
        if own.person == POLITE:
            own = Persona("2", "", "")
        models = [Word("", "DET", (tags.POSSESSIVE,))] if source.has(tags.POSSESSIVE) else []
        if not models or (source.tag == "PRON" and source.has("Case=Gen")):  # A genitive may be an object too.
            models.append(Word("", "PRON", ("Case=Nom" if source.feature("Case") in ("", "Nom") else "Case=Acc",)))
        wanted = own if own.person == "3" else own.of_any_gender()
        found = [each for model in models for each in self.pronouns.fitting(model, wanted)]
        return [(word, self._weights.insertion * rarity) for word, rarity in found]

    def _reweighed(self, unit: Unit, options: list[Reading]) -> Unit:
        return unit.with_readings(best_readings(options, self._nbest))

    def _misstates(self, words: tuple[Word, ...], place: Place) -> bool:
        """A clause is negated once: by its verb, or else by this word."""
        if (place.role.negated or place.role.negated_before) and not place.asks:
            return any(self.is_double_negative(word, place) for word in words)
        return self.must_negate(place) and not self.negates(words)

    def must_negate(self, place: Place) -> bool:
        """Whether this word alone makes its statement negative."""
        if not _is_negative(place.word) or not self.pronouns.negative:
            return False
        return not (place.asks or place.role.negated or place.role.negated_before)

    def negates(self, words: tuple[Word, ...]) -> bool:
        pieces = [piece for word in words for piece in (word.lemma, *word.lemma.split())]
        return not self.pronouns.negative.isdisjoint(pieces) or any(word.has(tags.NEGATED) for word in words)

    def _misnames(self, words: tuple[Word, ...], place: Place) -> bool:
        """It is taken for another person, or an object for the subject."""
        said = self.pronouns.described(words[-1]) if words else None
        if not (said and place.word.is_personal and (own := self.pronouns.persona_of(said.lemma))):
            return False
        if place.word.feature("Case") not in ("", "Nom") and said.has("Case=Nom"):
            return True
        return not may_translate(place.word, _pronoun_for(own))


def _is_negative(word: Word) -> bool:
    return word.has(tags.NEGATION) and (word.tag == "PART" or word.tag not in tags.CONNECTING)


@lru_cache(1 << 8)
def _pronoun_for(own: Persona) -> Word:
    values = ("Person", own.person), ("Number", own.number), ("Gender", own.gender)
    return Word("", "PRON", tuple([f"{name}={value}" for name, value in values if value]))
