"""What the importable presemt_tools offers its users. Run as a program, it prints that as JSON.

It is run in a release's own environment too, so it knows where each release keeps things.
"""

import json
from importlib import import_module

import presemt_tools
from presemt_tools.cli.usage import usages


def _module(*names):
    try:
        return import_module(f"presemt_tools.{names[0]}")
    except ImportError:
        return _module(*names[1:])


def offered():
    """Each thing as one line of text, so that a later version must only have a superset."""
    recipe = _module("learning.building.recipe", "building.recipe", "pair.recipe")
    methods = _module("core.settings.methods", "settings.methods", "methods")
    lines = [f"python {name}" for name in presemt_tools.__all__]
    for usage in usages():
        lines += [f"usage {line}" for line in usage.synopsis]
        terms = (each.split() for term in usage.entries.get("Options", ()) for each in term.split(", "))
        lines += [f"flag {usage.command} {flag}{' VALUE' * bool(value)}" for flag, *value in terms]
    lines += [f"setting [{section}] {name}" for section, names in recipe._SETTINGS.items() for name in names]
    return lines + [f"method {name} = {value}" for name, values in methods.CHOICES.items() for value in values]


if __name__ == "__main__":
    print(json.dumps(offered(), indent=0))
