"""The last steps of a build, which learn from the sentence pairs and the corrections. They need no recipe."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.learning.building.corrections import Row
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.runner import Runner
from presemt_tools.learning.building.steps import corrections, learning
from presemt_tools.pair.layout import FILES, LINKS

# Corrections are tagged in parts, so that the cores share a batch and one more line redoes only the last part.
_CORRECTIONS_AT_ONCE = 200


class Kit(NamedTuple):
    """All that these steps start from."""

    sentences: Path  # the folder of the tagged sentence pairs
    taggers: tuple[Path, Path]
    tools: learning.Tools


class Taught(NamedTuple):
    steps: list[Step]  # The first has the aligned sentence pairs.
    corrections: list[Path]  # tagged


def teach(runner: Runner, kit: Kit, corrected: Sequence[Row], glossary: Sequence[Row]) -> Taught:
    sentences, taggers, tools = kit
    needs = taggers, tools.chunker, tools.lexicon, sentences
    parts = [
        Step(corrections.tagged_corrections, corrected[at : at + _CORRECTIONS_AT_ONCE], at + 1, *needs)
        for at in range(0, len(corrected), _CORRECTIONS_AT_ONCE)
    ]
    if parts:
        runner.run("Tagging the corrections", parts)
    tagged = [part.folder for part in parts]
    first = [Step(each, sentences, tagged, tools, range(0)) for each in learning.FIRST_TABLES]
    first += [Step(corrections.memory, tagged), Step(corrections.glossary, glossary)]
    runner.run("Aligning; learning phrases and their order", first)
    further = [Step(function, first[0].folder, tools) for function in learning.FURTHER_TABLES]
    runner.run("Learning words and constructions", further)
    return Taught([*first, *further], tagged)


def pair_files(steps: Iterable[Step]) -> dict[str, Path]:
    """Those of the steps' results that go into a pair, by their names there."""
    return {
        path.name: path for step in steps for path in step.folder.iterdir() if path.name in (*FILES.values(), LINKS)
    }
