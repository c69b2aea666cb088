"""Templates of two phrases that hold only in some contexts, such as a subject after its verb.

Each phrase in turn moves left past its neighbours for as long as the clues favour it. So a verb can cross
any number of phrases, which no template learned from a few hundred sentences could show.
"""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, groupby

from presemt_tools.chooser.model import Chooser
from presemt_tools.grammar.clauses import is_question
from presemt_tools.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.reordering.blocks import Block
from presemt_tools.reordering.clauses import Clause, finite_verb, marks_of
from presemt_tools.reordering.templates import describe
from presemt_tools.stream.model import Item, Phrase, units_of

SWAP, STAY = "swap", "stay"
_FARTHEST = 12
_LEAST = 0.01

# Whether the second block goes before the first, given their group and a way to get the clues.
Judge = Callable[[Block, Block, str, Callable[[], list[str]]], bool]


def sort_blocks(blocks: Sequence[Block], blanks: Sequence[str], judge: Judge) -> list[Block]:
    result: list[Block] = []
    clauses = [Clause()]  # before each block of the result, as far as clues have needed it
    asks = is_question([block.main.word for block in blocks[-2:]])
    for number, block in enumerate(blocks):
        at, kind = len(result), _kind(describe(block.main))
        following = blocks[number + 1].main if number + 1 < len(blocks) else None
        while at and number - at < _FARTHEST and blanks[at] == " ":
            left = result[at - 1]
            if not (isinstance(left.main, Phrase) and isinstance(block.main, Phrase)):
                break

            def clues(at: int = at, number: int = number, following: Item | None = following) -> list[str]:
                for placed in result[len(clauses) - 1 : at - 1]:
                    clauses.append(clauses[-1].after(placed.main))
                return _clues(result, at, blocks[number], following, clauses[at - 1], asks)

            if not judge(left, block, f"move:{block.main.type} {left.main.type} {kind}", clues):
                break
            at -= 1
        result.insert(at, block)
        del clauses[at + 1 :]
    return result


def is_reflexive_before(left: Item, right: Item) -> bool:
    verb = finite_verb(right)
    return bool(verb and left.word.tag == "PRON" and is_personal(left.word) and is_reflexive([left.word, verb], 0))


def _kind(key: str) -> str:
    """A described phrase's case or verb form, or else its head's tag."""
    return key.rpartition(":")[2]


def _clues(placed: list[Block], at: int, block: Block, following: Item | None, clause: Clause, asks: bool) -> list[str]:
    left, right = placed[at - 1].main, block.main
    left_key, right_key = describe(left), describe(right)
    before = describe(placed[at - 2].main) if at > 1 else "edge"
    just_crossed = at > 1 and placed[at - 2].start > placed[at - 1].start
    first_left, first_right = (units_of(item)[0].word for item in (left, right))
    verbs = [finite_verb(item) or item.word for item in (left, right)]
    agrees = all(
        len({word.feature(name).rpartition(",")[2] or default for word in verbs} - {""}) < 2
        for name, default in (("Number", ""), ("Person", "3"))
    )
    lacks_subject = bool(finite_verb(left)) and not clause.subject_of(verbs[0]) and "Mood=Imp" not in verbs[0].features
    kinds = f"{_kind(left_key)} {_kind(right_key)}"
    return [
        "any",
        f"{left_key} {right_key}",
        f"left {left_key}",
        f"right {right_key}",
        f"left head {left.word.lemma.lower()} {first_right.tag == 'ADP'}",
        f"right head {right.word.lemma.lower()}",
        f"left starts {first_left.lemma.lower() if first_left.tag != left.word.tag else ''} {first_right.tag}",
        f"right starts {first_right.lemma.lower() if first_right.tag != right.word.tag else ''} {just_crossed}",
        *(f"{side} has {mark}" for side, item in (("left", left), ("right", right)) for mark in marks_of(item)),
        f"before {before}",
        f"before {before} {kinds}",
        f"after {describe(following) if following else 'edge'} {kinds}",
        f"subject {clause.subject} {kinds}",
        f"subject {clause.subject} {agrees} {first_right.tag == 'ADP'}",
        f"clause {clause.opener} {clause.subject}",
        f"clause {clause.opener} {clause.subject} {kinds}",
        f"agrees {agrees}",
        f"command {'Mood=Imp' in verbs[0].features} {'Mood=Imp' in verbs[1].features}",
        f"ends clause {not isinstance(following, Phrase)} {clause.subject} {first_left.tag == 'ADP'}",
        f"reflexive {is_reflexive_before(left, right)}",
        f"lacks subject {lacks_subject} {agrees} {kinds}",
        f"lacks subject {lacks_subject} {agrees} {kinds} {asks}",
        f"lacks subject {lacks_subject} {agrees} {left.word.lemma.lower()}",
        f"asks {asks} {agrees} {kinds} {first_right.tag}",
        f"asks {asks} {agrees} {before} {first_right.tag == 'ADP'}",
        f"crossed {just_crossed}",
        f"crossed {placed[at - 2].main.word.lemma.lower() if just_crossed else ''} {left.word.tag}",
        f"moving {at < len(placed)}",
        f"moving {at < len(placed)} {clause.subject}",
    ]


class Swapper:
    def __init__(self, chooser: Chooser) -> None:
        self._chooser = chooser

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        ordered, decisions = self.decide(blocks, blanks)
        rivals: dict[int, tuple[tuple[int, float], ...]] = {}
        for start, own in groupby(decisions, lambda decision: decision[1].start):
            chain = [(left.start, min(max(probability, _LEAST), 1 - _LEAST)) for left, _, probability in own]
            # The log probability that it stops before each of the blocks that it met, or crosses the last too.
            crossing = list(accumulate((math.log(probability) for _, probability in chain), initial=0.0))
            stops = [
                so_far + math.log(1 - probability) for so_far, (_, probability) in zip(crossing, chain, strict=False)
            ]
            stops.append(crossing[-1])
            chosen = sum(probability > 0.5 for _, probability in chain)
            rivals[start] = tuple(
                (other, stops[chosen] - stops[at + (at == chosen)])
                for at, (other, probability) in enumerate(chain)
                if probability > _LEAST
            )
        return [block._replace(rivals=rivals[block.start]) if rivals.get(block.start) else block for block in ordered]

    def decide(
        self, blocks: Sequence[Block], blanks: Sequence[str]
    ) -> tuple[list[Block], list[tuple[Block, Block, float]]]:
        """The new order; and each two blocks that met, with the probability that they swap."""
        decisions = []

        def judge(left: Block, right: Block, group: str, clues: Callable[[], list[str]]) -> bool:
            decisions.append((left, right, self._probability(group, clues)))
            return decisions[-1][2] > 0.5

        return sort_blocks(blocks, blanks, judge), decisions

    def _probability(self, group: str, clues: Callable[[], list[str]]) -> float:
        if SWAP not in self._chooser.counts.get(group, ()):
            return 0.0
        return self._chooser.probabilities(group, clues()).get(SWAP, 0.0)
