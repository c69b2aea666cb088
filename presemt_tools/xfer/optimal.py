"""The best coverings of a sentence.

All rules are applied once for each state of the variables that they read, which gives a lattice. The pieces of text
in it are finished in one request and searched. The best coverings are then finished whole, and scored again.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

import kenlm

from presemt_tools.ssel.reordering.coverage import Covering, Step, cheapest, longest_match
from presemt_tools.xfer.finishing import Finisher
from presemt_tools.xfer.liveness import inputs_of_rules
from presemt_tools.xfer.machine import Machine, Move, Variables
from presemt_tools.xfer.scoring import Scorer, source_length
from presemt_tools.xfer.segments import Segment

# At least so many of the best coverings are finished whole and scored again.
_RESCORED = 4
_UNSET = "\0"
# Scores that differ by less are equal, and the greedy covering wins.
_TIE = 1e-4

# The moves from each place, for each state of the variables.
_Lattice = list[dict[Variables, list[Move]]]
_State = tuple[Variables, kenlm.State, int]


class Scored(NamedTuple):
    score: float
    text: str
    moves: Sequence[Move]


def output_of(segment: Segment, moves: Sequence[Move]) -> str:
    return "".join([segment.words[move.rule.start].blank + move.rule.output for move in moves])


def greedy_covering(machine: Machine, segment: Segment, variables: Variables) -> list[Move]:
    return list(longest_match(len(segment.words), variables, partial(machine.greedy_move, *segment)))


class OptimalSearch:
    def __init__(self, machine: Machine, finish: Finisher, scorer: Scorer, beam: int, nbest: int) -> None:
        self._machine, self._finish, self._scorer = machine, finish, scorer
        self._kept = max(nbest, _RESCORED)
        self._beam = max(beam, self._kept)
        names = [*machine.rules.variables] * 2
        inputs = inputs_of_rules(machine.rules)
        self._inputs = [[at for at, name in enumerate(names) if name in read] for read in inputs]
        self._live = frozenset(at for places in self._inputs for at in places)

    def __call__(self, segment: Segment, variables: Variables) -> tuple[Scored, list[Scored]]:
        """The greedy covering, and the best ones with distinct texts, among which it may be."""
        greedy = greedy_covering(self._machine, segment, variables)
        candidates = [greedy, *self._search(segment, self._lattice(segment, variables, greedy))]
        outputs = [output_of(segment, moves) for moves in candidates]
        texts, length = self._finish(outputs), source_length(segment.words)
        distinct: dict[str, Scored] = {}
        for moves, output in zip(candidates, outputs, strict=True):
            if (text := texts[output]) not in distinct:
                distinct[text] = Scored(self._scorer(text, length), text, moves)
        first = distinct[texts[outputs[0]]]
        return first, sorted(distinct.values(), key=lambda each: -each.score - _TIE * (each is first))

    def _essential(self, variables: Sequence[str]) -> Variables:
        return tuple([value if at in self._live else "" for at, value in enumerate(variables)])

    def _lattice(self, segment: Segment, variables: Variables, greedy: list[Move]) -> _Lattice:
        lattice: _Lattice = [{} for _ in range(len(segment.words) + 1)]
        lattice[0][self._essential(variables)] = []
        for move in greedy:
            lattice[move.end][self._essential(move.state)] = []
        for at, states in enumerate(lattice[:-1]):
            for end, rules in self._machine.matcher.matches(segment.categories, at) if states else ():
                for rule in rules:
                    self._add_moves(segment, rule, at, end, states)
            for state, moves in states.items():
                moves += [] if moves else [self._machine.pass_through(segment.words, at, state)]
                for move in moves:
                    if len(lattice[move.end]) < self._beam:
                        lattice[move.end].setdefault(move.state, [])
        return lattice

    def _add_moves(self, segment: Segment, rule: int, at: int, end: int, states: dict[Variables, list[Move]]) -> None:
        inputs = self._inputs[rule]
        results: dict[tuple[str, ...], tuple[Move, list[tuple[int, str]]]] = {}
        for state, moves in states.items():
            if (read := tuple([state[place] for place in inputs])) not in results:
                values = [_UNSET] * len(state)
                for place, value in zip(inputs, read, strict=True):
                    values[place] = value
                move = self._machine.apply(rule, segment.words, at, end, values)
                results[read] = (
                    move,
                    [(place, move.state[place]) for place in self._live if move.state[place] != _UNSET],
                )
            move, settings = results[read]
            if move.end > at:
                values = list(state)
                for place, value in settings:
                    values[place] = value
                moves.append(Step(move.end, move.rule, tuple(values)))

    def _search(self, segment: Segment, lattice: _Lattice) -> Iterator[list[Move]]:
        scorer, size = self._scorer, len(segment.words)
        texts = self._finish(move.rule.output for states in lattice for moves in states.values() for move in moves)
        before = [0, *accumulate(source_length([word]) for word in segment.words)]
        numbers: dict[Hashable, int] = {}  # of each text so far, by that of its start and its last token

        def steps(at: int, so_far: Covering[_State, Move]) -> Iterator[Step[_State, Move]]:
            variables, context, length = so_far.state
            for move in lattice[at][variables]:
                if move.end == size or move.state in lattice[move.end]:
                    tokens = scorer.tokens(texts[move.rule.output])
                    score, following = scorer.extend(context, tokens)
                    result = so_far.result
                    for token in tokens:
                        result = numbers.setdefault((result, token), len(numbers))
                    # At the end only the text counts, so the beam is not spent on states of the variables.
                    state = move.state if move.end < size else ()
                    yield Step(move.end, move, (state, following, length + len(tokens)), -score, result)

        def outlook(at: int, state: _State) -> float:
            ending = scorer.of_end(state[1]) if at == size else 0.0
            return -ending - scorer.of_length(before[-1], state[2] + before[-1] - before[at])

        start = (next(iter(lattice[0])), scorer.start, 0)
        for covering in cheapest(size, start, steps, self._beam, self._kept, outlook)[: self._kept]:
            yield [step.rule for step in covering.steps()]
