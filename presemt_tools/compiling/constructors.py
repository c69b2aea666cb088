"""A function beside each class of plain data that makes one of it. It is called as C, unlike the class.

Placed(unit, 2, 0)  ->  new_Placed(unit, 2, 0)
"""

import ast
import copy
from collections.abc import Callable, Iterator

from .records import fields_of

PREFIX = "new_"


class _ReturningSelf(ast.NodeTransformer):
    def visit_Return(self, node: ast.Return) -> ast.Return:
        return ast.Return(ast.Name("self"))


def constructor_of(definition: ast.ClassDef) -> str:
    """Its source, from that of `__init__` or from a dataclass's fields. Nothing for any other class."""
    methods = {node.name: node for node in definition.body if isinstance(node, ast.FunctionDef)}
    fields = fields_of(definition)
    if "__init__" in methods:
        initialiser = _ReturningSelf().visit(copy.deepcopy(methods["__init__"]))
        del initialiser.args.args[0]
        parameters, body = ast.unparse(initialiser.args), ast.unparse(initialiser.body).splitlines()
    elif definition.decorator_list:
        parameters = ", ".join(map(ast.unparse, fields))
        body = [f"self.{name} = {name}" for name in (ast.unparse(each.target) for each in fields)]
    else:
        return ""
    name = definition.name
    lines = [f"def {PREFIX}{name}({parameters}) -> {name}:", f"self: {name} = {name}.__new__({name})", *body]
    return "\n" + "\n    ".join([*lines, "return self"]) + "\n"


def calls(node: ast.AST, constructor: Callable[[str], str]) -> Iterator[tuple[ast.expr, str]]:
    """The name in each plain call of a class, with that of its constructor."""
    match node:
        case ast.Call(func=ast.Name(id=name), keywords=[]) if ast.Starred not in map(type, node.args):
            if own := constructor(name):
                yield node.func, own
    for child in () if isinstance(node, ast.JoinedStr) else ast.iter_child_nodes(node):
        yield from calls(child, constructor)
