"""What the source says of persons and of negation weighs on the translations, so that fluency cannot outvote it."""

import math
from collections.abc import Mapping, Sequence

from presemt_tools.chooser.model import Chooser
from presemt_tools.grammar.pronouns import OWN_PRONOUN, Persona, Pronouns, is_personal, may_translate, persona
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import Unit, Word, is_affix
from presemt_tools.stream.ranking import best_readings
from presemt_tools.transfer import negation
from presemt_tools.transfer.context import Place
from presemt_tools.transfer.outcomes import (
    ADVERB_GROUP,
    BEFORE,
    LEAST_PROBABILITY,
    NOTHING,
    adverb_clues,
    subject_group,
    words_of,
)
from presemt_tools.transfer.senses import Options

# What a pronoun costs that fits, but that neither the dictionary nor the sentence pairs gave.
_UNSHOWN = 1.0


class MeaningKeeper:
    def __init__(
        self, chooser: Chooser, pronouns: Pronouns, concord: Mapping[str, float], weights: Weights, nbest: int
    ) -> None:
        self._chooser, self.pronouns, self._weights, self._nbest = chooser, pronouns, weights, nbest
        self._lacks_concord = concord.get(negation.LOST, 0.0) > 0.5

    def subjects(self, found: Sequence[Place]) -> dict[int, Unit]:
        """What could stand for each verb's subject, by the position of the word that it goes before."""
        subjects = {}
        for at, place in enumerate(found):
            if (group := subject_group(place)) and (subject := self._subject(place, group)):
                adverb = found[at - 1] if at and found[at - 1].gap and found[at - 1].word.tag == "ADV" else None
                outcomes = self._chooser.probabilities(ADVERB_GROUP, adverb_clues(adverb)) if adverb else {}
                subjects[at - (outcomes.get(BEFORE, 0.0) > 0.5)] = subject
        return subjects

    def _subject(self, place: Place, group: str) -> Unit | None:
        options: Options = []
        own, weights = persona(place.role.verb)._replace(gender=""), self._weights
        outcomes = self._chooser.probabilities(group, place.subject_clues)
        # Where the target usually names its subjects, the reader would take the last one to go on.
        counts = self._chooser.counts.get(group, {})
        role = place.role
        is_reported = role.subject == "unnamed" and role.clause.opener == "subordinate"
        is_needed = role.is_new_person and own.person in ("1", "2") or is_reported and "Mood=Ind" in role.verb.features
        is_needed = is_needed and 2 * counts.get(NOTHING, 0.0) < sum(counts.values())
        for outcome, probability in outcomes.items():
            if probability >= LEAST_PROBABILITY:
                words = words_of(outcome)
                cost = -weights.restored_subject * math.log(probability) - weights.subject_bonus * bool(words)
                cost += 2 * weights.meaning * (is_needed and not words)
                if words == (OWN_PRONOUN,):
                    options += [(each, cost + extra) for each, extra in self.standing_for(OWN_PRONOUN, own, place)]
                elif not (place.role.is_person and words):
                    options.append((tuple(map(self.pronouns.described, words)), cost))
        return Unit("", best_readings(options, self._nbest)) if any(words for words, _ in options) else None

    def standing_for(self, model: Word, wanted: Persona, place: Place) -> Options:
        """The pronouns in the role of `model` for this person. A thing is not meant, unless the source says so."""
        found = self.pronouns.fitting(model, wanted)
        found = [each for each in found if "Gender=Neut" not in each[0].features or wanted.gender] or found
        options: Options = [((word,), self._weights.insertion * rarity) for word, rarity in found]
        return self._with_antecedent(options, place)

    def _with_antecedent(self, options: Options, place: Place) -> Options:
        """Only where the antecedent is among the choices can it be meant."""
        antecedent = place.role.antecedent
        personas = [self.pronouns.persona_of(words[-1].lemma) if words else None for words, _ in options]
        fitting = [each for each in personas if each and each.fits(antecedent)]
        if not antecedent.person or not any(each.gender != "Neut" for each in fitting):
            return options
        # How often the sentence pairs have each person says little once the antecedent is known.
        least = min(cost for (_, cost), each in zip(options, personas, strict=True) if each in fitting)
        return [
            (words, max(cost, least) + self._weights.antecedent if each and each not in fitting else cost)
            for (words, cost), each in zip(options, personas, strict=True)
        ]

    def must_be_said(self, place: Place) -> bool:
        """A clause's only verb, an object pronoun that repeats nothing, and what keeps two placeholders apart."""
        word = place.word
        if is_affix(word):  # It may only agree with another word.
            return False
        if word.tag == "PRON" and is_personal(word) and self.pronouns.negative:
            return not (place.reflexive or place.role.doubled)
        return place.role.verbs == 1 if word.tag in tags.VERBAL else word.tag == "ADP" and place.joins_literals

    def is_double_negative(self, word: Word, place: Place) -> bool:
        is_negative = word.lemma in self.pronouns.negative and word.tag not in tags.CONNECTING
        return is_negative and place.role.negated and self._lacks_concord

    def __call__(self, unit: Unit, place: Place) -> Unit:
        """`unit` is the translation of the word in `place`."""
        source, penalty = place.word, self._weights.meaning
        if tags.NEGATION in source.features and source.tag not in tags.CONNECTING:
            return self._reweighed(
                unit, [(words, cost + penalty * self._misstates(words, place)) for words, cost in unit.readings]
            )
        if source.tag not in ("PRON", "DET") or not (is_personal(source) or tags.POSSESSIVE in source.features):
            return unit
        options: Options = [
            (tuple(map(self.pronouns.described, words)), cost + penalty * self._misnames(words, place))
            for words, cost in unit.readings
        ]
        if not place.reflexive:
            said = {words[-1].lemma for words, _ in options if words}
            options += [((word,), _UNSHOWN + cost) for word, cost in self._by_person(place) if word.lemma not in said]
        if tags.POSSESSIVE in source.features or place.reflexive:
            options = self._with_antecedent(options, place)
        return self._reweighed(unit, options)

    def _by_person(self, place: Place) -> list[tuple[Word, float]]:
        """The target's words for this person in this role, since the sentence pairs do not show them all."""
        source, own = place.word, persona(place.word)
        if not own.person:
            return []
        if tags.POSSESSIVE in source.features:
            model = Word("", "DET", (tags.POSSESSIVE,))
        else:
            model = Word("", "PRON", ("Case=Nom" if source.feature("Case") in ("", "Nom") else "Case=Acc",))
        found = self.pronouns.fitting(model, own if own.person == "3" else own._replace(gender=""))
        return [(word, self._weights.insertion * rarity) for word, rarity in found]

    def _reweighed(self, unit: Unit, options: Options) -> Unit:
        return unit.with_readings(best_readings(options, self._nbest))

    def _misstates(self, words: tuple[Word, ...], place: Place) -> bool:
        """A clause is denied once: by its verb, or else by this word."""
        if not self.pronouns.negative or place.asks:
            return False
        if place.role.negated:
            return any(self.is_double_negative(word, place) for word in words)
        return not place.role.denied_before and self.pronouns.negative.isdisjoint(
            piece for word in words for piece in (word.lemma, *word.lemma.split())
        )

    def _misnames(self, words: tuple[Word, ...], place: Place) -> bool:
        """It is taken for another person, or an object for the subject."""
        said = self.pronouns.described(words[-1]) if words else None
        if not (said and is_personal(place.word) and (own := self.pronouns.persona_of(said.lemma))):
            return False
        if place.word.feature("Case") not in ("", "Nom") and "Case=Nom" in said.features:
            return True
        features = (f"{name}={value}" for name, value in zip(("Person", "Number", "Gender"), own, strict=True) if value)
        return not may_translate(place.word, Word(said.lemma, "PRON", tuple(features)))
