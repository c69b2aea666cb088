"""Put the phrases in target order, look the words up and offer their translations.

Usage:
  ssel [options] [FILE...]

Options:
  --method NAME           templates moves phrases by realignment templates (the default);
                          none leaves them in source order.
  --dictionary FILE       The dictionary, in place of the pair's dictionary.trie.
  --respelling FILE       Cognates and transliteration, in place of respelling.trie.
  --endings FILE          The source language's endings, in place of endings.tsv.
  --realignments FILE     The templates, in place of realignments.tsv.
  --swaps FILE            The templates that depend on context, in place of swaps.tsv.
  --word-orders FILE      The orders inside phrases, in place of word-orders.tsv.
  --choices FILE          The learned transfer, in place of choices.tsv.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, over_stream, run_stage
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    return over_stream(pair.ssel(options._replace(structure=one_of(arguments, "--method", ("templates", "none")))))


def main() -> None:
    run_stage("ssel", __doc__, make)
