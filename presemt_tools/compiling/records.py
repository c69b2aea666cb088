"""A dataclass's methods, written out on the lines of its fields. Importing `dataclasses` would slow every start.

@dataclass          class Span:
class Span:     ->      def __init__(self, start): self.start = start
    start: int          def __eq__(self, other): return …
"""

import ast


def fields_of(definition: ast.ClassDef) -> list[ast.AnnAssign]:
    return [node for node in definition.body if isinstance(node, ast.AnnAssign)]


def _methods(definition: ast.ClassDef) -> list[str]:
    name, fields, options = definition.name, fields_of(definition), ast.unparse(definition.decorator_list[0])
    names = [ast.unparse(each.target) for each in fields]
    parameters = [ast.unparse(each.target) + (f"={ast.unparse(each.value)}" if each.value else "") for each in fields]
    own, others = [f"self.{each}" for each in names], [f"cython.cast({name}, other).{each}" for each in names]
    is_alike = f"type(other) is {name}"
    are_equal = " and ".join(map("{} == {}".format, own, others))
    is_less = f"[{', '.join(own)}] < [{', '.join(others)}]"
    return [
        f"__init__(self, {', '.join(parameters)}): {'; '.join(map('{} = {}'.format, own, names))}",
        f"__eq__(self, other): return {is_alike} and {are_equal}",
        *[f"__hash__(self): return hash(({', '.join(own)},))"] * ("unsafe_hash" in options),
        *[f"__lt__(self, other): return {is_less} if {is_alike} else NotImplemented"] * ("order" in options),
    ]


def written_out(definition: ast.ClassDef) -> dict[int, str]:
    """The lines that change, by their numbers."""
    fields, methods = fields_of(definition), _methods(definition)
    places = [definition.lineno, *(at for each in fields for at in range(each.lineno, (each.end_lineno or 0) + 1))]
    if len(methods) > len(places) or "__post_init__" in ast.unparse(definition):
        raise SyntaxError(f"{definition.name} cannot be compiled as a dataclass; write its methods out")
    shown = ", ".join(f"{{self.{ast.unparse(each.target)}!r}}" for each in fields)
    methods.append(f"__repr__(self): return f'{definition.name}({shown})'")  # if a line is left for it
    lines = dict.fromkeys(places, "") | {at: f"    def {each}" for at, each in zip(places, methods, strict=False)}
    return lines | {definition.decorator_list[0].lineno: f"class {definition.name}:"}
