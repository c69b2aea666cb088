"""Finding the constructions that fit a sentence, scoring them, and filling them in with its words."""

from functools import lru_cache
from math import exp, log
from operator import attrgetter
from typing import NamedTuple

from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Cost, Unit
from presemt_tools.core.stream.ranking import rounded
from presemt_tools.ssel.constructions.departures import Departures, is_needless
from presemt_tools.ssel.constructions.filling import Filler
from presemt_tools.ssel.constructions.symbols import Match, Slot, is_variable, matches
from presemt_tools.ssel.constructions.table import BY_CONTEXT, IDIOM, SAME, ConstructionTable, Rule
from presemt_tools.ssel.patterns.table import passes
from presemt_tools.ssel.transfer.context import Translated
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.word_transfer import WordTransfer

# As if each source side and each target side had been seen this much more often, with something else.
_UNSEEN = 0.5
_MARGIN = 2.6
_MOST = 4
# Offers are in the order of their words, so those that overlap one are no further from it than this.
_NEAR = 24


class Offer(NamedTuple):
    construction: Construction
    key: str
    rule: Rule


class _Scored:
    """A rule with all that does not depend on the sentence. `fixed` has the symbols that are no variables."""

    def __init__(self, key: str, rule: Rule, cost: Cost, reward: Cost, fixed: list[int]) -> None:
        self.key, self.rule, self.cost, self.fixed = key, rule, cost, fixed
        self.reward = reward  # for a correction, where it has a content word
        self.least = min(cost, cost - reward)
        said = {part.symbol for part in rule.parts if part.translates}
        self.unsaid = [at for at in fixed if at not in said]


class _Found:
    def __init__(self, scored: _Scored, borders: tuple[int, ...], cost: Cost) -> None:
        self.scored, self.borders, self.cost, self.plain = scored, borders, cost, cost
        self.start, self.end = borders[0], borders[-1]


class Offerer:
    def __init__(
        self, table: ConstructionTable, meaning: MeaningKeeper, transfer: WordTransfer, weights: Weights, cleaning: str
    ) -> None:
        self._table, self._filler = table, Filler(meaning, transfer)
        self._weights, self._cleaning = weights, cleaning
        self._departures = Departures(meaning, weights)
        self._sides = lru_cache(1 << 15)(self._side)

    def _side(self, key: str) -> list[_Scored]:
        """Its rules, the cheapest first."""
        symbols, weights = key.split(" "), self._weights
        fixed = [at for at, symbol in enumerate(symbols) if not is_variable(symbol)]
        variables, is_written = len(symbols) - len(fixed), key[0] == '"'
        scored: list[_Scored] = []
        for rule in self._table.rules(key):
            counts = rule.both, rule.source_count, rule.target_count, self._table.total
            if variables and not passes(self._cleaning, rule.frequency, *counts):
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
                + weights.construction_rarity / rule.frequency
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
        return sorted(scored, key=attrgetter("least"))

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
        fitting: list[Match] = matches(self._table.sides, slots)
        for match in fitting:
            rules: list[_Scored] = self._sides(match.key)
            borders, has_content = match.borders, False
            gain: Cost = 0.0
            for at in rules[0].fixed if rules else ():
                gain += gains[borders[at]]
                has_content = has_content or words[borders[at]].place.word.is_content
            for scored in rules:
                if scored.least > _MARGIN + gain:
                    break
                cost = scored.cost - gain - scored.reward * has_content
                if cost < _MARGIN:
                    cost += self._departures.cost(match.key, scored.rule, borders, words, scored.unsaid)
                    found.append(_Found(scored, borders, cost))
        return found

    def offers(self, slots: list[Slot], words: list[Translated]) -> list[Offer]:
        by_words: dict[tuple[int, int], list[Offer]] = {}
        promising: list[_Found] = _promising(self._find(slots, words), len(slots))
        for each in promising:
            key, rule = each.scored.key, each.scored.rule
            same = by_words.setdefault((each.start, each.end), [])
            parts = self._filler.filled(key, rule, each.borders, words) if len(same) < _MOST else ()
            if parts and parts not in [offer.construction.parts for offer in same]:
                same.append(Offer(Construction(each.start, each.end, parts, rounded(each.cost)), key, rule))
        kept = [one for own in sorted(by_words) for one in by_words[own] if not is_needless(one.construction, words)]
        return [one for at, one in enumerate(kept) if not _is_fragment(one, kept[max(at - _NEAR, 0) : at + _NEAR])]


def _is_fragment(own: Offer, neighbours: list[Offer]) -> bool:
    """It was seen several times, but no oftener than a longer one that fits here too: `how old` without its `be`."""
    start, end, frequency = own.construction.start, own.construction.end, own.rule.frequency
    for each in neighbours if frequency > 1 else ():
        other: Construction = each.construction
        is_around = other.start <= start and end <= other.end and other.end - other.start > end - start
        if is_around and each.rule.frequency == frequency:
            return True
    return False


def doubt(unit: Unit) -> float:
    """0 for a word with one reading, and the more the nearer its rivals come."""
    return log(sum([exp(-reading.plain) for reading in unit.readings]))


def _promising(found: list[_Found], size: int) -> list[_Found]:
    """The cheapest first, of those that lie on a path through the sentence that is nearly as cheap as the best.

    They come in the order of their first words.
    """
    before, after = [0.0] * (size + 1), [0.0] * (size + 1)  # the cheapest paths up to each word, and from it on
    reached = 0
    each: _Found
    for each in found:
        while reached < each.start:
            reached += 1
            before[reached] = min(before[reached], before[reached - 1])
        before[each.end] = min(before[each.end], before[each.start] + each.plain)
    reached = size
    for each in reversed(found):
        while reached > each.start:
            reached -= 1
            after[reached] = after[reached + 1]
        after[each.start] = min(after[each.start], each.plain + after[each.end])
    limit = after[reached] + _MARGIN
    kept = [each for each in found if before[each.start] + each.plain + after[each.end] <= limit]
    return sorted(kept, key=attrgetter("plain"))
