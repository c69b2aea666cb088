"""A module's literal constants, written out where its functions use them. Cython would look each up by its name.

cost < MARGIN  ->  cost < (2.6)
"""

import ast
from collections.abc import Callable, Iterator


def literals_of(tree: ast.Module) -> dict[str, str]:
    """The text of each constant that is a number, a string or a tuple of strings."""
    found = {}
    for target, value in (each for node in tree.body for each in assignments(node)):
        if isinstance(target, ast.Name) and target.id.isupper() and _is_literal(value):
            found[target.id] = f"({ast.unparse(value)})"
    return found


def _is_literal(value: ast.expr) -> bool:
    match value:
        case ast.Tuple(elts=items):
            return all(isinstance(each, ast.Constant) and isinstance(each.value, str) for each in items)
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant()) | ast.Constant(value=str() | int() | float()):
            return True
    return False


def assignments(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each target of a statement with its value, or with None where it takes only a part of that."""
    for target in node.targets if isinstance(node, ast.Assign) else ():
        assert isinstance(node, ast.Assign)
        if not isinstance(target, ast.Tuple):
            yield target, node.value
        elif isinstance(node.value, ast.Tuple):
            yield from zip(target.elts, node.value.elts, strict=True)
        else:
            yield from ((each, ast.Constant(None)) for each in target.elts)


def uses(node: ast.AST, literal: Callable[[str, str], str]) -> Iterator[tuple[ast.expr, str]]:
    """`literal` gives the text of one, by the name of its module and its own. Nothing if there is no such."""
    match node:
        case ast.JoinedStr():  # Before Python 3.12, its parts do not know their places.
            pass
        case ast.Name(id=name) if name.isupper() and (text := literal("", name)):
            yield node, text
        case ast.Attribute(value=ast.Name(id=module), attr=name) if name.isupper() and (text := literal(module, name)):
            yield node, text
        case _:
            for child in ast.iter_child_nodes(node):
                yield from uses(child, literal)
