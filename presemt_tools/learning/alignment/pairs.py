"""A sentence pair, and the links found in it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Sentence, Unit, Word
from presemt_tools.core.stream.spans import Span

_LEAST_TRUST = 0.2
# From this support on, a link is what the dictionary or the other pairs would lead one to expect.
SUPPORTED = 0.5

Chunker = Callable[[Sequence[Word]], Sequence[Span]]


@dataclass
class SentencePair:
    line: int
    sentence: Sentence  # the source side
    target_units: Sequence[Unit]
    target_phrases: Sequence[Span]
    # For each linked source word, the positions of its translation. No target word is in two of them.
    links: dict[int, range] = field(default_factory=dict)
    # The other links, by which a word has several partners.
    further: list[tuple[int, int]] = field(default_factory=list)
    # Source position, target position and the prior for their link.
    likeness: list[tuple[int, int, float]] = field(default_factory=list)
    # For each linked source word, from 0 to 1: how far the dictionary and the other pairs vouch for its link.
    support: dict[int, float] = field(default_factory=dict)
    # For each word, minus its log probability given the other side.
    source_surprise: Sequence[float] = ()
    target_surprise: Sequence[float] = ()
    texts: tuple[str, str] = ("", "")  # both sides as they were written
    is_correction: bool = False
    # The tags of the function words that follow their phrases in the source language.
    following_tags: frozenset[str] = frozenset()
    # Sets of source words that are translated only as a whole.
    idioms: list[list[int]] = field(default_factory=list)

    @cached_property
    def source_units(self) -> list[Unit]:
        return list(self.sentence.units())

    @cached_property
    def source(self) -> list[Word]:
        return [unit.word for unit in self.source_units]

    @cached_property
    def target(self) -> list[Word]:
        return [unit.word for unit in self.target_units]

    @cached_property
    def phrase_at(self) -> dict[int, Span]:
        """The phrase of each target word that is in one."""
        return {at: span for span in self.target_phrases for at in range(span.start, span.end)}

    def edited(
        self, sentence: Sentence, source: Sequence[int], target: Mapping[int, Unit], chunker: Chunker
    ) -> "SentencePair":
        """The pair with fewer or reordered words. `source` and the keys of `target` are their old positions."""
        rows, columns = ({old: new for new, old in enumerate(side)} for side in (source, target))
        links = {at: [columns[to] for to in own if to in columns] for at, own in self.links.items() if at in rows}
        units = list(target.values())
        return replace(
            self,
            sentence=sentence,
            target_units=units,
            target_phrases=self.target_phrases
            if units == self.target_units
            else chunker([unit.word for unit in units]),
            links={rows[at]: range(own[0], own[-1] + 1) for at, own in links.items() if own},
            further=[(rows[at], columns[to]) for at, to in self.further if at in rows and to in columns],
            idioms=[kept for each in self.idioms if (kept := [rows[at] for at in each if at in rows])],
            likeness=[(rows[at], columns[to], p) for at, to, p in self.likeness if at in rows and to in columns],
            support={rows[at]: support for at, support in self.support.items() if at in rows},
            source_surprise=[self.source_surprise[at] for at in source] if self.source_surprise else (),
            target_surprise=[self.target_surprise[to] for to in target] if self.target_surprise else (),
        )

    def main_word(self, at: int) -> int:
        """Of the target words linked to a source word, the one that inflects like it."""
        positions = self.links[at]
        alike = [to for to in positions if tags.family(self.target[to].tag) == tags.family(self.source[at].tag)]
        return (alike or positions)[-1]

    def linked_targets(self) -> set[int]:
        return {at for positions in self.links.values() for at in positions}

    @cached_property
    def closeness(self) -> float:
        """The share of both sides' content words that have a supported link. A free translation has few."""
        source = [self.support.get(at, 0.0) for at, word in enumerate(self.source) if word.is_content]
        linked = {to: at for at, to in self.further} | {to: at for at, own in self.links.items() for to in own}
        target = [self.support.get(linked.get(to, -1), 0.0) for to, word in enumerate(self.target) if word.is_content]
        return (sum(source) + sum(target) + 1) / (len(source) + len(target) + 1)

    def trust(self, at: int) -> float:
        """How much the pair teaches about the grammar at a source word: less where the links around it are poor."""
        around = []
        for side in (range(at - 1, -1, -1), range(at + 1, len(self.source))):
            nearest = next((each for each in side if self.source[each].is_content), None)
            around.append(1.0 if nearest is None else self.support.get(nearest, 0.0))
        return self.closeness**2 * (_LEAST_TRUST + (1 - _LEAST_TRUST) * around[0] * around[1])
