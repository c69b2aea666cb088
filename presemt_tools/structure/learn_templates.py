"""Learning realignment templates, with the score and the three constraints of Tambouratzis and Pouli."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from presemt_tools import tags
from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.stream.model import units_of
from presemt_tools.structure.blocks import Block
from presemt_tools.structure.learn_chooser import Example
from presemt_tools.structure.swaps import STAY, SWAP, sort_blocks
from presemt_tools.structure.templates import KIND, Realignment, describe
from presemt_tools.tables import write_table

_LONGEST = 5


class TemplateSettings(NamedTuple):
    least_share: float = 0.5  # constraint 1: of the pattern's occurrences
    least_count: float = 3  # constraint 2
    length_weight: float = 100.0  # score = count + length_weight * phrases


def target_position(pair: SentencePair, block: Block) -> float | None:
    """Where a block's translation stands, judging by its content words if any is linked."""
    size = sum(len(units_of(item)) for item in block.items)
    linked = [at for at in range(block.start, block.start + size) if at in pair.links]
    if block.main.word.tag == "PUNCT":  # Where punctuation goes is the target language's business.
        return None
    content = [at for at in linked if pair.source[at].tag in tags.CONTENT]
    return median(pair.links[at].start for at in content or linked) if linked else None


def _realignments(positions: Sequence[float | None]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """The start and the new order of each shortest stretch that is reordered within itself."""
    known = [(at, position) for at, position in enumerate(positions) if position is not None]
    first = 0
    for last in range(1, len(known) + 1):
        if last == len(known) or max(p for _, p in known[:last]) < min(p for _, p in known[last:]):
            stretch = known[first:last]
            start = stretch[0][0]
            if 1 < len(stretch) == stretch[-1][0] - start + 1 <= _LONGEST:
                yield start, tuple(at - start for at, _ in sorted(stretch, key=lambda each: each[1]))
            first = last


def learn_realignments(
    examples: Iterable[tuple[Sequence[str], Sequence[float | None]]], settings: TemplateSettings
) -> list[Realignment]:
    """Each example is a sentence: the descriptions of its phrases, and where each one's translation stands."""
    counts: Counter[tuple[tuple[str, ...], tuple[int, ...]]] = Counter()
    occurrences: Counter[tuple[str, ...]] = Counter()
    for keys, positions in examples:
        for start, order in _realignments(positions):
            counts[tuple(keys[start : start + len(order)]), order] += 1
        for start in range(len(keys)):
            occurrences.update(tuple(keys[start:end]) for end in range(start + 2, min(start + _LONGEST, len(keys)) + 1))
    templates = [
        Realignment(pattern, order, count, occurrences[pattern], count + settings.length_weight * len(pattern))
        for (pattern, order), count in counts.items()
        if count / occurrences[pattern] >= settings.least_share
        # Constraint 3: a pattern that occurs only once is exempt from constraint 2.
        and (count >= settings.least_count or occurrences[pattern] == 1)
    ]
    return sorted(templates, key=lambda template: (-template.score, template.pattern))


def example_of(pair: SentencePair, blocks: Sequence[Block]) -> tuple[list[str], list[float | None]]:
    return [describe(block.main) for block in blocks], [target_position(pair, block) for block in blocks]


def swap_examples(pair: SentencePair, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Example]:
    """The decisions that would put these blocks in the order of their translations."""
    examples = []

    def judge(left: Block, right: Block, group: str, clues: Callable[[], list[str]]) -> bool:
        first, second = target_position(pair, left), target_position(pair, right)
        if first is None or second is None:
            return False
        examples.append(Example(group, clues(), SWAP if second < first else STAY))
        return second < first

    sort_blocks(blocks, blanks, judge)
    return examples


def write_realignments(templates: Iterable[Realignment], path: Path) -> None:
    rows = (
        (" ".join(pattern), " ".join(str(place + 1) for place in order), count, occurrences, f"{score:g}")
        for pattern, order, count, occurrences, score in templates
    )
    write_table(path, KIND, "source phrases, target order, count, occurrences of the source phrases, score", rows)
