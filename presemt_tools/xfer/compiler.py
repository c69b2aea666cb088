"""From the actions of rules and macros to Python source. Text from the file enters it only through repr().

Each becomes a function of the variables V, the blanks B that are still to be written, the output O, the wordbound
blank S of a rule's single word, and its own words.
A word is a list: its source form, target form, reference and wordbound blank.
"""

from collections.abc import Iterable, Iterator

from presemt_tools.core.files.xmlfile import Element
from presemt_tools.xfer.rulefile import RuleFile, tag_text

_SIDES = {"sl": 0, "tl": 1, "ref": 2}
_MARKUP = 3
_NO_WORD = "['', '', '', '']"
_WITH_LEMMA = ("lem", "lemh", "whole")
_COMPARISONS = {
    "equal": "{} == {}",
    "begins-with": "{}.startswith({})",
    "ends-with": "{}.endswith({})",
    "contains-substring": "{1} in {0}",
}
_LIST_TESTS = {"in": "{} in {}", "begins-with-list": "{}.startswith({})", "ends-with-list": "{}.endswith({})"}
# What a rule returns when it rejects itself: how many words it consumes.
SHIFTING, NOT_SHIFTING = 1, 0


class Compiler:
    """With `markup`, wordbound blanks follow lemmas, and each variable has a second place in V for its own."""

    def __init__(self, rules: RuleFile, markup: bool) -> None:
        self._file, self._markup = rules, markup
        self._parts, self._lists, self._macros = (
            {name: number for number, name in enumerate(names)} for names in (rules.parts, rules.lists, rules.macros)
        )
        self.variables = {name: number for number, name in enumerate(rules.variables)}
        self._size = 0
        self._in_out = False

    def rule(self, number: int) -> str:
        action = self._file.rules[number][1]
        return self._function(f"rule{number}", action, len(self._file.patterns[number]))

    def macro(self, name: str) -> str:
        macro = self._file.macros[name]
        return self._function(f"macro{self._macros[name]}", macro, self._file.number(macro, "npar"))

    def _function(self, name: str, body: Element, size: int) -> str:
        self._size = size
        words = "".join(f", w{at}" for at in range(1, size + 1))
        return "\n".join([f"def {name}(V, B, O, S{words}):", *self._block(body)])

    def _block(self, statements: Iterable[Element]) -> list[str]:
        return [f" {line}" for statement in statements for line in self._statement(statement)] or [" pass"]

    def _children(self, element: Element, count: int) -> list[Element]:
        if len(element) < count:
            raise self._file.error(element, f"<{element.tag}> takes {count} element{'s' * (count > 1)}")
        return list(element[:count])

    def _lookup(self, element: Element, attribute: str, known: dict[str, int], definition: str) -> int:
        if (name := self._file.attribute(element, attribute)) not in known:
            raise self._file.error(element, f"`{name}` is not defined; add a <{definition}> for it")
        return known[name]

    def _variable(self, element: Element, attribute: str = "n") -> int:
        return self._lookup(element, attribute, self.variables, "def-var")

    def _word(self, element: Element) -> str:
        if 1 <= (position := self._file.number(element, "pos")) <= self._size:
            return f"w{position}"
        self._file.warn(element, f"there is no word {position} here, so it counts as empty")
        return _NO_WORD

    def _clip(self, element: Element) -> tuple[str, str]:
        """The form that a clip is taken from, and its part."""
        if (side := self._file.attribute(element, "side")) not in _SIDES:
            raise self._file.error(element, f'side="{side}" is none of sl, tl and ref')
        return f"{self._word(element)}[{_SIDES[side]}]", f"part{self._lookup(element, 'part', self._parts, 'def-attr')}"

    def _statement(self, element: Element) -> Iterator[str]:
        match element.tag:
            case "let":
                container, value = self._children(element, 2)
                yield from self._assignment(container, self._value(value), [value])
            case "append":
                yield f"V[{self._variable(element)}] += {self._concatenation(element)}"
                if self._markup:
                    own = f"V[{len(self.variables) + self._variable(element)}]"
                    yield f"{own} = combined({own}, {self._markup_of(element, variables=False)})"
            case "modify-case":
                container, model = self._children(element, 2)
                yield from self._assignment(container, f"copy_case({self._value(model)}, {self._value(container)})")
            case "out":
                self._in_out = True
                yield f"O.append({self._concatenation(element)})"
                self._in_out = False
            case "choose":
                yield from self._choice(element)
            case "call-macro":
                number = self._lookup(element, "n", self._macros, "def-macro")
                wanted = self._file.number(self._file.macros[element.get("n")], "npar")
                words = [*map(self._word, element), *[_NO_WORD] * wanted][:wanted]
                yield f"macro{number}({', '.join(['V', 'B', 'O', 'S', *words])})"
            case "reject-current-rule":
                if next(element.iterancestors("def-macro"), None) is None:
                    # The DTD makes shifting the default, but apertium-transfer does not.
                    yield f"return {SHIFTING if element.get('shifting') in ('yes', '1') else NOT_SHIFTING}"
            case _:
                raise self._file.error(element, f"<{element.tag}> is not a statement, such as <let>, <out> or <choose>")

    def _assignment(self, container: Element, value: str, sources: Iterable[Element] | None = None) -> Iterator[str]:
        if container.tag == "var":
            yield f"V[{self._variable(container)}] = {value}"
            if self._markup and sources:
                yield f"V[{len(self.variables) + self._variable(container)}] = {self._markup_of(sources, False)}"
        elif container.tag == "clip":
            form, part = self._clip(container)
            yield f"{form} = {part}.replace({form}, {value})"
        else:
            raise self._file.error(container, f"<{container.tag}> cannot be assigned to; use <var> or <clip>")

    def _choice(self, element: Element) -> Iterator[str]:
        for number, branch in enumerate(element):
            if branch.tag == "when" and len(branch) and branch[0].tag == "test":
                yield f"{'elif' if number else 'if'} {self._condition(self._children(branch[0], 1)[0])}:"
                yield from self._block(branch[1:])
            elif branch.tag == "otherwise" and number == len(element) - 1:
                yield "else:" if number else "if True:"
                yield from self._block(branch)
            else:
                raise self._file.error(branch, "<choose> takes <when>s that start with a <test>, and last <otherwise>")

    def _condition(self, element: Element) -> str:
        folding = ".casefold()" if element.get("caseless") == "yes" else ""
        if element.tag in ("and", "or"):
            self._children(element, 1)
            return f"({f' {element.tag} '.join(map(self._condition, element))})"
        if element.tag == "not":
            return f"(not {self._condition(self._children(element, 1)[0])})"
        if element.tag in _COMPARISONS:
            return _COMPARISONS[element.tag].format(
                *(self._value(each) + folding for each in self._children(element, 2))
            )
        if element.tag in _LIST_TESTS:
            value, listed = self._children(element, 2)
            name = ("set" if element.tag == "in" else "tuple") + ("_folded" if folding else "")
            entries = f"{name}{self._lookup(listed, 'n', self._lists, 'def-list')}"
            return _LIST_TESTS[element.tag].format(self._value(value) + folding, entries)
        raise self._file.error(element, f"<{element.tag}> is not a condition, such as <equal>, <in> or <and>")

    def _concatenation(self, elements: Iterable[Element]) -> str:
        values = list(map(self._value, elements))
        return values[0] if len(values) == 1 else f"''.join([{', '.join(values)}])"

    def _value(self, element: Element) -> str:
        match element.tag:
            case "clip":
                clip = "{1}[{0}]".format(*self._clip(element))
                link = element.get("link-to")
                return f"({f'<{link}>'!r} if {clip} else '')" if link else clip
            case "lit":
                return repr(self._file.attribute(element, "v"))
            case "lit-tag":
                return repr(tag_text(self._file.attribute(element, "v")))
            case "var":
                return f"V[{self._variable(element)}]"
            case "b":
                return "(B.pop() if B else ' ')" if self._in_out else "(B[-1] if B else ' ')"
            case "get-case-from":
                lemma = f"part{self._parts['lem']}[{self._word(element)}[0]]"
                return f"copy_case_to_lemma({lemma}, {self._value(self._children(element, 1)[0])})"
            case "case-of":
                return "case_of({1}[{0}])".format(*self._clip(element))
            case "concat":
                return self._concatenation(element)
            case "lu" | "mlu":
                form = self._concatenation(element)
                if element.tag == "mlu":
                    form = f"joined([{', '.join(map(self._concatenation, element))}])"
                if not self._markup:
                    return f"unit({form})"
                # All that a rule of one word writes has that word's wordbound blank.
                return f"unit({form}, {self._markup_of(element, variables=True)} if S is None else S)"
            case "chunk":
                return self._chunk(element)
        raise self._file.error(element, f"<{element.tag}> is not a value, such as <clip>, <lit> or <var>")

    def _chunk(self, element: Element) -> str:
        if not (element.get("name") or element.get("namefrom")) or not len(element) or element[0].tag != "tags":
            raise self._file.error(element, '<chunk> takes name="…" or namefrom="…", and starts with <tags>')
        name = repr(element.get("name")) if element.get("name") else f"V[{self._variable(element, 'namefrom')}]"
        if element.get("case"):
            name = f"copy_case(V[{self._variable(element, 'case')}], {name})"
        tags = self._concatenation(value for tag in element[0] for value in tag)
        return f"''.join(['^', {name}, {tags}, '{{', {self._concatenation(element[1:])}, '}}$'])"

    def _markup_of(self, values: Iterable[Element], variables: bool) -> str:
        """The wordbound blanks of the words whose lemmas are among these values."""
        sources = []
        for each in (inner for value in values for inner in value.iter("clip", "var")) if self._markup else ():
            if each.tag == "var" and variables:
                sources.append(f"V[{len(self.variables) + self._variable(each)}]")
            elif each.get("part") in _WITH_LEMMA and each.get("side") != "ref" and not each.get("link-to"):
                sources.append(f"{self._word(each)}[{_MARKUP}]")
        return f"combined({', '.join(sources)})"
