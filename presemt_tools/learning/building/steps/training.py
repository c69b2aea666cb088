"""Training a tagger from treebanks."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.learning.pmg.udpipe import train
from presemt_tools.pair.layout import REPORT
from presemt_tools.pmg.analysis.conllu import Tree, read_trees
from presemt_tools.pmg.analysis.tagger import UDPIPE_FILE
from presemt_tools.pmg.analysis.tagmap import TagMap


def read_treebanks(treebanks: Sequence[Path], tag_maps: Sequence[Path]) -> list[Tree]:
    tag_map = TagMap(*tag_maps)
    trees = [tree for path in treebanks for tree in read_trees(read_lines(path), str(path), tag_map)]
    if not trees:
        raise PresemtError(f"{treebanks[0]}: no sentences; name a treebank in CoNLL-U")
    return trees


def trained_tagger(out: Path, treebanks: Sequence[Path], tag_maps: Sequence[Path], iterations: int) -> None:
    report = train(read_treebanks(treebanks, tag_maps), iterations, out / UDPIPE_FILE)
    (out / REPORT).write_text(report + "\n")
