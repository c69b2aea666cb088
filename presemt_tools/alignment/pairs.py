"""A sentence pair, and the links found in it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from presemt_tools.stream.model import Sentence, Unit, Word
from presemt_tools.stream.spans import Span


def whole_line(sentences: Sequence[Sentence]) -> Sentence:
    """One sentence for a line that holds several, since translators split and join sentences."""
    items = tuple(item for sentence in sentences for item in sentence.items)
    blanks = [blank for sentence in sentences for blank in sentence.blanks[:-1]]
    return Sentence(items, (*blanks, ""))


@dataclass
class SentencePair:
    line: int
    sentence: Sentence  # the source side
    target_units: Sequence[Unit]
    target_phrases: Sequence[Span]
    # For each linked source word, the positions of its translation. No target word is linked twice.
    links: dict[int, range] = field(default_factory=dict)
    # Those of content words that the dictionary or their spelling vouches for.
    sure: dict[int, range] = field(default_factory=dict)
    # All the places where the dictionary finds a source word's translation.
    listed: list[tuple[int, range]] = field(default_factory=list)
    # Source words whose link, or lack of one, is not to be learned from.
    doubtful: set[int] = field(default_factory=set)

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

    def linked_targets(self) -> set[int]:
        return {at for positions in self.links.values() for at in positions}
