"""Split text into sentences, tag its words and group them into phrases.

Usage:
  pmg [options] [FILE...]

Options:
  --method NAME           tem-s keeps words of different cases apart (the default);
                          tem-b allows them in one phrase.
  --tagger FOLDER         The tagger, in place of the pair's tagger/.
  --phraser FILE          The phrase templates, in place of phraser.tsv.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.stage import Converter, run_stage
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.stream.writer import format_line


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> Converter:
    pmg = pair.pmg(options._replace(phrasing=one_of(arguments, "--method", ("tem-s", "tem-b"))))
    return lambda line: format_line(pmg(line))


def main() -> None:
    run_stage("pmg", __doc__, make)
