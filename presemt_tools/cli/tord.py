"""Order the words of each phrase, and add or drop function words, as the target corpus does.

Usage:
  tord [options] [FILE...]

Options:
  --match NAME            gale-shapley: stable matching of words (the default).
  --phrases FILE          The phrase index, in place of the pair's phrases.trie.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, over_stream, run_stage
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    one_of(arguments, "--match", ("gale-shapley",))
    return over_stream(pair.tord(options))


def main() -> None:
    run_stage("tord", __doc__, make)
