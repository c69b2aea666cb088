"""Ranking each word's analyses in its sentence. The likely rivals stay in the stream, with their costs.

^Vivo/vivo<ADJ>$ ^en/en<ADP>$  ->  ^Vivo/vivir<VERB>/vivo<ADJ><W:1.9>$ ^en/en<ADP>$
"""

from collections.abc import Sequence
from math import copysign, log
from operator import itemgetter

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import clauses, with_features
from presemt_tools.core.grammar.pronouns import Persona, agrees, persona
from presemt_tools.core.stream.model import NO_WORD, Reading, Sentence, Unit, Word
from presemt_tools.core.stream.ranking import cheapest, rounded
from presemt_tools.pmg.retagging.candidates import Candidates
from presemt_tools.pmg.retagging.forms import kind_of

ANALYSIS, ACCENT, CLASS = "analysis", "accent", "class"
FIRST, RIVAL = "first", "rival"
# Beyond these log odds a rival is not passed on.
_HOPELESS = 1.8
_SURE = 0.002
_MOST_CHANGES = 4
# A class that fits a place better by this much is no evidence.
_SLIGHT = 1.0
# The tagger and the features have seen the spelling too.
_SPELLING = 0.5
_ALIKE = {"PROPN": "NOUN", "INTJ": "ADV", "PART": "ADV", "AUX": "VERB"}


def own_words(units: Sequence[Unit]) -> list[int]:
    """The positions of the words that are no part of a contraction."""
    surfaces = [None, *[unit.surface for unit in units], None]
    return [at for at in range(len(units)) if surfaces[at] != surfaces[at + 1] != surfaces[at + 2]]


def _neighbour(word: Word) -> str:
    if word.tag in ("PUNCT", ""):
        return "edge"
    if not word.is_verbal and word.tag not in ("PRON", "ADV", "PART"):
        return word.tag
    detail = word.feature("VerbForm") or word.feature("Polarity") or word.feature("PronType") or word.feature("Case")
    return f"{word.tag}.{detail}"


def class_of(word: Word) -> str:
    if word.is_finite:
        return "finite"
    if word.feature("Reflex"):
        return "reflexive"
    kind = _ALIKE.get(word.tag, word.tag)
    detail = word.feature("VerbForm") or (word.feature("Case") if word.tag == "PRON" else "")
    return kind + detail if detail else kind


class Context:
    """A sentence as it is analysed so far."""

    def __init__(self, units: Sequence[Unit], candidates: Candidates, classes: Classifier | None = None) -> None:
        """`classes` tells which class of word each place calls for."""
        self._units = list(units)
        self._familiarity, self._classes = candidates.mender.familiarity, classes
        self._counts: dict[str, float] = classes.counts.get(CLASS, {}) if classes else {}
        self._total = sum(self._counts.values())
        self._lead = candidates.lead
        self._expected: dict[int, dict[str, float]] = {}
        words: list[Word] = [unit.word for unit in self._units]
        self._words = words
        # A word between clauses is one of its own.
        self._clause_starts = list(range(len(words)))
        self._finite_in_clause = [int(word.is_finite) for word in words]
        self._finite = sum(self._finite_in_clause)
        for clause in clauses(words):
            start, end = clause.start, clause.stop
            self._finite_in_clause[start:end] = [sum(self._finite_in_clause[start:end])] * (end - start)
            self._clause_starts[start:end] = [start] * (end - start)
        self._has_verb = any(word.is_verbal for word in words)
        self._end = words[-1].lemma[:1] if words and words[-1].tag == "PUNCT" else ""
        self._is_shouted = len(units) > 2 and not any(unit.surface.islower() for unit in units)

    def _word(self, at: int) -> Word:
        return self._words[at] if 0 <= at < len(self._words) else NO_WORD

    def _shape(self, at: int) -> str:
        is_capital = 0 <= at < len(self._units) and self._units[at].surface[:1].isupper()
        return "a" if not is_capital else "1" if self._word(at - 1).tag in ("", "PUNCT") else "A"

    def _capitals(self, at: int) -> str:
        return "" if self._is_shouted else self._shape(at - 1) + self._shape(at) + self._shape(at + 1)

    def place_features(self, at: int) -> FeatureSet:
        """All but the word itself."""
        before, after = self._word(at - 1), self._word(at + 1)
        is_own = self._words[at].is_finite
        has_near, has_any = self._finite_in_clause[at] > is_own, self._finite > is_own
        left, right = _neighbour(before), _neighbour(after)
        features: FeatureSet = FeatureSet()
        features.add("any")
        features.add("after", left)
        features.add("before", right)
        features.add("between", left, right)
        features.add("verbs", has_near, has_any)
        features.add("after", left, "verbs", has_near, has_any)
        features.add("before", right, "verbs", has_near, has_any)
        if before.is_function:
            features.add("after", before.small)
        if after.is_function:
            features.add("before", after.small)
        return features

    def _fit(self, at: int, word: Word) -> float:
        """The log of how much likelier the word's class is here than anywhere."""
        if self._classes is None or not self._counts:
            return 0.0
        if word.feature("Reflex") and not self._has_verb:
            return log(_SURE)
        if at not in self._expected:
            self._expected[at] = self._classes.probabilities(CLASS, self.place_features(at))
        own = class_of(word)
        usual = self._counts.get(own, 0.0) / self._total
        return log((self._expected[at].get(own, 0.0) + _SURE) / (usual + _SURE))

    def _links_noun_to_verb(self, at: int) -> bool:
        """Whether a noun stands before the word, and after it a verb that has no other subject to agree with."""
        noun, verb = at - 1, at + 1
        while self._word(noun).tag == "ADJ":
            noun -= 1
        while self._word(verb).tag in ("ADV", "PART") or self._word(verb).feature("Case") not in ("", "Nom"):
            verb += 1
        start = noun
        while self._word(start - 1).tag in ("DET", "ADJ", "NUM"):
            start -= 1
        # In `said to the man that`, the clause is the verb's.
        is_addressed = self._word(start - 1).tag == "ADP" and self._word(start - 2).is_verbal
        is_pair = self._word(noun).tag == "NOUN" and self._word(verb).is_finite
        return is_pair and not is_addressed and agrees(self._word(noun), self._word(verb))

    def log_odds(self, classifier: Classifier, group: str, at: int, rival: Word, spelling: str = "") -> float:
        """That the rival is right. The sentence pairs show too few errors to learn how much a misfit means."""
        is_relative = rival.has("PronType=Rel")
        other: Word = self._words[at] if is_relative else rival
        is_either = is_relative != self._words[at].has("PronType=Rel") and other.tag in ("SCONJ", "CCONJ")
        if is_either and self._links_noun_to_verb(at):
            return _HOPELESS if is_relative else -_HOPELESS
        probability: float = classifier.probabilities(group, self.features(at, rival, spelling)).get(RIVAL, 0.0)
        probability = min(max(probability, _SURE), 1 - _SURE)
        lead = self._fit(at, rival) - self._fit(at, self._words[at])
        odds = log(probability / (1 - probability)) + copysign(max(abs(lead) - _SLIGHT, 0.0), lead)
        return odds if spelling else odds + _SPELLING * self._lead(self._units[at].surface, self._words[at], rival)

    def features(self, at: int, rival: Word, spelling: str = "") -> FeatureSet:
        """For and against each of the two analyses."""
        first, before, after = self._words[at], self._word(at - 1), self._word(at + 1)
        start = self._clause_starts[at]
        left, right = _neighbour(before), _neighbour(after)
        lead = [each for each in self._words[start:at] if each.tag not in ("ADV", "PART")]
        kind = kind_of(rival)
        both = f"{kind_of(first)}>{kind}"
        features: FeatureSet = FeatureSet()
        features.add("any")
        features.add(both)
        features.add(f"{self._units[at].surface.lower()}>{spelling or rival.lemma}", kind)
        features.add(both, "after", left)
        features.add(both, "before", right)
        features.add(both, "ends", self._end, bool(lead))
        features.add(both, f"{first.feature('Tense')}>{rival.feature('Tense')}")
        features.add(both, "before", after.small)
        spelled = 0 if spelling else round(self._lead(self._units[at].surface, first, rival))
        for step in range(min(abs(spelled), 6)):
            features.add("spelling", spelled > 0, step)
        if class_of(first) != class_of(rival):
            features.add("another class")
        word: Word
        for side in (FIRST, RIVAL):
            word = first if side == FIRST else rival
            if first.lemma != rival.lemma or first.tag != rival.tag:
                features.add(side, "known", self._familiarity(word), word.tag == "PROPN")
            if word.tag == "PROPN":
                features.add(side, "name", self._capitals(at))
                features.add(side, "name", self._capitals(at)[1:2], kind_of(word))
            if word.feature("Mood") == "Imp":
                features.add(side, "command", bool(lead), self._end)
                features.add(side, "command", bool(lead), right)
                features.add(side, "command", self._word(start - 1).tag if start else False, left)
            if (fits := _agreement(word, before, lead)) is not None:
                features.add(side, word.is_verbal, "agrees", fits)
        return features


def _agreement(word: Word, before: Word, lead: list[Word]) -> bool | None:
    """Of a verb with what could be its subject, and of another word with a determiner or noun before it."""
    if word.is_finite:
        for each in lead if lead and lead[0].tag != "ADP" else []:
            if (each.is_nominal or each.tag == "PRON") and each.feature("Case") in ("", "Nom"):
                return agrees(each, word)
    elif before.tag in ("DET", "NOUN") and word.tag in ("NOUN", "ADJ"):
        return Persona("", before.feature("Number"), before.feature("Gender")).fits(persona(word))
    return None


class Retagger:
    def __init__(self, classifier: Classifier, candidates: Candidates) -> None:
        self._classifier, self._candidates = classifier, candidates

    def __call__(self, sentence: Sentence) -> Sentence:
        units: list[Unit] = [self._candidates.mender.mended(unit) for unit in sentence.units()]
        rivals = {at: self._candidates.rivals(units[at]) for at in own_words(units)}
        rivals = {at: own for at, own in rivals.items() if own}
        ranked: dict[int, list[tuple[float, Word]]] = {}
        # The surest change is made first, since it alters what speaks for the others.
        for _ in range(_MOST_CHANGES if rivals else 0):
            context = Context(units, self._candidates, self._classifier)
            best, most = -1, 0.0
            for at, own in rivals.items():
                odds = [(context.log_odds(self._classifier, ANALYSIS, at, word), word) for word in own]
                ranked[at] = sorted([(0.0, units[at].word), *odds], key=itemgetter(0), reverse=True)
                if ranked[at][0][0] > most:
                    best, most = at, ranked[at][0][0]
            if best < 0:
                break
            units[best] = units[best].with_word(ranked[best][0][1])
            del rivals[best]
        for at, analyses in ranked.items():
            most = analyses[0][0]
            likely = [Reading((word,), rounded(most - lead)) for lead, word in analyses if most - lead < _HOPELESS]
            units[at] = units[at].with_readings(tuple(likely))
        if not any(unit.word.is_personal and unit.word.has("Case=Nom") for unit in units):
            for at in ranked:
                units[at] = self._with_persons(units[at], [word for _, word in ranked[at]])
        return sentence.with_items(tuple(units))

    def _with_persons(self, unit: Unit, analyses: list[Word]) -> Unit:
        """A guess from another form of a verb has no person. Its other analyses or its ending may show one."""
        readings: list[Reading] = []
        for reading in unit.readings:
            word = reading.words[0]
            if word.is_finite and not word.feature("Person"):
                models = [each for each in analyses if each.small == word.small and each.feature("Person")]
                model: Word = models[0] if models else self._candidates.mender.completed(unit.surface, word)
                word = with_features(word, f"Person={model.feature('Person')}", f"Number={model.feature('Number')}")
            readings.append(Reading((word,), reading.cost))
        return unit.with_readings(tuple(cheapest(readings, len(readings))))
