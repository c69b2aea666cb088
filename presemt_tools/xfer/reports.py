"""What xfer can say beside its output: the rules used, the n best coverings, and the rules that lose."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from presemt_tools.xfer.machine import PASS_THROUGH, Move
from presemt_tools.xfer.optimal import Scored
from presemt_tools.xfer.rulefile import RuleFile
from presemt_tools.xfer.segments import Segment

_EXAMPLES = 3
_TAGS = re.compile(r"<[^<>]*>|[#\\]")


def trace(rules: RuleFile, segment: Segment, moves: Sequence[Move]) -> Iterator[str]:
    for move in moves:
        rule, start, _ = move.rule
        if rule != PASS_THROUGH:
            words = " ".join("/".join(each.word[:2]) for each in segment.words[start : move.end])
            yield f"xfer: Rule {rule + 1} line {rules.rules[rule].sourceline} {words}"


def _numbers(moves: Sequence[Move]) -> str:
    """Rules count from 1, as in Apertium's traces; the pass-through rule is -1, as in the paper."""
    return " ".join(str(rule if (rule := move.rule.rule) == PASS_THROUGH else rule + 1) for move in moves)


def nbest_rows(sentence: int, greedy: Scored, best: Sequence[Scored]) -> Iterator[str]:
    for rank, each in enumerate(best, 1):
        kind = "lrlm" if each is greedy else "other"
        yield f"{sentence}\t{rank}\t{each.score:.3f}\t{kind}\t{_numbers(each.moves)}\t{each.text}"


class Audit:
    """A rule loses where the best covering says something else for its words than the greedy one does."""

    def __init__(self, rules: RuleFile) -> None:
        self._rules = rules
        self._sentences = self._beaten = 0
        self._uses: Counter[int] = Counter()
        self._losses: dict[int, list[tuple[float, str]]] = defaultdict(list)
        self._lost: Counter[int] = Counter()

    def add(self, segment: Segment, greedy: Scored, best: Scored) -> None:
        self._sentences += 1
        self._beaten += best is not greedy
        self._uses.update(move.rule.rule for move in greedy.moves)
        borders = sorted({0, *({move.end for move in greedy.moves} & {move.end for move in best.moves})})
        for start, end in zip(borders, borders[1:], strict=False) if best is not greedy else ():
            ours, theirs = ([m for m in each.moves if start < m.end <= end] for each in (greedy, best))
            if _forms(ours) != _forms(theirs):
                source = _TAGS.sub("", " ".join(each.word[0] for each in segment.words[start:end]))
                example = (
                    f"    sentence {self._sentences}, {best.score - greedy.score:+.2f} with rules {_numbers(theirs)}"
                    f" for {_numbers(ours)} on: {source}\n      lrlm: {greedy.text}\n      best: {best.text}"
                )
                for rule in {move.rule.rule for move in ours} - {PASS_THROUGH}:
                    self._lost[rule] += 1
                    examples = sorted([*self._losses[rule], (best.score - greedy.score, example)], reverse=True)
                    self._losses[rule] = examples[:_EXAMPLES]

    def report(self) -> Iterator[str]:
        yield f"Another covering beats the greedy one in {self._beaten} of {self._sentences} sentences."
        for rule, lost in self._lost.most_common():
            line = self._rules.rules[rule].sourceline
            yield f"\nRule {rule + 1}, line {line}, loses {lost} of {self._uses[rule]} times: {self._rules.title(rule)}"
            yield from (example for _, example in self._losses[rule])


def _forms(moves: Sequence[Move]) -> str:
    return "".join("".join(move.rule.output for move in moves).split()).lower()
