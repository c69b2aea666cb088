"""Filling a construction in with the words, persons and tenses of the sentence that it matches."""

from collections.abc import Sequence

from presemt_tools.constructions.symbols import DENIED
from presemt_tools.constructions.table import BY_CONTEXT, GAP, SAME, Part, Rule
from presemt_tools.grammar.clauses import NEGATOR
from presemt_tools.grammar.pronouns import Persona, may_be_subject, persona
from presemt_tools.stream import tags
from presemt_tools.stream.model import Reading, Unit, Word
from presemt_tools.stream.ranking import best_readings
from presemt_tools.transfer.meaning import MeaningKeeper
from presemt_tools.transfer.negation import negated
from presemt_tools.transfer.senses import Options
from presemt_tools.transfer.translated import Translated
from presemt_tools.transfer.word_transfer import WordTransfer, carried

_MOST_READINGS = 3


class Filler:
    def __init__(self, meaning: MeaningKeeper, transfer: WordTransfer) -> None:
        self._meaning, self._transfer = meaning, transfer

    def __call__(
        self, key: str, rule: Rule, borders: Sequence[int], words: Sequence[Translated]
    ) -> tuple[Unit | range, ...]:
        """Nothing if the sentence's subject or negation would have no place in it."""
        parts: list[Unit | range] = []
        varying = {part.symbol for part in rule.parts if part.word is None}
        fixed = [words[border] for at, border in enumerate(borders[:-1]) if at not in varying]
        denied = [each for each in fixed if each.place.word.feature(NEGATOR) and DENIED not in key]
        subjects = {
            place: each.subject
            for at, each in enumerate(words[border] for border in borders[:-1])
            if each.subject and at not in varying and (place := _subject_place(key, rule, at, each)) is not None
        }
        for number, part in enumerate(rule.parts):
            if part.symbol == GAP:
                parts += filter(None, [words[borders[0]].inserted])
                continue
            parts += filter(None, [subjects.get(number)])
            source = words[borders[part.symbol]]
            if part.word is None:
                if source.subject and any(each.word and each.word.tag in tags.VERBAL for each in rule.parts[:number]):
                    return ()
                parts.append(range(borders[part.symbol], borders[part.symbol + 1]))
            elif readings := self._readings(part, part.word, source):
                unit = Unit(source.unit.surface if part.translates else "", readings)
                if denied and part.word.tag in tags.VERBAL and source.place.role.negated:
                    unit, denied = negated(unit), denied[1:]
                parts.append(unit)
            else:
                return ()
        return () if denied else tuple(parts)

    def _readings(self, part: Part, word: Word, source: Translated) -> tuple[Reading, ...]:
        features = source.place.word.features
        if BY_CONTEXT in word.features:
            fixed = ("Number=", "Person=") if "Person=" in word.features else ()
            options = self._transfer.inflect([((word._replace(features=fixed),), 0.0)], source.place)
        elif part.translates and word.tag == "DET" and tags.POSSESSIVE in features and self._are_possessives(source):
            return tuple([each for each in source.unit.readings if each.words][:_MOST_READINGS])
        elif word.lemma != SAME:
            return (Reading((self._meaning.pronouns.described(carried(word, features)),)),)
        elif word.tag in tags.VERBAL:
            verbs = [
                (words[-1], cost) for words, cost in source.unit.readings if words and words[-1].tag in tags.VERBAL
            ]
            options = [
                ((carried(word._replace(lemma=verb.lemma, mark=verb.mark), features),), cost) for verb, cost in verbs
            ]
        else:
            options = self._persons(word, source)
        return best_readings(options, _MOST_READINGS) if options else ()

    def _are_possessives(self, source: Translated) -> bool:
        """Then the sentence knows their owner better than the example does."""
        return source.unit.word.tag == "DET" and bool(self._meaning.pronouns.persona_of(source.unit.word.lemma))

    def _persons(self, model: Word, source: Translated) -> Options:
        """A pronoun's own translations know best whom it stands for."""
        own = persona(source.place.word)
        personas: list[tuple[Persona | None, float]] = [(own._replace(gender=""), 0.0)]
        if source.place.word.tag == "PRON":
            said = [
                (self._meaning.pronouns.persona_of(words[-1].lemma), cost)
                for words, cost in source.unit.readings
                if words
            ]
            personas = [(each, cost) for each, cost in said if each] or personas
        return [
            (words, cost + extra)
            for each, cost in personas
            if each
            for words, extra in self._meaning.standing_for(model, each, source.place)
        ]


def _subject_place(key: str, rule: Rule, symbol: int, source: Translated) -> int | None:
    """The part before which the subject that is restored at `source` goes. None where the rule has its own."""
    own = [(at, part) for at, part in enumerate(rule.parts) if part.symbol >= symbol]
    place = next((at for at, part in own if part.word and part.word.tag in tags.VERBAL), None)
    if place is None:  # An adverb before the verb carries its subject.
        return own[0][0] if own and source.place.word.tag == "ADV" else None
    while place and (word := rule.parts[place - 1].word) and word.tag in ("ADV", "PART", "AUX"):
        if rule.parts[place - 1].symbol < symbol:
            break
        place -= 1
    before = rule.parts[place - 1] if place else Part(GAP)
    if before.symbol == GAP:
        return place
    if before.word is None:
        return None if key.split(" ")[before.symbol] in ("<NP>", "<PP>", "<NOUN>", "<PROPN>") else place
    is_subject = before.word.tag == "PRON" and (not before.translates or "Case=Nom" in before.word.features)
    return None if is_subject or before.word.tag in tags.NOMINAL or may_be_subject(before.word) else place
