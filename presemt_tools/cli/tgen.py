"""Agree, inflect, make the last choice among the alternatives, and write the text.

Usage:
  tgen [options] [FILE...]

Options:
  -g, --marks             Mark words that are not analysed (*), not in the dictionary (@)
                          or not generated (#).
  -n, --no-marks          Do not mark them (the default).
  --output FORMAT         text (the default), or apertium: for one of Apertium's reformatters.
  --candidates N          Write the N best translations of each sentence, with their costs, for trank.
  --json                  Write an object for each line, with confidences and alternatives.
  --forms FILE            The generation table, in place of the pair's forms.trie.
  --frames FILE           The cases, auxiliaries and particles of verbs, in place of frames.trie.
  --surface-model FILE    A KenLM model of word forms, in place of surface.klm.
  --sentence-model FILE   One of the sentence pairs' target side, in place of sentences.klm.
  --joint-model FILE      The model of words and jumps given the source, in place of joint.trie.
  --contractions FILE     When two words are written as one, in place of contractions.tsv.
  --clauses FILE          How to negate and to ask, in place of clauses.tsv.
  --language FILE         The target language's settings, in place of target.cfg.
  --weights FILE          The weights, in place of the pair's weights.cfg.
"""

from presemt_tools.cli.command import Arguments, one_of, whole_number
from presemt_tools.cli.stage import Converter, over_lines, over_stream, run_stage
from presemt_tools.core.stream.reader import parse_line
from presemt_tools.errors import UsageError
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    marks = arguments["--marks"] and not arguments["--no-marks"]
    for_apertium = one_of(arguments, "--output", ("text", "apertium")) == "apertium"
    options = options._replace(marks=marks, for_apertium=for_apertium)
    if arguments["--json"]:
        from presemt_tools.pair.pipeline import Watched, drafter, json_line

        if for_apertium or arguments["--candidates"]:
            raise UsageError("--json goes neither with --candidates nor with --output apertium; leave one out")
        draft = Watched(pair).kept(lambda own: drafter(own, options))
        return over_lines(lambda lines: map(draft(), lines), json_line)
    tgen = pair.tgen(options)
    if most := whole_number(arguments, "--candidates", 0):
        return lambda lines: (tgen.listed(parse_line(line), most) for line in lines)
    return over_stream(tgen, "".join)


def main() -> None:
    run_stage("tgen", __doc__, make)
