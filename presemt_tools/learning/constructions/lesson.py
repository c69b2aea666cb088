"""An aligned sentence pair with the source phrases in target order, and a source word for every target word.

A target word without a link goes with a neighbour that has one: an auxiliary or a subject with its verb, another word
with its phrase.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain

from presemt_tools.core.grammar.pronouns import may_be_subject, persona
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import WRITTEN, Word
from presemt_tools.learning.alignment.pairs import SUPPORTED, SentencePair
from presemt_tools.learning.alignment.pivots import pivots
from presemt_tools.ssel.constructions.symbols import slots_of
from presemt_tools.ssel.constructions.table import BY_CONTEXT, SAME
from presemt_tools.ssel.reordering.blocks import Block

# The ways to write a word.
Forms = Callable[[Word], Sequence[str]]
_NOBODY = -1
_LONGEST_TARGET = 12
_FARTHEST_HELPER = 4


class Lesson:
    def __init__(
        self,
        pair: SentencePair,
        blocks: Sequence[Block],
        blanks: Sequence[str],
        spellings: Sequence[str],
        forms: Forms,
        language: Language,
    ) -> None:
        """`spellings` has each target word as it is written, or in full where it is part of a contraction."""
        order = [block.start + at for block in blocks for at in range(block.size)]
        place = {old: new for new, old in enumerate(order)}
        self._pair, self._spellings, self._forms, self._language = pair, spellings, forms, language
        self.slots = slots_of(blocks, blanks)
        self.source, self.target = [pair.source[at] for at in order], pair.target
        self.source_surprise, self.target_surprise = [pair.source_surprise[at] for at in order], pair.target_surprise
        self._support = [pair.support.get(at, 0.0) for at in order]
        self.main = {place[at]: pair.main_word(at) for at in pair.links}
        links = [(at, to) for at, own in pair.links.items() for to in own] + pair.further
        self._sources: list[list[int]] = [[] for _ in self.target]
        self._targets: list[list[int]] = [[] for _ in order]
        for at, to in dict.fromkeys([*links, *_degree_links(pair)]):
            self._sources[to].append(place[at])
            self._targets[place[at]].append(to)
        self._pivots = pivots(pair, order)
        self._idioms = [sorted(place[at] for at in each) for each in pair.idioms]
        self._helpers = {to: verb for to in range(len(self.target)) if (verb := self._helped_verb(to)) is not None}
        self.owners = [self._owner(to) for to in range(len(self.target))]
        self.as_written, self.as_lemma = cache(self._as_written), cache(self._as_lemma)
        self.as_verb, self.is_subject = cache(self._as_verb), cache(self._is_subject)
        self._owned: list[list[int]] = [[] for _ in order]
        for to, owner in enumerate(self.owners):
            if owner != _NOBODY:
                self._owned[owner].append(to)

    def is_linked(self, to: int) -> bool:
        return bool(self._sources[to])

    def is_restored_subject(self, to: int) -> bool:
        return to in self._helpers and self.target[to].tag == "PRON" and not self.target[to].has("Gender=Neut")

    def _is_subject(self, to: int) -> bool:
        word = self.target[to]
        if not may_be_subject(word):
            return False
        before_verb = any(each.is_finite for each in self.target[to + 1 : to + 2])
        after_auxiliary = to > 0 and self.target[to - 1].tag == "AUX"
        return to in self._helpers or word.has("Case=Nom") or before_verb or after_auxiliary

    def is_idiomatic(self, source: range) -> bool:
        return any(each[0] in source and each[-1] in source for each in self._idioms)

    def is_as_ever(self, at: int) -> bool:
        """Whether a content word has its usual translation and form, and nothing goes with it but what leads that."""
        own = self._owned[at]
        is_usual = self.source[at].is_content and self._support[at] >= SUPPORTED and at in self.main
        is_usual = is_usual and own[-1:] == [self.main[at]] and own[-1] - own[0] < len(own)
        if not is_usual:
            return False
        source, target = self.source[at], self.target[own[-1]]
        is_governed = source.feature("VerbForm") not in ("", "Fin", target.feature("VerbForm"))
        return source.is_verbal == target.is_verbal and not is_governed

    def is_verb_for_verb(self, at: int) -> bool:
        return at in self.main and self.target[self.main[at]].tag in tags.VERBAL

    def _linked_from(self, to: int, step: int) -> list[int]:
        """The linked words on one side, nearest first, as far as the next punctuation mark."""
        found = []
        for each in range(to + step, len(self.target) if step > 0 else -1, step)[:_LONGEST_TARGET]:
            if self.target[each].tag == "PUNCT":
                break
            found += [each] * self.is_linked(each)
        return found

    def _helped_verb(self, to: int) -> int | None:
        """For an auxiliary or a subject that has no link of its own, the source verb that it serves."""
        word = self.target[to]
        if to in self.main.values() or not (word.tag == "AUX" or may_be_subject(word)):
            return None
        near = self._linked_from(to, 1) + self._linked_from(to, -1)[:1]
        for each in sorted(near, key=lambda each: abs(each - to - 0.1)):
            at = self._sources[each][0]
            source = self.source[at]
            serves = word.tag == "AUX" or (source.is_finite and persona(source).fits(persona(word)))
            # A copula may follow the noun that stands for a verb, and a subject its auxiliary.
            is_placed = each > to or self.target[each].tag == ("AUX" if word.tag == "PRON" else "NOUN")
            is_placed &= each == self.main.get(at) or self.target[each].is_verbal
            if source.is_verbal and serves and abs(each - to) <= _FARTHEST_HELPER and is_placed:
                return at
        return None

    def _owner(self, to: int) -> int:
        word = self.target[to]
        if self._sources[to] or to in self._helpers:
            return self._sources[to][0] if self._sources[to] else self._helpers[to]
        if word.tag == "PUNCT":
            return _NOBODY
        after, before = self._linked_from(to, 1)[:1], self._linked_from(to, -1)[:1]
        near = after + before if word.is_function else before + after
        phrase = self._pair.phrase_at.get(to)
        near.sort(key=lambda each: not (phrase and self._pair.phrase_at.get(each) == phrase))
        return self._sources[near[0]][0] if near else _NOBODY

    def translation(self, source: range, without_helpers_of: int | None = None) -> list[int]:
        """The target words of these source words. Nothing if others come between them, or if meaning would be lost."""
        own = sorted(chain(*self._owned[source.start : source.stop]))
        if without_helpers_of is not None:
            verb = self.main[without_helpers_of]
            helpers = [to for to in own if self._helpers.get(to) == without_helpers_of]
            own = [to for to in own if to not in helpers]
            # The context can put them only right before the verb, or before everything.
            inner = [to for to in helpers if own[0] < to]
            if inner != list(range(verb - len(inner), verb)) or any(self.target[to].tag != "AUX" for to in inner):
                return []
            stretch = sorted(own + inner)
        else:
            stretch = own
        if not own or len(own) > _LONGEST_TARGET or stretch[-1] - stretch[0] >= len(stretch):
            return []
        is_closed = all(at in source for to in own for at in self._sources[to]) and all(
            to in stretch or to in self._helpers for at in source for to in self._targets[at]
        )
        turning = (
            self._pivots[side][at]
            for side, places in enumerate((source, own))
            for at in places
            if at in self._pivots[side]
        )
        is_closed = is_closed and all(first in source and second in source for first, second in turning)
        negations = (
            any(self.source[at].has(tags.NEGATION) for at in source),
            any(self.target[to].has(tags.NEGATION) for to in own),
        )
        is_negated = any(self.slots[at].negated for at in source)
        # A name or a number is neither dropped nor made up.
        strays = [self.source[at] for at in source if not self._targets[at]] + [
            self.target[to] for to in own if not self._sources[to]
        ]
        is_faithful = not any(word.tag in ("PROPN", "NUM", "X", "SYM") for word in strays)
        # A last content word without a link may be said by one without a link further on: `hace … -> … ago`.
        if self.source[source[-1]].is_content and not self._owned[source[-1]] and not self.is_idiomatic(source):
            further = range(own[-1] + 1, len(self.target))
            is_faithful &= all(self.is_linked(to) or not self.target[to].is_content for to in further)
        is_faithful &= is_negated or negations[0] == negations[1]
        return own if is_closed and is_faithful else []

    def own_negation(self, source: range, target: Sequence[int]) -> int | None:
        """The negated source verb, if the translation negates by another word than tgen's negator."""
        verb = next((at for at in source if self.slots[at].negated), None)
        features = {feature for to in target for feature in self.target[to].features}
        return verb if tags.NEGATION in features and tags.NEGATED not in features else None

    def filler(self, source: range, symbol: str) -> range | None:
        """The target words that a variable over these source words would stand for, if it can."""
        content = [at for at in source if self.source[at].is_content]
        if not all(self._support[at] >= SUPPORTED for at in content or source):
            return None
        if any(at in source for each in self._idioms for at in each):
            return None
        if symbol.startswith("<VERB"):
            own = [
                to for to, owner in enumerate(self.owners) if owner == source.start and not self.target[to].is_function
            ]
            is_plain = own == [self.main.get(source.start)] and len(self._sources[own[0]]) == 1
            return range(own[0], own[0] + 1) if is_plain and self.target[own[0]].tag == "VERB" else None
        own = self.translation(source)
        # An adposition that only the target has belongs to the construction around the variable.
        taken = {"<PP>": ("DET", "ADP"), "<NP>": ("DET",)}.get(symbol, ())
        while own and not self._sources[own[0]] and self.target[own[0]].tag not in taken:
            own = own[1:]
        while own and not self._sources[own[-1]]:
            own = own[:-1]
        return range(own[0], own[-1] + 1) if own and all(not self.target[to].is_verbal for to in own) else None

    def _inflected(self, to: int) -> Word:
        word = self.target[to]
        names = self._language.inflection.get(tags.family(word.tag), frozenset())
        kept = names | {"Polarity", "NumForm", "NumType"} | ({"Case", "Person"} if may_be_subject(word) else set())
        return Word(word.lemma, word.tag, tuple(each for each in word.features if each.partition("=")[0] in kept))

    def _as_written(self, to: int) -> Word:
        word, spelling = self._inflected(to), self._spellings[to]
        spelling = spelling.lower() if word.is_verbal else spelling  # It may have opened a question.
        return (
            word if spelling in self._forms(word) else word._replace(features=(*word.features, f"{WRITTEN}={spelling}"))
        )

    def _carrying(self, to: int, names: Sequence[str]) -> Word | None:
        """The word with the source's values for these features, if that would write it as the example does."""
        word, source = self._inflected(to), self.source[self.owners[to]]
        others = [each for each in word.features if each.partition("=")[0] not in names]
        carried = [each for each in source.features if each.partition("=")[0] in names]
        if carried and self._spellings[to] in self._forms(word._replace(features=tuple(sorted(others + carried)))):
            return word._replace(features=tuple(sorted(others + [f"{name}={SAME}" for name in names])))
        return None

    def _as_lemma(self, to: int) -> Word:
        word = self._as_written(to)
        if word.tag in ("DET", "ADJ") and not word.feature(WRITTEN):  # Its noun decides.
            free = self._language.agreement.keys() - ({"Number"} if word.tag == "DET" else set())
            return word._replace(features=tuple(each for each in word.features if each.partition("=")[0] not in free))
        is_noun_for_noun = word.tag == self.source[self.owners[to]].tag == "NOUN" and self.is_linked(to)
        if is_noun_for_noun and word.feature("Number") and not self.source[self.owners[to]].features:
            return Word(word.lemma, word.tag, (BY_CONTEXT,))  # Its affixes or neighbours will tell its number.
        return (is_noun_for_noun and self._carrying(to, ["Number"])) or word

    def _as_verb(self, to: int, follows_source: bool) -> Word:
        word = self._inflected(to)
        if not word.is_finite:
            return word
        if follows_source:
            return self._carrying(to, ["Number", "Person"]) or word
        return word._replace(
            features=tuple(each for each in word.features if each.partition("=")[0] not in ("Number", "Person"))
        )


def _degree_links(pair: SentencePair) -> Iterator[tuple[int, int]]:
    """An unlinked adverb goes with the comparative that says it, so that no construction has one without the other."""
    for at in pair.links:
        to = pair.main_word(at)
        if pair.target[to].feature("Degree") in ("Cmp", "Sup") and not pair.source[at].feature("Degree"):
            beside = (each for each in (at - 1, at + 1) if 0 <= each < len(pair.source) and each not in pair.links)
            yield from [(each, to) for each in beside if pair.source[each].tag == "ADV"][:1]
