"""Filling a construction in with the words, persons and tenses of the sentence that it matches."""

from presemt_tools.core.grammar.clauses import NEGATOR
from presemt_tools.core.grammar.pronouns import Persona, may_be_subject, persona
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Cost, Reading, Unit, Word
from presemt_tools.core.stream.ranking import best_readings
from presemt_tools.ssel.constructions.symbols import NEGATED
from presemt_tools.ssel.constructions.table import BY_CONTEXT, GAP, SAME, Part, Rule
from presemt_tools.ssel.transfer.context import Translated
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.negation import negated
from presemt_tools.ssel.transfer.word_transfer import WordTransfer, carried

_MOST_READINGS = 3


class Filler:
    def __init__(self, meaning: MeaningKeeper, transfer: WordTransfer) -> None:
        self._meaning, self._transfer = meaning, transfer

    def filled(
        self, key: str, rule: Rule, borders: tuple[int, ...], words: list[Translated]
    ) -> tuple[Unit | range, ...]:
        """Nothing if the sentence's subject or negation would have no place in it."""
        unplaced = 0
        subjects: dict[int, Unit] = {}
        for at in range(len(borders) - 1):
            source = words[borders[at]]
            is_negated = bool(source.place.word.feature(NEGATOR)) and NEGATED not in key
            if (is_negated or source.subject is not None) and not _is_variable(rule, at):
                unplaced += is_negated
                if source.subject is not None and (place := _subject_place(key, rule, at, source)) is not None:
                    subjects[place] = source.subject
        parts: list[Unit | range] = []
        follows_verb = False
        part: Part
        for number, part in enumerate(rule.parts):
            if part.symbol == GAP:
                if (inserted := words[borders[0]].inserted) is not None:
                    parts.append(inserted)
                continue
            if subjects and number in subjects:
                parts.append(subjects[number])
            source = words[borders[part.symbol]]
            if part.word is None:
                if source.subject is not None and follows_verb:
                    return ()
                parts.append(range(borders[part.symbol], borders[part.symbol + 1]))
            elif readings := self._readings(part, part.word, source):
                unit = Unit(source.unit.surface if part.translates else "", readings)
                if unplaced and part.word.is_verbal and source.place.role.negated:
                    unit, unplaced = negated(unit), unplaced - 1
                parts.append(unit)
                follows_verb = follows_verb or part.word.is_verbal
            else:
                return ()
        return () if unplaced else tuple(parts)

    def _readings(self, part: Part, word: Word, source: Translated) -> tuple[Reading, ...]:
        own = source.place.word
        if word.has(BY_CONTEXT):
            fixed = ("Number=", "Person=") if word.has("Person=") else ()
            options = self._transfer.inflect([Reading((Word(word.lemma, word.tag, fixed, word.mark),))], source.place)
        elif part.translates and word.tag == "DET" and own.has(tags.POSSESSIVE) and self._are_possessives(source):
            return tuple([each for each in source.unit.readings if each.words][:_MOST_READINGS])
        elif word.lemma != SAME:
            return (Reading((self._meaning.pronouns.described(carried(word, own.features)),)),)
        elif word.is_verbal:
            features = carried(word, own.features).features
            options = [
                Reading((Word(each.words[-1].lemma, word.tag, features, each.words[-1].mark),), each.cost)
                for each in source.unit.readings
                if each.words and each.words[-1].is_verbal
            ]
        else:
            options = self._persons(word, source)
        return best_readings(options, _MOST_READINGS) if options else ()

    def _are_possessives(self, source: Translated) -> bool:
        """Then the sentence knows their owner better than the example does."""
        return source.unit.word.tag == "DET" and bool(self._meaning.pronouns.persona_of(source.unit.word.lemma))

    def _persons(self, model: Word, source: Translated) -> list[Reading]:
        """A pronoun's own translations know best whom it stands for."""
        personas: list[tuple[Persona, Cost]] = []
        for reading in source.unit.readings if source.place.word.tag == "PRON" else ():
            if reading.words and (own := self._meaning.pronouns.persona_of(reading.words[-1].lemma)):
                personas.append((own, reading.cost))
        return [
            Reading(each.words, cost + each.cost)
            for wanted, cost in personas or [(persona(source.place.word).of_any_gender(), 0.0)]
            for each in self._meaning.standing_for(model, wanted, source.place)
        ]


def _is_variable(rule: Rule, symbol: int) -> bool:
    return Part(symbol) in rule.parts


def _has_other_subject(verb: Word, source_verb: Word) -> bool:
    """As in `me llamo -> my name is`."""
    return verb.has("Person=3") and source_verb.feature("Person") in ("1", "2")


def _subject_place(key: str, rule: Rule, symbol: int, source: Translated) -> int | None:
    """The part before which the subject that is restored at `source` goes. None where the rule has its own."""
    own = [at for at, part in enumerate(rule.parts) if part.symbol >= symbol]
    verbs = [at for at in own if (word := rule.parts[at].word) is not None and word.is_verbal]
    if not verbs:  # An adverb before the verb carries its subject.
        return own[0] if own and source.place.word.tag == "ADV" else None
    place = verbs[0]
    if (verb := rule.parts[place].word) is not None and _has_other_subject(verb, source.place.role.verb):
        return None
    while place and (word := rule.parts[place - 1].word) and word.tag in ("ADV", "PART", "AUX"):
        if rule.parts[place - 1].symbol < symbol:
            break
        place -= 1
    before = rule.parts[place - 1] if place else Part(GAP)
    if before.symbol == GAP:
        return place
    if before.word is None:
        return None if key.split(" ")[before.symbol] in ("<NP>", "<PP>", "<NOUN>", "<PROPN>") else place
    is_subject = before.word.tag == "PRON" and (not before.translates or before.word.has("Case=Nom"))
    return None if is_subject or before.word.is_nominal or may_be_subject(before.word) else place
