"""Learning a pair's tables again without some of its sentence pairs, which can then stand for new text."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.learning.alignment.stored import all_pairs
from presemt_tools.learning.building.making import Made
from presemt_tools.learning.building.teaching import first_steps, further_steps, linking, pair_files
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.learning.phrase_pairs.links import POOR, Aligned
from presemt_tools.pair.layout import FILES

# A fold has at most one of so many parts of the sentence pairs.
_PARTS, _MOST_FOLDS = 5, 4
_ENOUGH_LINES, _ENOUGH_WORDS = 1000, 12_000
# Neighbouring lines share their rare words, as new text would not. So they are held out together.
_BLOCK = 20


class Fold(NamedTuple):
    texts: list[tuple[str, str]]
    files: dict[str, Path]  # all of a pair that has not seen them, by the keys of FILES
    numbers: list[int]  # of all the pairs that it holds out, which its memory still has


def held_out_parts(texts: Sequence[tuple[str, str]], most: int) -> list[list[int]]:
    """The numbers of the pairs in each of at most `most` folds. Together they hold no more than tuning needs."""
    words = sum(len(source.split()) for source, _ in texts)
    share = min(_ENOUGH_LINES / len(texts), _ENOUGH_WORDS / words)
    parts = max(_PARTS, int(1 / share))
    block = max(min(_BLOCK, len(texts) // (3 * parts)), 1)
    folds = range(min(most, max(round(share * parts), 1)))
    return [[at for at in range(len(texts)) if at // block % parts == parts - 1 - fold] for fold in folds]


def _unsound(linked: Path) -> set[int]:
    poor = Aligned.load(linked).quality < POOR
    return {at for at, is_poor in enumerate(poor) if is_poor} | set(Bitext.load(linked).partners)


def learn_folds(made: Made, most: int = _MOST_FOLDS) -> list[Fold]:
    """The folds, or none if the pairs are too few. Their texts leave out pairs that align badly or recur."""
    kit, runner = made.kit, made.runner
    texts = [pair.texts for pair in all_pairs(kit.sentences, made.corrections)]
    if len(texts) < 2 * _PARTS:
        return []
    parts = held_out_parts(texts, most)
    corpora = [made.corpus.without([texts[at][1] for at in part]) for part in parts]
    first = [first_steps(kit, made.corrections, part) for part in parts]
    models = [corpus.relearned(runner) for corpus in corpora]
    runner.run("Aligning without each fold", [step for own in (*first, *models) for step in own], reports=False)
    kits = [kit._replace(classes=pair_files(own).get(FILES["classes"])) for own in models]
    further = list(map(further_steps, kits, first, parts))
    runner.run("Learning without each fold", [step for own in further for step in own], reports=False)

    unsound = _unsound(linking(kit, made.corrections).folder) if kit.pieces else set()
    sources = Counter(source for source, _ in texts)
    folds = []
    for part, *steps in zip(parts, first, further, models, strict=True):
        files = made.files | pair_files(step for own in steps for step in own)
        kept = [texts[at] for at in part if at not in unsound and sources[texts[at][0]] == 1]
        folds.append(
            Fold(
                kept or [texts[at] for at in part],
                {key: files[name] for key, name in FILES.items() if name in files},
                part,
            )
        )
    return folds
