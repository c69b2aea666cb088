"""Ranking each word's analyses in its sentence. The likely rivals stay in the stream, with their costs.

^Vivo/vivo<ADJ>$ ^en/en<ADP>$  ->  ^Vivo/vivir<VERB>/vivo<ADJ><W:1.9>$ ^en/en<ADP>$
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from presemt_tools.chooser.model import Chooser
from presemt_tools.grammar.clauses import clauses, is_finite
from presemt_tools.grammar.pronouns import Persona, persona
from presemt_tools.retagging.candidates import Candidates
from presemt_tools.retagging.forms import kind_of
from presemt_tools.stream import tags
from presemt_tools.stream.model import NO_WORD, Reading, Sentence, Unit, Word

ANALYSIS, ACCENT, CLASS = "analysis", "accent", "class"
FIRST, RIVAL = "first", "rival"
# Beyond these log odds a rival is not passed on.
_HOPELESS = 1.8
_SURE = 0.002
_MOST_CHANGES = 4
# A class that fits a place better by this much is no evidence.
_SLIGHT = 1.0
# The tagger and the clues have seen the spelling too.
_SPELLING = 0.5


def own_words(units: Sequence[Unit]) -> Iterator[int]:
    """The positions of the words that are no part of a contraction."""
    for at, unit in enumerate(units):
        if all(units[other].surface != unit.surface for other in (at - 1, at + 1) if 0 <= other < len(units)):
            yield at


@lru_cache(maxsize=1 << 14)
def _neighbour(word: Word) -> str:
    if word.tag in ("PUNCT", ""):
        return "edge"
    detail = word.feature("VerbForm") or word.feature("Polarity") or word.feature("PronType") or word.feature("Case")
    return f"{word.tag}.{detail}" if word.tag in (*tags.VERBAL, "PRON", "ADV", "PART") else word.tag


def class_of(word: Word) -> str:
    if is_finite(word):
        return "finite"
    if word.feature("Reflex"):
        return "reflexive"
    kind = {"PROPN": "NOUN", "INTJ": "ADV", "PART": "ADV"}.get(word.tag, tags.family(word.tag))
    return kind + (word.feature("VerbForm") or (word.tag == "PRON" and word.feature("Case") or ""))


class Context:
    """A sentence as it is analysed so far."""

    def __init__(self, units: Sequence[Unit], candidates: Candidates, classes: Chooser | None = None) -> None:
        """`classes` tells which class of word each place calls for."""
        self._units, self._familiarity, self._classes = units, candidates.mender.familiarity, classes
        self._lead = candidates.lead
        self._expected: dict[int, dict[str, float]] = {}
        self._words = words = [unit.word for unit in units]
        self._clauses = {at: clause for clause in clauses(words) for at in clause}
        self._finite = [at for at, word in enumerate(words) if is_finite(word)]
        self._end = words[-1].lemma[:1] if words and words[-1].tag == "PUNCT" else ""
        self._is_shouted = all(not unit.surface.islower() for unit in units) and len(units) > 2

    def _word(self, at: int) -> Word:
        return self._words[at] if 0 <= at < len(self._words) else NO_WORD

    def _capitals(self, at: int) -> str:
        def shape(place: int) -> str:
            is_capital = 0 <= place < len(self._units) and self._units[place].surface[:1].isupper()
            return "a" if not is_capital else "1" if self._word(place - 1).tag in ("", "PUNCT") else "A"

        return "" if self._is_shouted else shape(at - 1) + shape(at) + shape(at + 1)

    def place_clues(self, at: int) -> list[str]:
        """All but the word itself."""
        before, after = self._word(at - 1), self._word(at + 1)
        clause = self._clauses.get(at, range(at, at + 1))
        others = [each for each in self._finite if each != at]
        verbs = f"{any(each in clause for each in others)} {bool(others)}"
        left, right = _neighbour(before), _neighbour(after)
        clues = ["any", f"after {left}", f"before {right}", f"between {left} {right}", f"verbs {verbs}"]
        clues += [f"after {left} verbs {verbs}", f"before {right} verbs {verbs}"]
        closed = (("after", before), ("before", after))
        return clues + [f"{side} {word.lemma.lower()}" for side, word in closed if word.tag in tags.FUNCTION]

    def _fit(self, at: int, word: Word) -> float:
        """The log of how much likelier the word's class is here than anywhere."""
        if not self._classes or not (counts := self._classes.counts.get(CLASS)):
            return 0.0
        if word.feature("Reflex") and not any(each.tag in tags.VERBAL for each in self._words):
            return math.log(_SURE)
        if at not in self._expected:
            self._expected[at] = self._classes.probabilities(CLASS, self.place_clues(at))
        usual = counts.get(class_of(word), 0.0) / sum(counts.values())
        return math.log((self._expected[at].get(class_of(word), 0.0) + _SURE) / (usual + _SURE))

    def log_odds(self, chooser: Chooser, group: str, at: int, rival: Word, spelling: str = "") -> float:
        """That the rival is right. The sentence pairs show too few errors to learn how much a misfit means."""
        probability = chooser.probabilities(group, self.clues(at, rival, spelling)).get(RIVAL, 0.0)
        probability = min(max(probability, _SURE), 1 - _SURE)
        lead = self._fit(at, rival) - self._fit(at, self._words[at])
        odds = math.log(probability / (1 - probability)) + math.copysign(max(abs(lead) - _SLIGHT, 0.0), lead)
        return odds if spelling else odds + _SPELLING * self._lead(self._units[at].surface, self._words[at], rival)

    def clues(self, at: int, rival: Word, spelling: str = "") -> list[str]:
        """For and against each of the two analyses."""
        first, before, after = self._words[at], self._word(at - 1), self._word(at + 1)
        clause = self._clauses.get(at, range(at, at + 1))
        left, right = _neighbour(before), _neighbour(after)
        lead = [word for word in self._words[clause.start : at] if word.tag not in ("ADV", "PART")]
        both = f"{kind_of(first)}>{kind_of(rival)}"
        clues = ["any", both, f"{self._units[at].surface.lower()}>{spelling or rival.lemma} {kind_of(rival)}"]
        clues += [f"{both} after {left}", f"{both} before {right}", f"{both} ends {self._end} {bool(lead)}"]
        clues += [f"{both} {first.feature('Tense')}>{rival.feature('Tense')}", f"{both} before {after.lemma.lower()}"]
        spelled = 0 if spelling else round(self._lead(self._units[at].surface, first, rival))
        clues += [f"spelling {spelled > 0} {step}" for step in range(min(abs(spelled), 6))]
        clues += ["another class"] * (class_of(first) != class_of(rival))
        for side, word in ((FIRST, first), (RIVAL, rival)):
            if first.lemma != rival.lemma or first.tag != rival.tag:
                clues.append(f"{side} known {self._familiarity(word)} {word.tag == 'PROPN'}")
            if word.tag == "PROPN":
                clues += [f"{side} name {self._capitals(at)}", f"{side} name {self._capitals(at)[1:2]} {kind_of(word)}"]
            if word.feature("Mood") == "Imp":
                clues += [f"{side} command {bool(lead)} {self._end}", f"{side} command {bool(lead)} {right}"]
                clues += [f"{side} command {clause.start > 0 and self._word(clause.start - 1).tag} {left}"]
            if (fits := _agreement(word, before, lead)) is not None:
                clues.append(f"{side} {word.tag in tags.VERBAL} agrees {fits}")
        return clues


def _agreement(word: Word, before: Word, lead: Sequence[Word]) -> bool | None:
    """Of a verb with what could be its subject, and of another word with a determiner or noun before it."""
    if is_finite(word):
        nominals = [
            each for each in lead if each.tag in (*tags.NOMINAL, "PRON") and each.feature("Case") in ("", "Nom")
        ]
        if not nominals or lead[0].tag == "ADP":
            return None
        return Persona(nominals[0].feature("Person") or "3", nominals[0].feature("Number"), "").fits(persona(word))
    if before.tag in ("DET", "NOUN") and word.tag in ("NOUN", "ADJ"):
        return persona(before._replace(tag="NOUN"))._replace(person="").fits(persona(word))
    return None


class Retagger:
    def __init__(self, chooser: Chooser, candidates: Candidates) -> None:
        self._chooser, self._candidates = chooser, candidates

    def __call__(self, sentence: Sentence) -> Sentence:
        units = list(map(self._candidates.mender.mended, sentence.units()))
        rivals = {at: own for at in own_words(units) if (own := self._candidates.rivals(units[at]))}
        ranked: dict[int, list[tuple[float, Word]]] = {}
        # The surest change is made first, since it alters what speaks for the others.
        for _ in range(_MOST_CHANGES):
            context, waiting = Context(units, self._candidates, self._chooser), {}
            for at, own in rivals.items():
                odds = [(context.log_odds(self._chooser, ANALYSIS, at, word), word) for word in own]
                waiting[at] = ranked[at] = sorted([(0.0, units[at].word), *odds], key=lambda each: -each[0])
            best = max(waiting, key=lambda at: ranked[at][0][0], default=None)
            if best is None or not ranked[best][0][0]:
                break
            units[best] = units[best].with_word(ranked[best][0][1])
            del rivals[best]
        for at, ((most, _), *_) in ranked.items():
            likely = (Reading((word,), round(most - odds, 2)) for odds, word in ranked[at] if most - odds < _HOPELESS)
            units[at] = units[at].with_readings(tuple(likely))
        return sentence._replace(items=tuple(units))
