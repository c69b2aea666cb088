"""Applying one rule to the words that it matches."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from inspect import isfunction
from pathlib import Path
from typing import Any, NamedTuple

from presemt_tools.ssel.reordering.coverage import Step
from presemt_tools.xfer import runtime
from presemt_tools.xfer.compiler import Compiler
from presemt_tools.xfer.matching import Category, PatternMatcher
from presemt_tools.xfer.rulefile import RuleFile
from presemt_tools.xfer.words import Input

PASS_THROUGH = -1
# The variables' values, and then the wordbound blank of each.
Variables = tuple[str, ...]


class Applied(NamedTuple):
    rule: int  # counted from 0, or PASS_THROUGH
    start: int
    output: str  # without the blank before its first word


Move = Step[Variables, Applied]


class _Program:
    """The whole file is checked at once, but Python compiles each function only when it is first called."""

    def __init__(self, rules: RuleFile, markup: bool) -> None:
        compiler = Compiler(rules, markup)
        self.names: dict[str, Any] = {"__builtins__": {}}
        self.names |= {name: each for name, each in vars(runtime).items() if isfunction(each)}
        self.names |= {f"part{at}": runtime.Part(pattern) for at, pattern in enumerate(rules.parts.values())}
        for at, entries in enumerate(rules.lists.values()):
            for suffix, values in (("", entries), ("_folded", [entry.casefold() for entry in entries])):
                self.names |= {f"set{suffix}{at}": frozenset(values), f"tuple{suffix}{at}": tuple(values)}
        sources = {f"macro{at}": compiler.macro(name) for at, name in enumerate(rules.macros)}
        sources |= {f"rule{at}": compiler.rule(at) for at in range(len(rules.rules))}
        self.names |= {name: partial(self._first_call, name, source) for name, source in sources.items()}

    def _first_call(self, name: str, source: str, *arguments: Any) -> Any:
        exec(source, self.names)
        return self.names[name](*arguments)


class Machine:
    def __init__(self, path: Path) -> None:
        self.rules = RuleFile(path)
        self.matcher = PatternMatcher(self.rules.patterns)
        self._program, self._keeps_markup = _Program(self.rules, markup=False), False
        values = list(self.rules.variables.values())
        self.initial: Variables = (*values, *[""] * len(values))

    def categories(self, words: Sequence[Input]) -> list[Category]:
        """The items that each word matches. The first wordbound blank has the rules compiled again, to carry them."""
        if not self._keeps_markup and any(each.word[3] for each in words):
            self._program, self._keeps_markup = _Program(self.rules, markup=True), True
        return [self.matcher.items_of(each.word[0]) for each in words]

    def apply(self, rule: int, words: Sequence[Input], start: int, end: int, variables: Sequence[str]) -> Move:
        """The move of one rule over these words. It ends at `start` if the rule rejects itself without shifting."""
        values, output = list(variables), list[str]()
        blanks = [each.blank for each in words[end - 1 : start : -1]]
        single = words[start].word[3] if end - start == 1 else None
        function: Callable[..., int | None] = self._program.names[f"rule{rule}"]
        try:
            verdict = function(values, blanks, output, single, *[list(each.word) for each in words[start:end]])
        except (RecursionError, SyntaxError, MemoryError):
            raise self.rules.error(
                self.rules.rules[rule], "its macros or choices nest too deeply; simplify it"
            ) from None
        output += [blank for blank in reversed(blanks) if blank != " "]
        end = start + verdict if verdict is not None else end
        return Step(end, Applied(rule, start, "".join(output)), tuple(values))

    def pass_through(self, words: Sequence[Input], at: int, variables: Variables) -> Move:
        _, target, _, markup = words[at].word
        output = runtime.unit(target, markup)
        if output and self.rules.writes_chunks:
            kind = "unknown" if target[0] == "*" else "default"
            output = f"^{kind}<{kind}>{{{output}}}$"
        return Step(at + 1, Applied(PASS_THROUGH, at, output), variables)

    def greedy_move(
        self, words: Sequence[Input], categories: Sequence[Category], at: int, variables: Variables
    ) -> Iterator[Move]:
        """The longest rule that accepts. What a rule writes or sets before it rejects itself stands."""
        written = ""
        for end, rules in self.matcher.matches(categories, at):
            for place, rule in enumerate(rules):
                if any(self.matcher.hides(earlier, rule, categories[at:end]) for earlier in rules[:place]):
                    continue
                move = self.apply(rule, words, at, end, variables)
                if move.end > at:
                    yield _after(written, move)
                    return
                written, variables = written + move.rule.output, move.state
        yield _after(written, self.pass_through(words, at, variables))


def _after(written: str, move: Move) -> Move:
    if written:
        move.rule = move.rule._replace(output=written + move.rule.output)
    return move
