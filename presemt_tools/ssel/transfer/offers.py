"""Finding the constructions that fit a sentence, scoring them, and filling them in with its words."""

from dataclasses import dataclass
from functools import lru_cache
from math import exp, log
from operator import attrgetter

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Unit
from presemt_tools.core.stream.ranking import rounded
from presemt_tools.ssel.constructions.symbols import Slot, is_variable
from presemt_tools.ssel.constructions.table import BY_CONTEXT, IDIOM, SAME, ConstructionTable, Rule
from presemt_tools.ssel.patterns.table import passes
from presemt_tools.ssel.transfer.departures import Departures, is_needless
from presemt_tools.ssel.transfer.filling import Filler
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.misstatements import misstates
from presemt_tools.ssel.transfer.translated import Translated
from presemt_tools.ssel.transfer.word_transfer import WordTransfer

# As if each source side and each target side had been seen this much more often, with something else.
_UNSEEN = 0.5
_MARGIN = 2.6
_MOST = 4
# Offers are in the order of their words, so those that overlap one are no further from it than this.
_NEAR = 24
# So many have a bit in an integer. Only a side as written is ever longer, and that has no variables.
_MOST_SYMBOLS = 62


@dataclass
class Offer:
    construction: Construction
    key: str
    rule: Rule


class _Scored:
    """A rule with all that does not depend on the sentence."""

    def __init__(self, key: str, rule: Rule, cost: Cost, reward: Cost, fixed: list[int]) -> None:
        self.key, self.rule, self.cost = key, rule, cost
        self.reward = reward  # for a correction, where it has a content word
        self.least: float = min(cost, cost - reward)
        said = {part.symbol for part in rule.parts if part.translates}
        self.unsaid: list[int] = [at for at in fixed if at not in said]  # those with no translation of their own


@dataclass
class _Side:
    rules: list[_Scored]  # the cheapest first
    least: float
    variables: int  # a bit for each symbol


@dataclass
class _Found:
    scored: _Scored
    borders: tuple[int, ...]
    start: int
    end: int
    cost: Cost
    plain: float


class Offerer:
    def __init__(
        self, table: ConstructionTable, meaning: MeaningKeeper, transfer: WordTransfer, weights: Weights, cleaning: str
    ) -> None:
        self._table, self._meaning, self._filler = table, meaning, Filler(meaning, transfer)
        self._weights, self._cleaning = weights, cleaning
        self._departures = Departures(meaning.pronouns.personas, weights)
        self._sides = lru_cache(1 << 15)(self._side)

    def _side(self, key: str) -> _Side:
        symbols, weights = key.split(" "), self._weights
        fixed = [at for at in range(len(symbols)) if not is_variable(symbols[at])]
        variables, is_written = len(symbols) - len(fixed), key[0] == '"'
        scored: list[_Scored] = []
        for rule in self._table.rules(key):
            counts = rule.both, rule.source_count, rule.target_count, self._table.total
            if variables and not passes(self._cleaning, rule.sightings, *counts):
                continue
            is_paradigm, content = False, 0
            for part in rule.parts:
                if part.word is not None:
                    is_paradigm = is_paradigm or part.word.has(BY_CONTEXT)
                    content += part.word.is_content and part.word.lemma != SAME
            cost = (
                weights.construction_forward * log((rule.source_count + _UNSEEN) / rule.both)
                + weights.construction_backward * log((rule.target_count + _UNSEEN) / rule.both)
                + weights.construction_forward_words * rule.forward
                + weights.construction_backward_words * rule.backward
                + weights.construction_rarity / rule.sightings
                + (weights.construction_written if is_written else weights.construction_lemmas)
                + weights.construction_variable * variables
                + weights.construction_paradigm * is_paradigm
                + weights.construction_single * (len(symbols) == 1)
                + weights.construction_target * content
                - weights.construction_idiom * (rule.corrected == IDIOM) * (rule.both / rule.source_count)
                - weights.construction_word * len(fixed)
            )
            share = rule.both / rule.source_count
            reward = weights.construction_corrected * share * (len(fixed) - 1) if rule.corrected and fixed else 0.0
            scored.append(_Scored(key, rule, cost, reward, fixed))
        scored.sort(key=attrgetter("least"))
        bits = [1 << at for at in range(min(len(symbols), _MOST_SYMBOLS)) if at not in fixed]
        return _Side(scored, scored[0].least if scored else 0.0, sum(bits))

    def _gain(self, word: Translated) -> Cost:
        """What a construction saves by settling this word."""
        gain: Cost = 0.0
        if len(word.unit.readings) > 1 and not word.place.role.doubled:
            gain += self._weights.construction_doubt * doubt(word.unit)
        if word.place.word.is_content:
            gain += self._weights.construction_content
        return gain + self._weights.construction_unknown if word.unit.word.mark else gain

    def _find(self, slots: list[Slot], words: list[Translated]) -> list[_Found]:
        gains = [self._gain(each) for each in words]
        found: list[_Found] = []
        for start in range(len(slots)):
            for match in self._table.sides.matches(slots, start):
                key, borders = match.key, match.borders
                side: _Side = self._sides(key)
                gain: Cost = 0.0
                has_content = False
                for at in range(len(borders) - 1):
                    if at >= _MOST_SYMBOLS or not side.variables >> at & 1:
                        gain += gains[borders[at]]
                        has_content = has_content or words[borders[at]].place.word.is_content
                limit: float = _MARGIN + gain
                if side.least > limit:
                    continue
                for scored in side.rules:
                    if scored.least > limit:
                        break
                    rule, cost = scored.rule, scored.cost - gain
                    if has_content and rule.corrected:
                        cost -= scored.reward
                    if cost < _MARGIN:
                        if misstates(key, rule, borders, words, scored.unsaid, self._meaning):
                            cost += self._weights.meaning
                        cost += self._departures.cost(rule, borders, words, scored.unsaid)
                        found.append(_Found(scored, borders, start, match.end, cost, cost))
        return found

    def offers(self, slots: list[Slot], words: list[Translated]) -> list[Offer]:
        by_words: dict[int, list[Offer]] = {}
        for each in _promising(self._find(slots, words), len(slots)):
            start, end, key, rule = each.start, each.end, each.scored.key, each.scored.rule
            same: list[Offer] = by_words.setdefault(start * len(slots) + end, [])
            if len(same) < _MOST and (parts := self._filler.filled(key, rule, each.borders, words)):
                for offer in same:
                    if offer.construction.parts == parts:
                        break
                else:
                    same.append(Offer(Construction(start, end, parts, rounded(each.cost)), key, rule))
        kept: list[Offer] = [offer for stretch in sorted(by_words) for offer in by_words[stretch]]
        kept = [offer for offer in kept if not is_needless(offer.construction, words)]
        return [kept[at] for at in range(len(kept)) if not _is_fragment(kept, at)]


def _is_fragment(offers: list[Offer], number: int) -> bool:
    """It was seen several times, but no oftener than a longer one that fits here too: `how old` without its `be`."""
    own: Offer = offers[number]
    start, end = own.construction.start, own.construction.end
    for at in range(max(number - _NEAR, 0), min(number + _NEAR, len(offers)) if own.rule.sightings > 1 else 0):
        other: Construction = offers[at].construction
        is_around = other.start <= start and end <= other.end and other.end - other.start > end - start
        if is_around and offers[at].rule.sightings == own.rule.sightings:
            return True
    return False


def doubt(unit: Unit) -> float:
    """0 for a word with one reading, and the more the nearer its rivals come."""
    odds = 0.0
    for reading in unit.readings:
        odds += exp(-reading.plain)
    return log(odds)


def _promising(found: list[_Found], size: int) -> list[_Found]:
    """The cheapest first, of those that lie on a way through the sentence that is nearly as cheap as the best.

    They come in the order of their first words.
    """
    before: list[float] = [0.0] * (size + 1)
    after: list[float] = [0.0] * (size + 1)
    number = 0
    for at in range(size):
        before[at + 1] = min(before[at + 1], before[at])
        while number < len(found) and found[number].start == at:
            end = found[number].end
            before[end] = min(before[end], before[at] + found[number].plain)
            number += 1
    for at in reversed(range(size)):
        after[at] = after[at + 1]
        while number and found[number - 1].start == at:
            number -= 1
            after[at] = min(after[at], found[number].plain + after[found[number].end])
    limit: float = after[0] + _MARGIN
    kept = [each for each in found if before[each.start] + each.plain + after[each.end] <= limit]
    kept.sort(key=attrgetter("plain"))
    return kept
