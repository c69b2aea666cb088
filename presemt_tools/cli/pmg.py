"""Split text into sentences, tag its words and group them into phrases.

Usage:
  pmg [options] [FILE...]

Options:
  --method NAME           tem-s: templates, which keep words of different cases apart;
                          tem-b: templates, which allow them in one phrase;
                          crf: a conditional random field.
  --input FORMAT          text (the default), or conllu: text that another tagger has
                          analysed. Each of its sentences becomes a line.
  --tagger FOLDER         The tagger, in place of the pair's tagger/.
  --phraser FILE          The phrase templates, in place of phraser.tsv.
  --crf-phraser FILE      The CRFsuite model, in place of phraser.crf.
"""

import sys

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, open_input, run_stage
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.stream.writer import format_line
from presemt_tools.textfile import decode_lines


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter | None:
    if one_of(arguments, "--input", ("text", "conllu")) == "text":
        pmg = pair.pmg(options)
        return lambda line: format_line(pmg(line))
    analyser, phraser = pair.analyser(), pair.phraser(options)
    for path in arguments["FILE"] or ["-"]:
        with open_input(path) as (source, name):
            for sentences in analyser.read_conllu(decode_lines(source, name), name):
                sys.stdout.buffer.write(f"{format_line(map(phraser, sentences))}\n".encode())
                sys.stdout.buffer.flush()
    return None


def main() -> None:
    run_stage("pmg", __doc__, make, method="phrasing")
