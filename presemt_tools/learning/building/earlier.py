"""What a build of phrase pairs takes over from an earlier one, while few sentence pairs differ from that one's.

A few more pairs hardly change the subword pieces, the slipped lines or the joint model, which take most of the time.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.phrase_pairs.slips import PAIRING, read_pairing
from presemt_tools.pair import layout

# The share of the earlier build's sentence pairs that may have come or gone since.
_FEW = 0.02
_NAMES = layout.FILES["pieces"], PAIRING, layout.FILES["joint-model"]


class Earlier(NamedTuple):
    """Its files in the cache."""

    pieces: Path
    pairing: Path
    joint_model: Path


def lasting_folders(steps: Sequence[Step]) -> list[str]:
    """The names of the steps' folders that `find_earlier` needs. Fewer, if the pair has no joint model."""
    return [step.folder.name for name in _NAMES for step in steps if (step.folder / name).exists()]


def find_earlier(folders: Sequence[str], texts: Iterable[Sequence[str]]) -> Earlier | None:
    """None if the cache has lost it, or if these sentence pairs differ too much from its own."""
    paths = [layout.cache() / "steps" / folder / name for folder, name in zip(folders, _NAMES, strict=False)]
    if len(paths) < len(_NAMES) or not all(map(Path.exists, paths)):
        return None
    earlier, now = Earlier(*paths), Counter(tuple(map(with_single_spaces, each)) for each in texts)
    before = Counter[tuple[str, ...]]((source, target) for source, target, _ in read_pairing(earlier.pairing))
    if max((now - before).total(), (before - now).total()) > _FEW * before.total():
        return None
    for path in earlier:
        path.parent.touch()  # It is still in use.
    return earlier
