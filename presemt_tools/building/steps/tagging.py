"""Tagging one shard of the corpus."""

from pathlib import Path

from presemt_tools.analysis.analyser import Analyser
from presemt_tools.corpus.shards import write_tagged
from presemt_tools.files.textfile import read_lines

TAGGED = "tagged.json.gz"


def tagged_shard(out: Path, shard: Path, tagger: Path) -> None:
    analyser, lines = Analyser(tagger, titles=False), read_lines(shard)
    analysed = analyser.read_conllu(lines, str(shard)) if shard.suffix == ".conllu" else analyser.read_all(lines)
    write_tagged(analysed, out / TAGGED)
