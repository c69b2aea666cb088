"""The last steps of a build, which learn from the sentence pairs and the corrections. They need no recipe."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.settings.language import Language
from presemt_tools.core.settings.methods import Methods
from presemt_tools.learning.building.corrections import Row
from presemt_tools.learning.building.earlier import Earlier
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.runner import Runner
from presemt_tools.learning.building.steps import corrections, learning, memory, phrase_pairs
from presemt_tools.pair.layout import FILES, LINKS

# Corrections are tagged in parts, so that the cores share a batch and one more line redoes only the last part.
_CORRECTIONS_AT_ONCE = 200


class Kit(NamedTuple):
    """All that these steps start from."""

    sentences: Path  # the folder of the tagged sentence pairs
    taggers: tuple[Path, Path]
    lexicon: Path  # its folder
    language: Path
    methods: Methods
    tools: learning.Tools | None  # for edges of lemmas
    pieces: Path | None  # for phrase pairs
    classes: Path | None  # of the target's words, likewise
    earlier: Earlier | None = None


class Taught(NamedTuple):
    steps: list[Step]  # Where there are lemmas, the first has the aligned sentence pairs.
    corrections: list[Path]  # tagged


def linking(kit: Kit, tagged: Sequence[Path]) -> Step:
    needs = kit.sentences, tagged, kit.taggers, kit.lexicon / FILES["dictionary"], kit.pieces, not kit.tools
    step = Step(phrase_pairs.linked_words, *needs)
    return Step(step.function, *needs, kit.earlier.pairing) if kit.earlier and not step.folder.exists() else step


def first_steps(kit: Kit, tagged: Sequence[Path], held_out: Sequence[int] = ()) -> list[Step]:
    if kit.tools:
        steps = [Step(each, kit.sentences, tagged, kit.tools, held_out) for each in learning.FIRST_TABLES]
    else:
        ends = Language(kit.language).sentence_ends
        steps = [Step(phrase_pairs.sentence_model, kit.sentences, tagged, held_out, kit.taggers[1], ends)]
    return [*steps, linking(kit, tagged)] if kit.pieces else steps


def further_steps(kit: Kit, first: Sequence[Step], held_out: Sequence[int] = ()) -> list[Step]:
    """The steps that need the results of `first_steps`."""
    steps = [Step(function, first[0].folder, kit.tools) for function in learning.FURTHER_TABLES if kit.tools]
    linked, in_pieces = (first[-1].folder, held_out), kit.methods.pieces == "on"
    if not kit.tools:
        joint = Step(phrase_pairs.joint_model, *linked, in_pieces, kit.classes)
        if kit.earlier and not (held_out or joint.folder.exists()):  # The earlier one has seen what a fold holds out.
            joint = Step(phrase_pairs.earlier_joint_model, kit.earlier.joint_model, linked[0], in_pieces)
        steps.append(joint)
        steps.append(Step(phrase_pairs.word_tables, *linked, kit.lexicon / FILES["respelling"]))
    if kit.pieces:
        steps.append(Step(phrase_pairs.phrase_pair_table, *linked, in_pieces))
    return steps


def teach(runner: Runner, kit: Kit, corrected: Sequence[Row], glossary: Sequence[Row]) -> Taught:
    needs = kit.taggers, kit.tools and kit.tools.chunker, kit.lexicon, kit.sentences
    parts = [
        Step(corrections.tagged_corrections, corrected[at : at + _CORRECTIONS_AT_ONCE], at + 1, *needs)
        for at in range(0, len(corrected), _CORRECTIONS_AT_ONCE)
    ]
    if parts:
        runner.run("Tagging the corrections", parts)
    tagged = [part.folder for part in parts]
    first, own = first_steps(kit, tagged), [Step(corrections.glossary, glossary)]
    runner.run("Aligning the sentence pairs", [*first, *own])
    linked = first[-1 if kit.pieces else 0].folder, bool(kit.pieces)
    remembered = Step(memory.memory, kit.sentences, tagged, corrected, *linked, kit.taggers[0], kit.language)
    further = [*further_steps(kit, first), remembered]
    runner.run("Learning words, phrases and their order", further)
    return Taught([*first, *own, *further], tagged)


def pair_files(steps: Iterable[Step]) -> dict[str, Path]:
    """Those of the steps' results that go into a pair, by their names there."""
    return {
        path.name: path for step in steps for path in step.folder.iterdir() if path.name in (*FILES.values(), LINKS)
    }
