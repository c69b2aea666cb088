"""How phrases move: examples, swaps, and templates with the score and constraints of Tambouratzis and Pouli."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.files.tables import write_table
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.classifier import Example
from presemt_tools.ssel.reordering import examples
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.swaps import STAY, SWAP, is_reflexive_before, sort_blocks
from presemt_tools.ssel.reordering.templates import KIND, Realignment, describe, pattern_at

_LONGEST = 5


class TemplateSettings(NamedTuple):
    least_share: float = 0.5  # constraint 1: of the pattern's occurrences
    least_count: float = 3  # constraint 2
    length_weight: float = 100.0  # score = count + length_weight * phrases


def target_position(pair: SentencePair, block: Block) -> float | None:
    """Where a block's translation stands, judging by its content words if any is linked."""
    size = block.size
    linked = [at for at in range(block.start, block.start + size) if at in pair.links]
    if block.main.word.tag == "PUNCT":  # Where punctuation goes is the target language's business.
        return None
    content = [at for at in linked if pair.source[at].is_content]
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
    sentences: Iterable[tuple[Sequence[str], Sequence[float | None]]], settings: TemplateSettings, context: str = "nc"
) -> list[Realignment]:
    """Of each sentence: the descriptions of its phrases, and where each one's translation stands."""
    counts: Counter[tuple[tuple[str, ...], tuple[int, ...]]] = Counter()
    occurrences: Counter[tuple[str, ...]] = Counter()
    for keys, positions in sentences:
        for start, order in _realignments(positions):
            counts[pattern_at(keys, start, start + len(order), context), order] += 1
        for start in range(len(keys)):
            ends = range(start + 2, min(start + _LONGEST, len(keys)) + 1)
            occurrences.update(pattern_at(keys, start, end, context) for end in ends)
    templates = [
        Realignment(pattern, order, count, occurrences[pattern], count + settings.length_weight * len(order), context)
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
    decisions = []

    def judge(left: Block, right: Block, group: str, features: Callable[[], FeatureSet]) -> bool:
        first, second = target_position(pair, left), target_position(pair, right)
        if first is None and is_reflexive_before(left.main, right.main):  # Constructions expect it where it is.
            decisions.append(Example(group, features(), STAY, pair.closeness))
        if first is None or second is None:
            return False
        decisions.append(Example(group, features(), SWAP if second < first else STAY, pair.closeness))
        return second < first

    sort_blocks(blocks, blanks, judge)
    return decisions


def write_realignments(templates: Iterable[Realignment], path: Path) -> None:
    rows = (
        (context, " ".join(pattern), " ".join(str(place + 1) for place in order), count, occurrences, f"{score:g}")
        for pattern, order, count, occurrences, score, context in templates
    )
    columns = "context, source phrases, target order, count, occurrences of the source phrases, score"
    write_table(path, KIND, columns, rows)


def write_examples(sentences: Iterable[tuple[int, Sequence[str], Sequence[float | None]]], path: Path) -> None:
    rows = []
    for line, keys, positions in sentences:
        order = sorted((position, at) for at, position in enumerate(positions) if position is not None)
        ranks = {at: str(rank) for rank, (_, at) in enumerate(order, 1)}
        rows.append((line, " ".join(keys), " ".join(ranks.get(at, examples.UNLINKED) for at in range(len(keys)))))
    write_table(path, examples.KIND, "line of the sentence pairs, source phrases, their places in the target", rows)
