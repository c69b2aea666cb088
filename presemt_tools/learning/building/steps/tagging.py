"""Tagging one shard of the corpus."""

from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.learning.corpus.shards import write_tagged
from presemt_tools.pmg.analysis.analyser import Analyser

TAGGED = "tagged.json.gz"


def tagged_shard(out: Path, shard: Path, tagger: Path) -> None:
    analyser, lines = Analyser(tagger, titles=False), read_lines(shard)
    analysed = analyser.read_conllu(lines, str(shard)) if shard.suffix == ".conllu" else analyser.read_all(lines)
    write_tagged(analysed, out / TAGGED)
