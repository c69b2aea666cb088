"""Reading the definitions of a .t1x file, and checking that every name in it is defined."""

import re
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, read_xml
from presemt_tools.errors import PresemtError
from presemt_tools.xfer.matching import Category, Item, Pattern
from presemt_tools.xfer.runtime import BUILT_IN_PARTS

VARIABLE_ATTRIBUTES = ("n", "namefrom", "case")
_NEVER = "(?!)"


class RuleFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        root = read_xml(path)
        if root.tag != "transfer":
            raise self.error(root, f"<{root.tag}> is not <transfer>; xfer runs the first level of rules, a .t1x file")
        self.writes_chunks = root.get("default") == "chunk"
        self.parts = BUILT_IN_PARTS | {
            name: _alternatives(each) for name, each in self._named(root, "def-attr").items()
        }
        self.variables = {name: each.get("v", "") for name, each in self._named(root, "def-var").items()}
        self.lists = {
            name: [self.attribute(item, "v") for item in each] for name, each in self._named(root, "def-list").items()
        }
        self.macros = self._named(root, "def-macro")
        self._categories: dict[str, Category] = {
            name: frozenset(Item(item.get("lemma", ""), item.get("tags", "")) for item in each)
            for name, each in self._named(root, "def-cat").items()
        }
        self.rules: list[Element] = root.findall("section-rules/rule")
        if not self.rules:
            raise self.error(root, "there is no <rule> in a <section-rules>")
        self.patterns = list(map(self._pattern, self.rules))
        self.warnings: dict[str, None] = {}
        for element in root.iter("clip", "case-of"):
            self._assume(element, ["part"], self.parts, _NEVER, "def-attr")
        for element in root.iter("var", "append", "chunk"):
            self._assume(element, VARIABLE_ATTRIBUTES, self.variables, "", "def-var")

    def _assume(self, element: Element, attributes: Iterable[str], known: dict[str, str], empty: str, tag: str) -> None:
        for name in map(element.get, attributes):
            if name and name not in known:
                known[name] = empty
                self.warn(element, f"`{name}` has no <{tag}>, so it counts as empty")

    def warn(self, element: Element, message: str) -> None:
        """For the faults that Apertium runs with, as published rule files have them."""
        self.warnings[str(self.error(element, f"warning: {message}"))] = None

    def error(self, element: Element, message: str) -> PresemtError:
        return PresemtError(f"{self.path}, line {element.sourceline}: {message}")

    def attribute(self, element: Element, name: str) -> str:
        if (value := element.get(name)) is None:
            raise self.error(element, f'<{element.tag}> needs {name}="…"')
        return str(value)

    def number(self, element: Element, name: str) -> int:
        if not (text := self.attribute(element, name).strip()).isdecimal():
            raise self.error(element, f'{name}="{text}" is not a whole number')
        return int(text)

    def title(self, rule: int) -> str:
        element = self.rules[rule]
        pattern = " ".join(item.get("n") for item in element.find("pattern"))
        return " ".join((element.get("comment") or element.get("c") or element.get("id") or pattern).split())

    def _named(self, root: Element, tag: str) -> dict[str, Element]:
        found: dict[str, Element] = {}
        for element in root.iterfind(f"*/{tag}"):
            name = self.attribute(element, "n")
            if name in found and tag == "def-macro":
                raise self.error(element, f"the macro `{name}` is defined twice; rename one")
            if name in found:  # A second definition adds to the first.
                found[name].extend(element)
            found.setdefault(name, element)
        return found

    def _pattern(self, rule: Element) -> Pattern:
        if [child.tag for child in rule] != ["pattern", "action"] or not len(rule[0]):
            raise self.error(rule, "a rule takes a <pattern> with some items, and then an <action>")
        for item in rule[0]:
            if self.attribute(item, "n") not in self._categories:
                raise self.error(item, f"the category `{item.get('n')}` is not defined; add a <def-cat> for it")
        return tuple(self._categories[item.get("n")] for item in rule[0])


def tag_text(tags: str) -> str:
    return f"<{tags.replace('.', '><')}>"


def _alternatives(definition: Element) -> str:
    # Apertium puts the tags into a regular expression, so authors escape a sign such as `+`.
    own = {re.sub(r"\\(.)", r"\1", tag_text(item.get("tags", ""))) for item in definition}
    texts = sorted(own, key=lambda text: (-len(text), text))
    return "|".join(map(re.escape, texts)) or _NEVER
