"""Learning the target-side chunker from a treebank."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.steps.training import read_treebanks
from presemt_tools.learning.corpus.chunker import CRF_FILE
from presemt_tools.learning.corpus.trees import tree_phrases
from presemt_tools.learning.pmg.crf import train_crf
from presemt_tools.pair.layout import REPORT
from presemt_tools.pmg.analysis.conllu import nodes_of
from presemt_tools.pmg.phrasing.crf import CrfChunker

_HELD_OUT_EVERY = 20


def learned_chunker(out: Path, treebanks: Sequence[Path], tag_maps: Sequence[Path]) -> None:
    trees = [
        nodes for nodes in map(nodes_of, read_treebanks(treebanks, tag_maps)) if any(node.head >= 0 for node in nodes)
    ]
    if not trees:
        raise PresemtError(
            f"{treebanks[0]}: it has no trees to learn phrases from; write a chunks.txt (docs/reference.md)"
        )
    examples = [([node.word for node in nodes], tree_phrases(nodes)) for nodes in trees]
    train_crf((each for number, each in enumerate(examples, 1) if number % _HELD_OUT_EVERY), out / CRF_FILE)
    chunker = CrfChunker(out / CRF_FILE)
    found = [
        span[:3] in [guess[:3] for guess in chunker(words)]
        for words, spans in examples[_HELD_OUT_EVERY - 1 :: _HELD_OUT_EVERY]
        for span in spans
    ]
    accuracy = f"; it finds {sum(found) / len(found):.1%} of {len(found):,} phrases held out" if found else ""
    (out / REPORT).write_text(f"chunker learned from {len(trees):,} trees{accuracy}\n")
