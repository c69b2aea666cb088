"""Cython's declarations for a module of plain Python, read off its annotations, so that none is written twice.

    def size(item: Item, least: int) -> bool:   ->   cpdef bint size(Constituent item, Py_ssize_t least)

A class with no foreign base becomes an extension type. A function is called directly, from other compiled modules too,
unless it has a decorator, a closure or a generator. `int`, `bool` and `float` become C numbers, while an alias of
one, such as `Cost`, stays a Python object. What is imported from `math` is C's. Lists, tuples, sets and dicts must be
exactly that, and no subclass.
"""

import ast
import re
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path

from .constants import assignments, literals_of, uses
from .constructors import PREFIX, calls, constructor_of
from .modules import HEADERS, PACKAGE, TYPED, module_name
from .records import fields_of, written_out

_NUMBERS = {"int": "Py_ssize_t", "bool": "bint", "float": "double"}
_BUILT_IN = ("str", "bytes", "list", "tuple", "dict", "set", "frozenset")
_CLOSURES = (ast.GeneratorExp, ast.Lambda, ast.Yield, ast.YieldFrom, ast.FunctionDef)
_DECLARED = re.compile(r"^c(?:def class|pdef \S+) (\w+)", re.MULTILINE)
_OBJECT = "object"
_START = 'cimport cython\ncdef extern from "presemt_tools/compiling/shortcuts.h": pass'


@cache
def source_of(name: str) -> "Source | None":
    path = Path(PACKAGE).parent / f"{name.replace('.', '/')}.py"
    return Source(name, path) if name.startswith("presemt_tools.") and path.exists() else None


@cache
def _base_classes() -> set[str]:
    texts = (path.read_text(encoding="utf-8") for path in Path(PACKAGE).rglob("*.py"))
    return {name for text in texts for name in re.findall(r"class \w+\((\w+)", text)}


@cache
def _exports(name: str) -> set[str]:
    """What other compiled modules can use of this one without going through Python."""
    for header in HEADERS:
        if header.endswith(".pxd") and module_name(header) == name:
            text = Path(PACKAGE, header).read_text()
            # C compiles faster than C++, so a kernel has to ask for its users to be C++.
            return set() if "libcpp" in text and "distutils" not in text else set(_DECLARED.findall(text))
    source = source_of(name)
    return {*source.classes, *source.functions} if source else set()


def _is_direct(function: ast.FunctionDef) -> bool:
    arguments = function.args
    if function.decorator_list or function.name.startswith("__") or arguments.vararg or arguments.kwarg:
        return False
    inner = (node for statement in function.body for node in ast.walk(statement))
    return not arguments.kwonlyargs and not any(isinstance(node, _CLOSURES) for node in inner)


def _is_plain_data(definition: ast.ClassDef) -> bool:
    """Only a stage or a cache is ever in a cycle, so the collector need not track the objects of other classes."""
    return not re.search(r"cache|memo\(|__call__|Callable", ast.unparse(definition))


def _is_type_variable(call: ast.Call) -> bool:
    """It stands for its bound."""
    return ast.unparse(call.func) == "TypeVar"


def _functions(body: list[ast.stmt]) -> list[ast.FunctionDef]:
    return [node for node in body if isinstance(node, ast.FunctionDef)]


class Source:
    def __init__(self, name: str, path: Path) -> None:
        self.name, self._text = name, path.read_bytes()
        self._tree = ast.parse(self._text, path)
        self._imports: dict[str, str] = {}
        self._aliases: dict[str, ast.expr] = {}
        self._variables: set[str] = set()  # type variables
        self.classes: dict[str, ast.ClassDef] = {}
        self.functions: dict[str, ast.FunctionDef] = {}
        is_compiled = name in map(module_name, TYPED)
        for node in self._tree.body:
            if isinstance(node, ast.ImportFrom) and node.module:
                self._imports |= {each.name: node.module for each in node.names if not each.asname}
            elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Subscript | ast.BinOp):
                self._aliases[ast.unparse(node.targets[0])] = node.value
            elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Call) and _is_type_variable(node.value):
                self._aliases |= {ast.unparse(node.targets[0]): each.value for each in node.value.keywords}
                self._variables.add(ast.unparse(node.targets[0]))
            elif is_compiled and isinstance(node, ast.FunctionDef) and _is_direct(node):
                self.functions[node.name] = node
            elif is_compiled and isinstance(node, ast.ClassDef) and all(map(self._home_of, node.bases)):
                self.classes[node.name] = node
        for definition in filter(_is_plain_data, self.classes.values()):
            self._append(constructor_of(definition))
        self.literals = literals_of(self._tree) if is_compiled else {}
        self._used: dict[str, str] = {}  # what it needs of other modules: how each is imported, by its name here

    def _append(self, text: str) -> None:
        for function in filter(_is_direct, _functions(ast.parse(text).body)):
            self._tree.body.append(ast.increment_lineno(function, self._text.count(b"\n")))
            self.functions[function.name] = function
            self._text += text.encode()

    def _constructor(self, name: str) -> str:
        """What stands in for this class, if anything."""
        home, own = self._imports.get(name, self.name), PREFIX + name
        if own not in _exports(home):
            return ""
        if home != self.name:
            self._used[own] = f"from {home} cimport {own}"
        return own

    def _literal(self, module: str, name: str) -> str:
        """The text of a constant, if it is a literal. `module` is what stands before its dot, if anything."""
        home = source_of(f"{self._imports.get(module)}.{module}" if module else self._imports.get(name, self.name))
        return home.literals.get(name, "") if home else ""

    def _home_of(self, base: ast.expr) -> "Source | None":
        """The compiled module that has this base class, if any."""
        name = ast.unparse(base)
        home = source_of(self._imports[name]) if name in self._imports else self
        return home if home and name in home.classes else None

    def _type(self, node: ast.expr | None, scope: "Source", is_item: bool = False) -> str:
        """Of an annotation that stands in `scope`, as this module spells it."""
        match node:
            case ast.Constant(value=str(text)):
                return self._type(ast.parse(text, mode="eval").body, scope, is_item)
            case ast.Name(id=name) if name in _NUMBERS:
                return _OBJECT if is_item else _NUMBERS[name]
            case ast.Subscript(value=ast.Name(id=name)) if ast.unparse(node) in ("list[int]", "tuple[int, ...]"):
                return ast.unparse(node).replace("int", _NUMBERS["int"])
            case ast.Name(id=name) if name in _BUILT_IN:
                return name
            case ast.Name(id=name):
                return self._named(name, scope, is_item)
            case ast.Subscript(value=ast.Name(id=name), slice=inner) if name in _BUILT_IN:
                parts = inner.elts if isinstance(inner, ast.Tuple) else [inner]
                items = ["..." if ast.unparse(part) == "..." else self._type(part, scope, True) for part in parts]
                return name if set(items) <= {_OBJECT, "..."} else f"{name}[{', '.join(items)}]"
            case ast.BinOp(left=left, right=ast.Constant(value=None)):
                return self._type(left, scope, True)
            case ast.BinOp(left=ast.Name(id=left), right=ast.Name(id=right)) if {left, right} <= {*scope.classes}:
                return self._type(next(iter(scope.classes[left].bases), None), scope)
        return _OBJECT

    def _named(self, name: str, scope: "Source", is_item: bool) -> str:
        if name in scope._aliases:
            return self._type(scope._aliases[name], scope, is_item)
        home = scope._imports.get(name, scope.name)
        if name in _exports(home):
            if home == self.name or self._imports.get(name) == home:
                return name
            own = f"{home.rpartition('.')[2]}_{name}"
            self._used[own] = f"from {home} cimport {name} as {own}"
            return own
        other = source_of(home) if home != scope.name else None
        return self._named(name, other, is_item) if other else _OBJECT

    def _result(self, node: ast.expr | None) -> str:
        """What is generic in a result is left to the caller's own annotation."""
        is_generic = node and self._variables & {*re.findall(r"\w+", ast.unparse(node))}
        return self._type(node, self).partition("[")[0] if is_generic else self._type(node, self)

    def _signature(self, function: ast.FunctionDef) -> str:
        arguments = function.args.args
        first_optional = len(arguments) - len(function.args.defaults)
        parameters = [
            (f"{self._type(each.annotation, self)} " if each.annotation else "")
            + f"{each.arg}{'=*' * (at >= first_optional)}"
            for at, each in enumerate(arguments)
        ]
        result = self._result(function.returns)
        failure = " except? -1" * (result in _NUMBERS.values())  # Else each call would ask Python for an exception.
        return f"cpdef {result} {function.name}({', '.join(parameters)}){failure}"

    def _attributes(self, definition: ast.ClassDef) -> dict[str, str]:
        """An attribute has the type of its annotation, or else of the parameter or new object that it is set to."""
        found = {ast.unparse(node.target): _OBJECT for node in fields_of(definition)}
        for method in _functions(definition.body):
            known = {each.arg: each.annotation for each in method.args.args}
            for target, value in (each for node in ast.walk(method) for each in assignments(node)):
                if isinstance(target, ast.Attribute) and ast.unparse(target.value) == "self":
                    made = value.func if isinstance(value, ast.Call) else known.get(ast.unparse(value))
                    is_class = not isinstance(value, ast.Call) or ast.unparse(value.func).lstrip("_")[0].isupper()
                    found.setdefault(target.attr, self._type(made, self) if is_class else _OBJECT)
        for node in ast.walk(definition):
            if isinstance(node, ast.AnnAssign) and (node in definition.body or isinstance(node.target, ast.Attribute)):
                found[ast.unparse(node.target).removeprefix("self.")] = self._type(node.annotation, self)
        for base in definition.bases:
            home = self._home_of(base)
            assert home
            inherited = home._attributes(home.classes[ast.unparse(base)])
            found = {name: kind for name, kind in found.items() if name not in inherited}
        return found

    @cached_property
    def retyped(self) -> bytes:
        """The module with Cython's types for annotations. Every line keeps its number."""
        edits: list[tuple[ast.expr | ast.stmt, str]] = [(self._tree.body[0], "import cython")]  # for the docstring
        for node in self._tree.body:
            if isinstance(node, ast.ImportFrom) and node.module in ("math", "dataclasses"):
                edits.append((node, "pass"))
            elif isinstance(node, ast.FunctionDef) or (isinstance(node, ast.ClassDef) and node.name in self.classes):
                edits += [(each, self._annotation(each)) for each in _annotations(node)]
                edits += [*uses(node, self._literal), *calls(node, self._constructor)]
        lines = self._text.splitlines(keepends=True)
        for old, new in sorted(edits, key=lambda edit: (edit[0].lineno, edit[0].col_offset), reverse=True):
            first, last = old.lineno - 1, (old.end_lineno or 0) - 1
            text = new + "\n" * (last - first)
            text = f"({text})" if last > first and isinstance(old, ast.expr) else text
            whole = lines[first][: old.col_offset] + text.encode() + lines[last][old.end_col_offset :]
            lines[first : last + 1] = whole.splitlines(keepends=True)
        for definition in self.classes.values():
            above = min([definition.lineno, *(each.lineno for each in definition.decorator_list)]) - 2
            if _is_plain_data(definition) and not (lines[above] + lines[above - 1]).strip():
                lines[above - 1 : above + 1] = b"@cython.no_gc\n", b"@cython.cclass\n"
            for number, line in written_out(definition).items() if definition.decorator_list else ():
                lines[number - 1] = f"{line}\n".encode()
        return b"".join(lines)

    def _annotation(self, node: ast.expr) -> str:
        kind = self._type(node, self)
        kind = re.sub(rf"\b({'|'.join(_NUMBERS.values())})\b", r"cython.\1", kind)
        return f"{kind} | None" if kind != _OBJECT and ast.unparse(node).rstrip("'").endswith("| None") else kind

    def declarations(self) -> str:
        """The text of its .pxd file."""
        heads = {
            name: f"cdef class {name}" + "".join(f"({ast.unparse(base)})" for base in definition.bases)
            for name, definition in self.classes.items()
        }
        lines = list(heads.values())  # so that each class can name the later ones
        for name, definition in self.classes.items():
            members = [f"cdef public {kind} {each}" for each, kind in self._attributes(definition).items()]
            members += [self._signature(method) for method in _functions(definition.body) if _is_direct(method)]
            lines += ["@cython.final"] * (not definition.bases and name not in _base_classes())
            lines += [f"{heads[name]}:", *(f"    {member}" for member in members or ["pass"])]
        lines += map(self._signature, self.functions.values())
        assert self.retyped  # It finds the types that only local variables have.
        direct = [
            f"from {'libc.math' if home == 'math' else home} cimport {name}"
            for name, home in self._imports.items()
            if home == "math" or name in _exports(home)
        ]
        return "\n".join([_START, *direct, *sorted(self._used.values()), *lines, ""])


def _annotations(definition: ast.stmt) -> Iterator[ast.expr]:
    for node in ast.walk(definition):
        if isinstance(node, ast.arg | ast.AnnAssign) and node.annotation:
            yield node.annotation
        elif isinstance(node, ast.FunctionDef) and node.returns:
            yield node.returns
