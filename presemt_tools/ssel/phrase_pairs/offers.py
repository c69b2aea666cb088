"""The translations as written that are on offer for each run of source words, with their features.

A single word may also be copied or dropped, and a rare one borrows from its other forms and from words spelled alike.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from math import log
from operator import attrgetter
from typing import TYPE_CHECKING

from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.settings.weights import Features, Weights
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import UNTRANSLATED, Cost, Word
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.core.writing.names import NameForms
from presemt_tools.ssel.phrase_pairs.capitals import Title, title_of, with_capitals, without_capitals
from presemt_tools.ssel.phrase_pairs.table import CAPITALS, LONGEST_SOURCE, NEGATORS, SLOT, PhrasePairTable
from presemt_tools.ssel.phrase_pairs.terms import find_terms
from presemt_tools.ssel.phrase_pairs.words import LITERAL, MARK, NAME, WORD, SourceWord
from presemt_tools.ssel.transfer.copies import copies, filled

if TYPE_CHECKING:
    from presemt_tools.ssel.memory.phrases import RecentPhrasePairs

# A word that the sentence pairs show less often than this borrows, so many translations from each lender.
_RARE, _MOST_BORROWED = 4, 3
# A word is dropped, or a known one copied, only where that has at least this probability.
_LEAST_DROPPED, _LEAST_COPIED = 0.02, 0.02
_LEAST_MARK_DROPPED, _LEAST_CONTENT_DROPPED = 0.15, 0.75
_MOST_FILLED = 5
# A noun is offered with an affix that names take so often.
_AS_NAMES_DO = 0.5
# The reward for a term of several words, which its words one by one must not outbid.
_DECISIVE = 100.0


@dataclass(eq=False, slots=True)
class Offer:
    words: tuple[Word, ...]
    cost: Cost
    features: Features
    key: str = ""  # of the table's entry, if it is one
    line: int = 0


class PhrasePairOfferer:
    def __init__(
        self, table: "PhrasePairTable | RecentPhrasePairs", lexicon: Lexicon, names: NameForms, weights: Weights
    ) -> None:
        self._names, capitals = names, table.usage(CAPITALS)
        self._has_titles = capitals.copied >= capitals.dropped
        self.table, self._lexicon, self._weights = table, lexicon, weights
        self._listed = lru_cache(1 << 15)(self._look_up)
        self._copies = lru_cache(1 << 14)(self._find_copies)
        self._single = lru_cache(1 << 14)(self._find_single)

    def offers(self, words: Sequence[SourceWord], analyses: Sequence[Word]) -> dict[tuple[int, int], list[Offer]]:
        """By the start and the end of their words. No phrase pair translates a term of the glossary."""
        terms = dict(self._terms(words))
        kept = {at for start, end in terms for at in range(start, end)}
        found = {(at, at + 1): self._single(word, analyses[at]) for at, word in enumerate(words)}
        for start in range(len(words)):
            keys = [""]
            for end in range(start + 1, min(start + LONGEST_SOURCE, len(words)) + 1):
                if end - 1 in kept or not keys:
                    break
                word = words[end - 1]
                symbols = (word.key, word.kind) if word.kind in (NAME, LITERAL) else (word.key,)
                keys = [key + symbol for key in keys for symbol in symbols]
                for key in keys[end - start == 1 :]:
                    if offers := self.table.pairs(key) and self._listed(key, title_of(words[start:end])):
                        if "<" in key:
                            offers = self._all_filled(offers, words[start:end], analyses[start:end])
                        found[start, end] = found.get((start, end), []) + offers
                keys = [key + " " for key in keys if self.table.may_continue(key)]
        for start, end, offer in list(self._with_affixes(words, found)):
            if kept.isdisjoint(range(start, end)):
                found.setdefault((start, end), []).append(offer)
        return {span: own for span, offers in found.items() if (own := _keeping_hyphens(offers, words, *span))} | terms

    def _with_affixes(
        self, words: Sequence[SourceWord], found: dict[tuple[int, int], list[Offer]]
    ) -> Iterator[tuple[int, int, Offer]]:
        """A name or a noun with a neighbour that becomes its affix. A word that is best dropped may stand between."""
        for at, word in enumerate(words):
            for step in (-1, 1) if not word.negates else ():
                if not (forms := self._names.beside(word.text, is_before=step > 0)):
                    continue
                places = [each for each in (at + step, at + 2 * step) if 0 <= each < len(words)]
                best = [min(found[each, each + 1], key=attrgetter("cost")) for each in places]
                size = 1 + (len(best) == 2 and not best[0].words)
                if not best or len((base := best[size - 1]).words) != 1 or base.words[0].features:
                    continue
                host = words[places[size - 1]]
                for pattern, share in forms:
                    if host.kind == NAME or (host.tag == "NOUN" and share > _AS_NAMES_DO):
                        features = {"copy": -log(share / (1.01 - share))}
                        for name, value in chain.from_iterable(each.features.items() for each in best[:size]):
                            features[name] = features.get(name, 0.0) + value
                        start, last = sorted((at, places[size - 1]))
                        yield start, last + 1, self._offer(filled(pattern, base.words[0].lemma), features)

    def _terms(self, words: Sequence[SourceWord]) -> Iterator[tuple[tuple[int, int], list[Offer]]]:
        for span, senses in find_terms(words, self._lexicon.dictionary):
            cost = -_DECISIVE * (len(span) > 1)
            offers = [Offer((Word(each.word.lemma, ""),), cost - log(each.probability), {}) for each in senses]
            yield (span.start, span.stop), offers

    def _offer(self, words: tuple[Word, ...], features: Features) -> Offer:
        features = {**features, "pair_letters": sum(len(word.lemma) for word in words)}
        return Offer(words, self._weights.cost(features), features)

    def _look_up(self, key: str, title: Title | None, most: int | None = None) -> list[Offer]:
        offers = []
        for text, titled, line, features in self.table.pairs(key)[:most]:
            words = parse_words(titled if title else text)
            if title and not features["pair_of_name"]:
                words = with_capitals(words, title, self._has_titles)
            elif not title and features["pair_of_name"] == 1:
                words = without_capitals(words)
            own = {**features, "pair_of_name": 0.0} if title else features
            offers.append(Offer(words, self._weights.cost(own), own, key, line))
        return offers

    def _all_filled(self, offers: list[Offer], sources: Sequence[SourceWord], analyses: Sequence[Word]) -> list[Offer]:
        return [own for offer in offers[:_MOST_FILLED] if (own := self._filled(offer, sources, analyses))]

    def _filled(self, offer: Offer, sources: Sequence[SourceWord], analyses: Sequence[Word]) -> Offer | None:
        """With a copy in each slot, unless that word is hardly ever copied."""
        words, cost, features = [], offer.cost, dict(offer.features)
        for word in offer.words:
            if word.tag != SLOT:
                words.append(word)
                continue
            at = int(word.lemma) - 1 if word.lemma.isdecimal() else -1
            if not (0 <= at < len(sources) and (found := self._copies(sources[at], analyses[at]))):
                return None
            words += found[0].words
            cost += found[0].cost
            for name, value in found[0].features.items():
                features[name] = features.get(name, 0.0) + value
        return Offer(tuple(words), cost, features, offer.key, offer.line)

    def _find_copies(self, word: SourceWord, analysis: Word) -> list[Offer]:
        usage, prior = self.table.usage(word.key), self.table.usage(word.kind)
        share = (usage.copied + (prior.copied + 0.5) / (prior.occurrences + 1)) / (usage.occurrences + 1)
        if usage.occurrences and share < _LEAST_COPIED and word.kind != LITERAL and self.table.pairs(word.key):
            return []
        kind = {"copy_name": word.kind == NAME, "copy_word": word.kind == WORD}
        return [
            self._offer(copy, {**kind, "copy": surprise - log(share)})
            for copy, surprise in copies(word, analysis, self._lexicon, self._names)
        ]

    def _find_single(self, word: SourceWord, analysis: Word) -> list[Offer]:
        offers = [*self._listed(word.key, title_of([word])), *self._copies(word, analysis), *self._dropped(word)]
        if word.kind in (NAME, WORD) and not word.negates and self.table.usage(word.key).occurrences < _RARE:
            offers += self._borrowed(word)
            offers += self._loans(word)
        if word.negates and not any(each.key and not each.features["polarity"] for each in offers):
            lent = [each for key in self.table.forms(NEGATORS) for each in self._listed(key, None)]
            offers = [each for each in lent if not each.features["polarity"]] or offers
        return offers

    def _loans(self, word: SourceWord) -> Iterator[Offer]:
        """One that the corpus lacks is marked, as a copy would be."""
        if self.table.usage(word.key).copied or len(self.table.pairs(word.key)) > _MOST_BORROWED:
            return
        for text, share in self._lexicon.loans(word.text if word.kind == NAME else word.key):
            is_new = word.kind == WORD and not self._lexicon.is_target_word(text)
            loan = Word(text, "X", (), UNTRANSLATED) if is_new else Word(text, "")
            yield self._offer((loan,), {"loan": -log(share), "loan_name" if word.kind == NAME else "loan_word": 1.0})

    def _dropped(self, word: SourceWord) -> Iterator[Offer]:
        """A word that may say something must itself have been seen to go without a translation."""
        usage, prior = self.table.usage(word.key), self.table.usage(word.tag)
        is_light = word.kind == WORD and word.tag in tags.FUNCTION
        usual = is_light * (prior.dropped + 0.1) / (prior.occurrences + 1)
        share = (usage.dropped + usual) / (usage.occurrences + (1 if is_light else 3))
        least = _LEAST_DROPPED if is_light else _LEAST_MARK_DROPPED if word.kind == MARK else _LEAST_CONTENT_DROPPED
        if share >= least and word.kind in (WORD, MARK) and not word.negates:
            yield self._offer((), {"drop": -log(share), "drop_word": 1.0})

    def _borrowed(self, word: SourceWord) -> Iterator[Offer]:
        similar = [] if word.text.isupper() or any(map(str.isdecimal, word.text)) else self.table.neighbours(word.key)
        lenders = {key: {"borrowed": 1.0, "borrowed_distance": 1 - score} for key, score in similar}
        lenders |= {
            key: {"borrowed_lemma": 1.0} for key in (word.lemma, *self.table.forms(word.lemma)) if key != word.key
        }
        for key, own in lenders.items():
            cost = self._weights.cost(own)
            for offer in self._listed(key, title_of([word]), _MOST_BORROWED):
                # Another name or number would be a plain untruth.
                is_name = word.kind == NAME and key in [each.small for each in offer.words]
                if not (is_name or any(each.lemma[:1].isdecimal() for each in offer.words)):
                    yield Offer(offer.words, offer.cost + cost, {**offer.features, **own}, offer.key, offer.line)


def _keeping_hyphens(offers: list[Offer], words: Sequence[SourceWord], start: int, end: int) -> list[Offer]:
    """A mark between names or numbers is not dropped."""
    before, after = words[start - 1].kind if start else "", words[end].kind if end < len(words) else ""
    is_inside = {before, after} <= {NAME, LITERAL} and words[start].kind == MARK
    return [each for each in offers if each.words] if is_inside else offers
