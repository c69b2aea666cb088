"""Which variables an action may read before it sets them. The others cannot make two coverings differ."""

from collections.abc import Iterable
from functools import cache

from presemt_tools.core.files.xmlfile import Element
from presemt_tools.xfer.rulefile import VARIABLE_ATTRIBUTES, RuleFile

# The variables that may be read first, and those that are surely set.
_Effect = tuple[frozenset[str], frozenset[str]]


def inputs_of_rules(rules: RuleFile) -> list[frozenset[str]]:
    calling: set[str] = set()

    @cache
    def macro(name: str) -> _Effect:
        calling.add(name)
        effect = block(rules.macros[name])
        calling.remove(name)
        return effect

    def block(statements: Iterable[Element]) -> _Effect:
        read: frozenset[str] = frozenset()
        written: frozenset[str] = frozenset()
        for statement in statements:
            own_read, own_written = effect_of(statement)
            read, written = read | (own_read - written), written | own_written
        return read, written

    def effect_of(statement: Element) -> _Effect:
        if statement.tag == "let" and statement[0].tag == "var":
            return _mentioned(statement[1]), frozenset([statement[0].get("n")])
        if statement.tag == "call-macro":
            name = statement.get("n")
            return (_mentioned(statement.getroottree().getroot()), frozenset()) if name in calling else macro(name)
        if statement.tag == "choose" and len(statement):
            reads, writes = zip(*map(block, statement), strict=True)
            is_complete = statement[-1].tag == "otherwise"
            return frozenset().union(*reads), frozenset.intersection(*writes) if is_complete else frozenset()
        return _mentioned(statement), frozenset()

    return [block(rule[1])[0] for rule in rules.rules]


def _mentioned(element: Element) -> frozenset[str]:
    uses = element.iter("var", "append", "chunk")
    return frozenset(name for use in uses for name in map(use.get, VARIABLE_ATTRIBUTES) if name)
