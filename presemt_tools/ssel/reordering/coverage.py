"""Covering a sequence with rules that each consume a stretch of it: greedily, or in the cheapest way.

xfer covers words with Apertium's rules, and ssel covers phrases with learned templates.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Generic, TypeVar

State = TypeVar("State", bound=Hashable)
Rule = TypeVar("Rule")


class Step(Generic[State, Rule]):
    """`state` is all that later steps depend on. Of two coverings with the same state and result so far, only the
    cheaper counts."""

    def __init__(self, end: int, rule: Rule, state: State, cost: float = 0.0, result: Hashable = None) -> None:
        self.end, self.rule, self.state, self.cost, self.result = end, rule, state, cost, result


class Covering(Generic[State, Rule]):
    def __init__(
        self,
        cost: float,
        state: State,
        result: Hashable = None,
        last: Step[State, Rule] | None = None,
        earlier: "Covering[State, Rule] | None" = None,
    ) -> None:
        self.cost, self.state, self.result, self.last, self.earlier = cost, state, result, last, earlier

    def steps(self) -> list[Step[State, Rule]]:
        steps, covering = [], self
        while covering.last and covering.earlier:
            steps.append(covering.last)
            covering = covering.earlier
        return steps[::-1]


def longest_match(
    size: int, state: State, steps: Callable[[int, State], Iterable[Step[State, Rule]]]
) -> Iterator[Step[State, Rule]]:
    """From left to right, the first of the `steps` at each place. They come longest first, and there is always one."""
    at = 0
    while at < size:
        step = next(iter(steps(at, state)))
        yield step
        at, state = step.end, step.state


def cheapest(
    size: int,
    state: State,
    steps: Callable[[int, Covering[State, Rule]], Iterable[Step[State, Rule]]],
    beam: int,
    nbest: int = 1,
    outlook: Callable[[int, State], float] = lambda at, state: 0.0,
) -> list[Covering[State, Rule]]:
    """The best coverings first, in time linear in `size`.

    Each place keeps `beam` coverings, and `nbest` of any one state. `outlook` estimates what the rest will cost.
    """
    reached: list[dict[Hashable, Covering[State, Rule]]] = [{} for _ in range(size + 1)]
    reached[0][state] = Covering(0.0, state)

    def survivors(at: int) -> list[Covering[State, Rule]]:
        kept: list[Covering[State, Rule]] = []
        seen: dict[State, int] = {}
        for covering in sorted(reached[at].values(), key=lambda each: each.cost + outlook(at, each.state)):
            seen[covering.state] = seen.get(covering.state, 0) + 1
            if seen[covering.state] <= nbest and len(kept) < beam:
                kept.append(covering)
        return kept

    for at in range(size):
        for covering in survivors(at):
            for step in steps(at, covering):
                cost, key = covering.cost + step.cost, (step.state, step.result)
                if (known := reached[step.end].get(key)) is None or cost < known.cost:
                    reached[step.end][key] = Covering(cost, step.state, step.result, step, covering)
        reached[at].clear()
    return survivors(size)
