"""Offer translations of the words and phrases, and orders in which to say them.

Usage:
  ssel [options] [FILE...]

Options:
  --edges NAME            What a pair that has both offers. lemmas: translations that tgen inflects;
                          pairs: phrase pairs as written, and jumps; both.
  --method NAME           templates: move phrases by realignment templates;
                          examples: as in the most similar sentence pair;
                          patterns: parse with nested transfer patterns;
                          both: patterns, then templates;
                          none: leave them in source order.
  --context NAME          What a template must match of the phrases beside it. nc: nothing;
                          c0: type, head tag and case; c1: the type; c2: the type, and
                          only the type of its own phrases too.
  --coverage NAME         Which templates apply where they overlap. rank: the best first;
                          lrlm: the longest from the left; optimal: the best set.
  --cleaning NAME         Which patterns, and constructions with variables, count. none: all;
                          frequency: those seen three times; chi-squared: those that pass that test.
  --swapping SWITCH       on or off: whether phrases then move by swaps.tsv.
  --dictionary FILE       The dictionary, in place of the pair's dictionary.trie.
  --glossary FILE         The user's own entries, in place of glossary.trie.
  --memory FILE           The remembered sentences, in place of memory.trie and recent.tsv.
  --respelling FILE       Cognates and transliteration, in place of respelling.trie.
  --endings FILE          The source language's endings, in place of endings.tsv.
  --realignments FILE     The templates, in place of realignments.tsv.
  --examples FILE         The example sentences, in place of examples.tsv.
  --patterns FILE         The transfer patterns, in place of patterns.tsv.
  --thesaurus FILE        Their thesaurus, in place of thesaurus.trie.
  --vectors FILE          Word vectors, in place of a thesaurus.
  --mirror FILE           The function words that cross their phrase, in place of mirror.tsv.
  --swaps FILE            The templates that depend on context, in place of swaps.tsv.
  --word-orders FILE      The orders inside phrases, in place of word-orders.tsv.
  --choices FILE          The learned transfer, in place of choices.tsv.
  --constructions FILE    The constructions, in place of constructions.trie.
  --phrase-pairs FILE     The translations as written, in place of phrase-pairs.trie.
  --joint-model FILE      The model that proposes jumps, in place of joint.trie.
  --pronouns FILE         The target language's pronouns, in place of pronouns.tsv.
  --negators FILE         Which negators belong to their verbs, in place of negators.tsv.
  --language FILE         The target language's settings, in place of target.cfg.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments
from presemt_tools.cli.stage import Converter, over_lines, run_stage
from presemt_tools.core.stream.writer import format_line
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Watched, recaller


def make(pair: BuiltPair, options: Options, _: Arguments) -> Converter:
    ssel = Watched(pair).kept(lambda own: recaller(own, options))
    return over_lines(lambda lines: ssel()(lines), format_line)


def main() -> None:
    run_stage("ssel", __doc__, make)
