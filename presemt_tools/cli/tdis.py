"""Rank each word's translations by their context.

Usage:
  tdis [options] [FILE...]

Options:
  --method NAME           ngram: n-gram models of lemmas; vectors: co-occurrence vectors;
                          som: a self-organising map over those vectors.
  --tags SWITCH           on or off: whether an n-gram model of tags has a say too.
  --head-model FILE       The KenLM model of phrase heads, in place of the pair's heads.klm.
  --lemma-model FILE      The KenLM model of lemmas, in place of lemmas.klm.
  --relations FILE        Which lemmas go together, in place of relations.trie.
  --tag-model FILE        The KenLM model of tags, in place of tags.klm.
  --vectors FILE          The vectors, in place of vectors.trie.
  --som FILE              The map, in place of som.trie.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.stage import over_stream, run_stage


def main() -> None:
    run_stage("tdis", __doc__, lambda pair, options, _: over_stream(pair.tdis(options)))
