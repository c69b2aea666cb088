"""Select translation equivalents: tdis and tord in one process.

Usage:
  tesel [options] [FILE...]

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
  --match NAME            How words find their places in a corpus phrase: gale-shapley
                          (a stable matching) or kuhn-munkres (the best one).
  --similarity NAME       words: compare the phrases alone; neighbours: also the phrases
                          beside them.
  --choice NAME           vote: all similar phrases have a say; best: the most similar one
                          decides, and of several such the most frequent.
  --growth NAME           Composite phrases. V0: none; V1: PC+PC; V2: also ADVC+PC;
                          V3: also ADVC+VC; V4: also VC+VC; corpus: those that pass
                          the recipe's thresholds.
  --phrases FILE          The phrase index, in place of the pair's phrases.trie.
  --neighbours FILE       The phrases with their neighbours, in place of neighbours.trie.
  --composites FILE       The composite phrases, in place of composites.trie.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.stage import over_stream, run_stage


def main() -> None:
    run_stage("tesel", __doc__, lambda pair, options, _: over_stream(pair.tesel(options)))
