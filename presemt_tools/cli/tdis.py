"""Rank each word's translations by their context.

Usage:
  tdis [options] [FILE...]

Options:
  --method NAME           ngram: n-gram models of lemmas (the default).
  --head-model FILE       The KenLM model of phrase heads, in place of the pair's heads.klm.
  --lemma-model FILE      The KenLM model of lemmas, in place of lemmas.klm.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, over_stream, run_stage
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    one_of(arguments, "--method", ("ngram",))
    return over_stream(pair.tdis(options))


def main() -> None:
    run_stage("tdis", __doc__, make)
