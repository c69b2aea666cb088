"""The methods between which the stages can choose. A flag overrides the pair's choice, which its recipe makes."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.config import Config
from presemt_tools.errors import PresemtError

CHOICES = {
    "phrasing": ("tem-s", "tem-b", "crf"),
    "edges": ("lemmas", "pairs", "both"),
    "structure": ("templates", "examples", "patterns", "both", "none"),
    "context": ("nc", "c0", "c1", "c2"),
    "coverage": ("rank", "lrlm", "optimal"),
    "cleaning": ("none", "frequency", "chi-squared"),
    "swapping": ("on", "off"),
    "disambiguation": ("ngram", "vectors", "som"),
    "tags": ("off", "on"),
    "match": ("gale-shapley", "kuhn-munkres"),
    "similarity": ("words", "neighbours"),
    "choice": ("vote", "best"),
    "growth": ("V0", "V1", "V2", "V3", "V4", "corpus"),
    "pieces": ("off", "on"),
}


class Methods(NamedTuple):
    # pmg
    phrasing: str = "tem-s"
    # ssel
    edges: str = "lemmas"
    structure: str = "templates"
    context: str = "nc"
    coverage: str = "rank"
    cleaning: str = "none"
    swapping: str = "on"
    # tdis
    disambiguation: str = "ngram"
    tags: str = "off"
    # tord
    match: str = "gale-shapley"
    similarity: str = "words"
    choice: str = "vote"
    growth: str = "V0"
    # the build
    pieces: str = "off"

    @property
    def has_lemmas(self) -> bool:
        return self.edges != "pairs"

    @property
    def has_pairs(self) -> bool:
        return self.edges != "lemmas"

    @property
    def uses_patterns(self) -> bool:
        return self.structure in ("patterns", "both")

    def extra_models(self) -> dict[str, bool]:
        """The models that are built only on demand, and whether these methods need each."""
        return {
            "tag-model": self.tags == "on",
            "patterns": self.uses_patterns,
            "vectors": self.disambiguation == "vectors",
            "som": self.disambiguation == "som",
            "neighbours": self.similarity == "neighbours",
            "composites": self.growth != "V0",
        }


def flags_of(stage: str) -> dict[str, str]:
    """The flag for each setting: its own name, or --method for the stage's main one."""
    main = {"pmg": "phrasing", "ssel": "structure", "tdis": "disambiguation", "tesel": "disambiguation"}.get(stage)
    return {setting: "--method" if setting == main else f"--{setting}" for setting in CHOICES}


def parse_methods(settings: Mapping[str, str], path: Path) -> dict[str, str]:
    for name, value in settings.items():
        if name not in CHOICES:
            raise PresemtError(f"{path}: [methods] has no setting `{name}`; there are {', '.join(CHOICES)}")
        if value not in CHOICES[name]:
            raise PresemtError(f"{path}: `{name}` takes {' or '.join(CHOICES[name])}, not `{value}`")
    return dict(settings)


def read_methods(path: Path) -> Methods:
    return Methods(**parse_methods(Config(path).section("methods"), path))


def format_methods(methods: Methods) -> str:
    return "[methods]\n" + "".join(f"{name} = {value}\n" for name, value in methods._asdict().items())
