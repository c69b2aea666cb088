"""Other ways to link two nouns, where the corpus links them so. They are offered as constructions.

    the plan of the government  ->  the government 's plan,  the government plan

The corpus's commonest adposition between nouns is the only one that is replaced, since it says no more than the order.
"""

from dataclasses import dataclass
from math import log

from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import (
    Construction,
    Cost,
    Item,
    Reading,
    Sentence,
    Unit,
    Word,
    orders_of,
    unit_of,
    units_of,
    word_places,
)
from presemt_tools.core.stream.ranking import MARGIN, rounded
from presemt_tools.tesel.word_order.index import AFTER, BEFORE, LINKED, PhraseIndex, link_features

_LONGEST_DEPENDANT = 4


@dataclass
class _NounPhrase:
    """A phrase, or the part of one from an inner adposition on."""

    adpositions: list[Unit]
    determiners: list[Unit]
    body: list[Unit]
    start: int  # of its source words, as constructions count them
    end: int


class NounLinker:
    def __init__(self, index: PhraseIndex, weights: Weights) -> None:
        self._index, self._weights = index, weights
        counts = index.counts(LINKED)
        ranked = sorted(counts, key=counts.__getitem__, reverse=True)
        self._usual = next((link for link in ranked if link.startswith(AFTER)), "")
        self._marked = next((link for link in ranked if link.startswith(BEFORE) and link != BEFORE), "")

    def __call__(self, sentence: Sentence) -> Sentence:
        phrases: list[_NounPhrase] = []
        words = 0
        for item in sentence.items if self._usual else ():
            places = word_places(item)
            first = units_of(item)[places[0]].word
            goes_on = first.tag in ("PROPN", "ADJ", "NUM") or (first.tag == "PRON" and not first.feature("Person"))
            if goes_on and phrases and phrases[-1].end == words:
                phrases.pop()  # What follows is about its noun, which must then stay last.
            phrases += _noun_phrases(item, places, words) if item.type == "PC" else []
            words += len(places)
        found: list[Construction] = []
        for at in range(1, len(phrases)):
            cost = self._link_cost(phrases[at - 1], phrases[at])
            is_last = at + 1 == len(phrases) or self._link_cost(phrases[at], phrases[at + 1]) is None
            if cost is not None and is_last:
                found += self._offers(phrases[at - 1], phrases[at], cost)
        return sentence.with_constructions((*sentence.constructions, *found)) if found else sentence

    def _link_cost(self, head: _NounPhrase, dependant: _NounPhrase) -> Cost | None:
        """Of the usual adposition, if that can link the two."""
        if head.end == dependant.start and len(dependant.adpositions) == 1:
            for reading in dependant.adpositions[0].readings:
                if len(reading.words) == 1 and AFTER + reading.words[0].small == self._usual:
                    return reading.cost
        return None

    def _offers(self, head: _NounPhrase, dependant: _NounPhrase, cost: Cost) -> list[Construction]:
        noun, other, weights = head.body[-1].word, dependant.body[-1].word, self._weights
        if noun.tag != "NOUN" or not other.is_nominal or len(dependant.body) > _LONGEST_DEPENDANT:
            return []
        if any(unit.word.tag in ("NUM", "PART", "SYM") for unit in dependant.body):
            return []
        cost += weights.link_title * (noun.lemma != noun.small)
        ways: list[tuple[str, Cost, list[Unit]]] = []
        is_name = other.tag == "PROPN"
        is_marked = other.small.endswith(self._marked.removeprefix(BEFORE))  # or there is no marker
        if not is_marked and self._is_plain(head) and (is_name or dependant.determiners):
            marker = unit_of("", Word(self._marked.removeprefix(BEFORE), "PART"))
            units = [*dependant.determiners, *dependant.body, marker, *head.body]
            ways.append((self._marked, weights.link_marked + weights.link_name * is_name, units))
        if self._is_plain(dependant):
            first = len(head.body) - 1
            while first and head.body[first - 1].word.is_nominal:
                first -= 1
            modifier = [*dependant.body[:-1], in_singular(dependant.body[-1])]
            units = [*head.determiners, *head.body[:first], *modifier, *head.body[first:]]
            ways.append((BEFORE, weights.link_bare + weights.link_article * bool(dependant.determiners), units))
        leading = [unit for unit in head.adpositions if unit.surface]
        inserted = [] if leading else head.adpositions
        found = []
        for link, own, units in ways:
            own += cost + self._improbability(link, noun, other, len(dependant.body))
            if own < MARGIN:
                start = head.start + len(leading)
                parts = tuple([unit.with_markup(()) for unit in (*inserted, *units)])  # tgen takes that from the words.
                found.append(Construction(start, dependant.end, parts, rounded(own)))
        return found

    def _is_plain(self, phrase: _NounPhrase) -> bool:
        """It has no determiner whose loss would change the meaning."""
        return all(unit.word.small == self._index.usual_article for unit in phrase.determiners)

    def _improbability(self, link: str, head: Word, dependant: Word, size: int) -> Cost:
        by_tag, by_size, by_dependant, by_head = link_features(head, dependant, size)
        anywhere, of_tag = self._log_odds(link, (LINKED,)), self._log_odds(link, (LINKED, by_tag))
        return -(
            self._weights.link_size * (self._log_odds(link, (LINKED, by_tag, by_size)) - anywhere)
            + self._weights.link_dependant * (self._log_odds(link, (LINKED, by_tag, by_dependant)) - of_tag)
            + self._weights.link_head * (self._log_odds(link, (LINKED, by_head)) - anywhere)
        )

    def _log_odds(self, link: str, features: tuple[str, ...]) -> float:
        return log(self._index.share(link, features) / self._index.share(self._usual, features))


def _noun_phrases(item: Item, places: list[int], start: int) -> list[_NounPhrase]:
    """In the best order that says all its words. `start` is the number of the first of them."""
    units, found = units_of(item), []
    for order in orders_of(item):
        if set(order.positions).issuperset(places):
            for part in simple_parts(list(units), order.positions):
                words = [number for number, at in enumerate(places, start) if at in part]
                if not words:
                    continue
                phrase = _NounPhrase([], [], [], words[0], words[-1] + 1)
                for at in part:
                    tag = "" if phrase.body else units[at].word.tag
                    if tag == "ADP" and not phrase.determiners:
                        phrase.adpositions.append(units[at])
                    elif tag == "DET":
                        phrase.determiners.append(units[at])
                    elif units[at].word.lemma:
                        phrase.body.append(units[at])
                if phrase.body and len(words) == phrase.end - phrase.start:
                    found.append(phrase)
            break
    return found


def simple_parts(units: list[Unit], positions: tuple[int, ...]) -> list[list[int]]:
    """A phrase that ssel joined, cut before each inner adposition."""
    parts: list[list[int]] = [[]]
    for at in positions:
        if parts[-1] and units[at].word.tag == "ADP" and units[parts[-1][-1]].word.tag != "ADP":
            parts.append([])
        parts[-1].append(at)
    return parts


def in_singular(unit: Unit) -> Unit:
    readings = [
        Reading((*each.words[:-1], with_features(each.words[-1], "Number=Sing")), each.cost)
        for each in unit.readings
        if each.words
    ]
    return unit.with_readings(tuple(readings)) if unit.word.has("Number=Plur") else unit
