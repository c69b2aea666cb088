"""Select translation equivalents: tdis and tord in one process.

Usage:
  tesel [options] [FILE...]

Options:
  --method NAME           ngram: n-gram models of lemmas (the default).
  --head-model FILE       The KenLM model of phrase heads, in place of the pair's heads.klm.
  --lemma-model FILE      The KenLM model of lemmas, in place of lemmas.klm.
  --match NAME            gale-shapley: stable matching of words (the default).
  --phrases FILE          The phrase index, in place of the pair's phrases.trie.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, over_stream, run_stage
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    one_of(arguments, "--method", ("ngram",))
    one_of(arguments, "--match", ("gale-shapley",))
    return over_stream(pair.tesel(options))


def main() -> None:
    run_stage("tesel", __doc__, make)
