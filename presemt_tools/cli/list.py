"""Show the built pairs and the shipped recipes: name, state, and folder or description.

Usage:
  presemt list [options]

Options:
  -h, --help  Show this text.
"""

from presemt_tools.cli.command import Arguments
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.pair.layout import built_pairs


def run(arguments: Arguments) -> None:
    rows = {
        name: ("not built", Recipe(path).text("pair", "description", "")) for name, path in shipped_recipes().items()
    }
    rows |= {folder.name: ("built", str(folder)) for folder in built_pairs()}
    width = max(map(len, rows))
    for name, (state, detail) in sorted(rows.items()):
        print(f"{name:{width}}  {state:9}  {detail}")
