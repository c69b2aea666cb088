"""Finding the constructions that fit a sentence, scoring them, and filling them in with its words."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from presemt_tools.constructions.symbols import DENIED, Slot, is_variable, matches
from presemt_tools.constructions.table import BY_CONTEXT, IDIOM, SAME, ConstructionTable, Rule
from presemt_tools.grammar.clauses import is_finite
from presemt_tools.grammar.pronouns import is_personal
from presemt_tools.patterns.table import passes
from presemt_tools.settings.weights import Weights
from presemt_tools.stream import tags
from presemt_tools.stream.model import Construction, Unit, is_affix
from presemt_tools.transfer.departures import departure, is_needless
from presemt_tools.transfer.filling import Filler
from presemt_tools.transfer.meaning import MeaningKeeper
from presemt_tools.transfer.translated import Translated
from presemt_tools.transfer.word_transfer import WordTransfer

# As if each source side and each target side had been seen this much more often, with something else.
_UNSEEN = 0.5
_MARGIN = 2.6
_MOST = 4


class Offer(NamedTuple):
    construction: Construction
    key: str
    rule: Rule


class Offerer:
    def __init__(
        self, table: ConstructionTable, meaning: MeaningKeeper, transfer: WordTransfer, weights: Weights, cleaning: str
    ) -> None:
        self._table, self._meaning, self._fill = table, meaning, Filler(meaning, transfer)
        self._weights, self._cleaning = weights, cleaning
        self._rules = lru_cache(maxsize=1 << 15)(self._scored_rules)

    def _scored_rules(self, key: str) -> list[tuple[Rule, float, list[int], list[int]]]:
        """Each with the part of its cost that does not depend on the sentence, its symbols that are no variables, and
        those of them that have no translation of their own."""
        rules = self._table.rules(key)
        symbols, weights = key.split(" "), self._weights
        fixed = [at for at, symbol in enumerate(symbols) if not is_variable(symbol)]
        variables, is_written = len(symbols) - len(fixed), key[0] == '"'
        scored = []
        for rule in rules:
            counts = rule.both, rule.source_count, rule.target_count, self._table.total
            if variables and not passes(self._cleaning, rule.sightings, *counts):
                continue
            words = [part.word for part in rule.parts if part.word]
            cost = (
                weights.construction_forward * math.log((rule.source_count + _UNSEEN) / rule.both)
                + weights.construction_backward * math.log((rule.target_count + _UNSEEN) / rule.both)
                + weights.construction_forward_words * rule.forward
                + weights.construction_backward_words * rule.backward
                + weights.construction_rarity / rule.sightings
                + (weights.construction_written if is_written else weights.construction_lemmas)
                + weights.construction_variable * variables
                + weights.construction_paradigm * any(BY_CONTEXT in word.features for word in words)
                + weights.construction_single * (len(symbols) == 1)
                + weights.construction_target * sum(word.tag in tags.CONTENT and word.lemma != SAME for word in words)
                - weights.construction_idiom * (rule.corrected == IDIOM) * (rule.both / rule.source_count)
                - weights.construction_word * len(fixed)
            )
            said = {part.symbol for part in rule.parts if part.translates}
            scored.append((rule, cost, fixed, [at for at in fixed if at not in said]))
        return scored

    def __call__(self, slots: Sequence[Slot], words: Sequence[Translated]) -> list[Offer]:
        weights = self._weights
        is_content = [each.place.word.tag in tags.CONTENT for each in words]
        # What a construction saves by settling each word.
        gains = [
            weights.construction_doubt * _doubt(each.unit) * (not each.place.role.doubled)
            + weights.construction_content * content
            + weights.construction_unknown * bool(each.unit.word.mark)
            for each, content in zip(words, is_content, strict=True)
        ]
        found = []
        for start in range(len(slots)):
            for key, borders in matches(slots, start, self._table.begins):
                for rule, cost, fixed, unsaid in self._rules(key):
                    cost -= sum([gains[borders[at]] for at in fixed])
                    if rule.corrected and len(fixed) > 1 and any(is_content[borders[at]] for at in fixed):
                        cost -= weights.construction_corrected * (rule.both / rule.source_count) * (len(fixed) - 1)
                    if cost < _MARGIN:
                        cost += weights.meaning * self._misstates(key, rule, borders, words, unsaid)
                        cost += departure(rule, borders, words, unsaid, self._meaning.pronouns.personas, weights)
                        found.append((cost, key, borders, rule))
        offers: dict[tuple[int, int], dict[tuple[Unit | range, ...], Offer]] = {}
        for cost, key, borders, rule in _promising(found, len(slots)):
            same = offers.setdefault((borders[0], borders[-1]), {})
            if len(same) < _MOST and (parts := self._fill(key, rule, borders, words)) and parts not in same:
                same[parts] = Offer(Construction(borders[0], borders[-1], parts, round(cost, 2)), key, rule)
        kept = (offer for stretch in sorted(offers) for offer in offers[stretch].values())
        return [offer for offer in kept if not is_needless(offer.construction, words)]

    def _misstates(
        self, key: str, rule: Rule, borders: Sequence[int], words: Sequence[Translated], unsaid: Sequence[int]
    ) -> bool:
        """Whether it would deny twice, lose the tense, take a person for a thing, or drop a verb or a pronoun."""
        if _loses_tense(rule, borders, words) or ("<VERB" in key and _makes_object_subject(rule, borders, words)):
            return True
        first = words[borders[0]].place
        if first.role.negated and DENIED not in key:
            said = (part.word for part in rule.parts if part.word)
            if any(self._meaning.is_double_negative(word, first) for word in said):
                return True
        added = ((at, word) for at, word, translates in rule.parts if word and not translates and word.lemma != SAME)
        if any(word.tag == "PRON" and words[borders[at]].place.role.is_person for at, word in added):
            return True
        has_own_verb = "<VERB" not in key and any(words[at].place.word.tag == "VERB" for at in borders[:-1])
        lost = [words[borders[at]].place for at in unsaid]
        if any(each.word.tag in tags.VERBAL and each.role.verbs == 1 for each in lost) and rule.corrected != IDIOM:
            return not any(part.word and part.word.tag in tags.VERBAL for part in rule.parts)
        return any(
            is_personal(each.word)
            and not is_affix(each.word)
            and not (each.reflexive or each.role.doubled)
            and not (has_own_verb and ("<PRON" in key or _names_person(rule) or rule.corrected == IDIOM))
            for each in lost
        )


def _loses_tense(rule: Rule, borders: Sequence[int], words: Sequence[Translated]) -> bool:
    """A verb takes its tense from its auxiliaries, or is plainly past, and the rule writes it otherwise."""
    verbs = [part for part in rule.parts if part.word and part.word.tag in tags.VERBAL]
    if len(verbs) != 1 or not (word := verbs[0].word) or BY_CONTEXT in word.features or not verbs[0].translates:
        return False
    source = words[borders[verbs[0].symbol]]
    if {"Mood=Ind", "Tense=Past"} <= set(source.place.word.features):
        return "VerbForm=Inf" in word.features
    is_alone = len(borders) == 2 and source.place.role.verbs > 1 and not is_finite(source.place.word)
    return is_alone and is_finite(word) and not {*word.features} <= {*source.unit.word.features}


def _makes_object_subject(rule: Rule, borders: Sequence[int], words: Sequence[Translated]) -> bool:
    """Only certain verbs do that."""
    subjects = (words[borders[at]].place for at, word, _ in rule.parts if word and "Case=Nom" in word.features)
    return any(each.word.feature("Case") not in ("", "Nom") and not each.reflexive for each in subjects)


def _names_person(rule: Rule) -> bool:
    return any(
        part.word and part.word.tag in ("PRON", "DET") and (part.word.lemma == SAME or part.word.feature("Person"))
        for part in rule.parts
    )


@lru_cache(maxsize=1 << 14)
def _doubt(unit: Unit) -> float:
    """0 for a word with one reading, and the more the nearer its rivals come."""
    return math.log(sum([math.exp(-cost) for _, cost in unit.readings]))


_Found = tuple[float, str, tuple[int, ...], Rule]


def _promising(found: Sequence[_Found], size: int) -> Iterator[_Found]:
    """The cheapest first, of those that lie on a way through the sentence that is nearly as cheap as the best."""
    before, after = [0.0] * (size + 1), [0.0] * (size + 1)
    starting: list[list[tuple[int, float]]] = [[(at + 1, 0.0)] for at in range(size)]
    for cost, _, borders, _ in found:
        starting[borders[0]].append((borders[-1], float(cost)))
    for at in range(size):
        for end, cost in starting[at]:
            before[end] = min(before[end], before[at] + cost)
    for at in reversed(range(size)):
        after[at] = min([cost + after[end] for end, cost in starting[at]])
    for each in sorted(found, key=lambda each: each[0]):
        if before[each[2][0]] + float(each[0]) + after[each[2][-1]] <= after[0] + _MARGIN:
            yield each
