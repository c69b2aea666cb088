"""A recipe, pair.cfg: everything that a pair is built from. docs/reference.md describes it."""

import difflib
import math
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from presemt_tools.core.files.config import SHIPPED_DATA, Config
from presemt_tools.core.settings.methods import Methods, parse_methods
from presemt_tools.core.settings.weight_files import RETIRED, parse_weights
from presemt_tools.core.settings.weights import Weights
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.resources import Resource

FORMAT = 1
DICTIONARY_OPTIONS = ("reverse", "weight", "override", "examples")
TEXT_OPTIONS = ("format", "members")
RECIPE_FILE = "pair.cfg"
_OTHERWISE = " otherwise"
_LOCAL_FILES = dict.fromkeys(("source", "target"), ("treebanks", "tagger")) | {
    "dictionaries": ("files",),
    "corpus": ("text",),
}
_SECTIONS = ("pair", "source", "target")
_SIDE = (
    "language",
    "analyser",
    "constraint grammar",
    "tagger",
    "treebanks",
    "more treebanks",
    "iterations",
    "analysis",
    "forms",
    "text",
    "sentences",
    "more sentences",
)
_SETTINGS = {
    "pair": ("format", "extends", "description", "sentences", "more sentences"),
    "source": _SIDE,
    "target": _SIDE,
    "dictionaries": ("files", "more files"),
    "corpus": ("text", "more text", "words to tag", "surface order", "surface model", "prune", "least count"),
    "templates": ("least share", "least count", "length weight"),
    "patterns": ("sentences", "thesaurus", "table"),
    "growth": ("least type share", "least pair share"),
    "methods": Methods._fields,
    "weights": (*Weights._fields, *RETIRED),
}
_SETTINGS |= {section + _OTHERWISE: _SETTINGS[section] for section in _LOCAL_FILES}


def shipped_recipes() -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(SHIPPED_DATA.glob(f"pairs/*/{RECIPE_FILE}"))}


def find_recipe(name: str, beside: Path = Path()) -> Path:
    """A folder with a pair.cfg, that file itself, or the name of a shipped recipe."""
    for path in (beside / name / RECIPE_FILE, beside / name):
        if path.is_file():
            return path.resolve()
    if name in (shipped := shipped_recipes()):
        return shipped[name]
    if name == Path.cwd().name and not beside.parts and Path(RECIPE_FILE).is_file():  # The user stands in its folder.
        return Path(RECIPE_FILE).resolve()
    raise PresemtError(f"{name}: no such recipe; name a folder with a {RECIPE_FILE}, or one of {', '.join(shipped)}")


class Recipe:
    """Settings come from the recipe, else from the one that it extends. A path is relative to its own file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = path.parent.name
        self._layers: list[tuple[Path, Config]] = []
        while True:
            config = Config(path)
            _check(config, path)
            self._layers.append((path, config))
            if not (base := config.get("pair", "extends", fallback="")):
                break
            path = find_recipe(base, path.parent)
            if any(path == earlier for earlier, _ in self._layers):
                raise PresemtError(f"{self.path}: `extends = {base}` leads in a circle")
        self.notices = [notice for section in _LOCAL_FILES if (notice := self._fall_back(section))]

    def _fall_back(self, section: str) -> str:
        """Where a file that no package has is missing, the `otherwise` section of its recipe takes over."""
        for name in _LOCAL_FILES[section]:
            path, config = self._layer(section, name)
            if not (others := config.section(f"{section}{_OTHERWISE}")):
                continue
            own = (
                Resource.parse(line, path, (*DICTIONARY_OPTIONS, *TEXT_OPTIONS)) for line in config.lines(section, name)
            )
            if missing := [each.place for each in own if each.is_local and not each.paths()]:
                config[section].update(others)
                return f"{missing[0]} is not there, so the recipe's [{section}{_OTHERWISE}] is used."
        return ""

    def _layer(self, section: str, name: str) -> tuple[Path, Config]:
        return next((layer for layer in self._layers if layer[1].has_option(section, name)), self._layers[0])

    def text(self, section: str, name: str, default: str | None = None) -> str:
        value = self._layer(section, name)[1].get(section, name, fallback=None) or default
        if value is None:
            raise PresemtError(f"{self.path}: [{section}] needs `{name} = ...`; see docs/reference.md")
        return value

    def number(self, section: str, name: str, default: float) -> float:
        return parse_number(self.text(section, name, str(default)), name, self._layer(section, name)[0])

    def numbers(self, section: str, defaults: Mapping[str, float]) -> list[float]:
        return [self.number(section, name.replace("_", " "), default) for name, default in defaults.items()]

    def resources(self, section: str, name: str, options: Collection[str] = ()) -> list[Resource]:
        """The lines of `name`, after those of `more name` in this recipe and the ones that it extends."""
        layers = [(*layer, f"more {name}") for layer in self._layers] + [(*self._layer(section, name), name)]
        return [
            Resource.parse(line, path, options) for path, config, key in layers for line in config.lines(section, key)
        ]

    def codes(self, side: str) -> list[str]:
        """The language's code, then other codes under which files may have it."""
        return self.text(side, "language").lower().split()

    def language(self, side: str) -> str:
        return self.codes(side)[0]

    def sentences(self) -> list[list[Resource]]:
        """The sets of sentence pairs: the nearest recipe's `sentences`, then all `more sentences`, the base's first.

        A set is one file with both sides, or a file for each.
        """
        naming = (each for each in self._layers if any(_files(*each, side, "sentences") for side in _SECTIONS))
        sets = [_files(*next(naming, self._layers[0]), "pair", "sentences")[:1] or self._sides()]
        for path, config in reversed(self._layers):
            sources, targets = (_files(path, config, side, "more sentences") for side in ("source", "target"))
            if len(sources) != len(targets):
                raise PresemtError(
                    f"{path}: `more sentences` names {len(sources)} files in [source] but {len(targets)} in [target]; "
                    "give each its translation, or name files with both sides in [pair]"
                )
            sets += [[each] for each in _files(path, config, "pair", "more sentences")]
            sets += map(list, zip(sources, targets, strict=True))
        return sets

    def _sides(self) -> list[Resource]:
        sides = (side for side in ("source", "target") if self.text(side, "sentences"))
        return [_files(*self._layer(side, "sentences"), side, "sentences")[0] for side in sides]

    def language_files(self, side: str, name: str) -> list[Path]:
        """A language's file from the defaults, the shipped language and the recipes' folders; later ones win."""
        code = self.language(side)
        folders = [SHIPPED_DATA / "languages/und", SHIPPED_DATA / "languages" / code]
        folders += [path.parent / code for path, _ in reversed(self._layers)]
        return [folder / name for folder in folders if (folder / name).is_file()]

    def lineage(self) -> list[Path]:
        """The recipes that this one extends, the farthest first, and then itself."""
        return [path for path, _ in reversed(self._layers)]

    def named_methods(self) -> dict[str, str]:
        values: dict[str, str] = {}
        for path, config in reversed(self._layers):
            values |= parse_methods(config.section("methods"), path)
        return values

    def _weighted_layers(self) -> Iterator[tuple[Path, Config]]:
        """The recipes whose [weights] apply, the base first. Weights for other languages are not inherited."""
        for path, config in reversed(self._layers):
            named = {side: config.words(side, "language")[:1] for side in ("source", "target")}
            is_other = any(own and own[0].lower() != self.language(side) for side, own in named.items())
            if config.has_section("weights") and not is_other:
                yield path, config

    def has_weights(self) -> bool:
        return any(self._weighted_layers())

    def named_weights(self) -> dict[str, float]:
        values: dict[str, float] = {}
        for path, config in self._weighted_layers():
            values |= parse_weights(config.section("weights"), path)
        return values


def _files(path: Path, config: Config, section: str, name: str) -> list[Resource]:
    return [Resource.parse(line, path, ()) for line in config.lines(section, name)]


def parse_number(text: str, name: str, path: Path) -> float:
    try:
        if 0 <= (value := float(text)) < math.inf:
            return value
    except ValueError:
        pass
    raise PresemtError(f"{path}: `{name}` is `{text}`, which is not a number; write it like 0.5 or 2000000")


def _check(config: Config, path: Path) -> None:
    version = config.get("pair", "format", fallback=str(FORMAT))
    if parse_number(version, "format", path) > FORMAT:
        raise PresemtError(f"{path}: format {version} is newer than this program's; upgrade presemt-tools")
    for section in config.sections():
        if section not in _SETTINGS:
            raise PresemtError(f"{path}: there is no section [{section}]; {_suggest(section, _SETTINGS)}")
        for name in config[section]:
            if name not in _SETTINGS[section]:
                raise PresemtError(f"{path}: [{section}] has no setting `{name}`; {_suggest(name, _SETTINGS[section])}")


def _suggest(name: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(name, known, 1)
    return f"did you mean `{close[0]}`?" if close else f"there are: {', '.join(known)}"
