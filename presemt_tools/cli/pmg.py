"""Split text into sentences, tag its words and group them into phrases.

Usage:
  pmg [options] [FILE...]

Options:
  --method NAME           tem-s: templates, which keep words of different cases apart;
                          tem-b: templates, which allow them in one phrase;
                          crf: a conditional random field.
  --input FORMAT          text (the default); apertium: text from one of Apertium's
                          deformatters; apertium-tagger: that program's output;
                          conllu: CoNLL-U, each of whose sentences becomes a line.
  --encoding NAME         The encoding of text that is not UTF-8.
  --tagger FOLDER         The tagger, in place of the pair's tagger/.
  --capitals FILE         How words in capitals are spelled, in place of capitals.trie.
  --analyses FILE         When the tagger errs and accents are missing, in place of analyses.tsv.
  --source-forms FILE     The analyses of known forms, in place of source-forms.trie.
  --dictionary FILE       The dictionary, in place of dictionary.trie.
  --glossary FILE         The user's own entries, in place of glossary.trie.
  --endings FILE          The source language's endings, in place of endings.tsv.
  --phraser FILE          The phrase templates, in place of phraser.tsv.
  --crf-phraser FILE      The CRFsuite model, in place of phraser.crf.
"""

from presemt_tools.cli.command import Arguments, one_of, open_input
from presemt_tools.cli.stage import filter_files, run_stage
from presemt_tools.core.files.textfile import decode_lines
from presemt_tools.core.stream.writer import format_line
from presemt_tools.pair.built import BuiltPair, Options


def make(pair: BuiltPair, options: Options, arguments: Arguments) -> None:
    kind = one_of(arguments, "--input", ("text", "apertium", "apertium-tagger", "conllu"))
    analyser, phraser = pair.analyser(), pair.phraser(options)
    if kind != "conllu":
        read = analyser.read_deformatted if kind == "apertium" else analyser.read_tagged
        analyse = analyser.read_all if kind == "text" else lambda lines: map(read, lines)
        filter_files(
            lambda lines: (format_line(map(phraser, sentences)) for sentences in analyse(lines)),
            arguments["FILE"],
            arguments["--null-flush"],
            from_apertium=kind != "text",
        )
        return
    for path in arguments["FILE"] or ["-"]:
        with open_input(path) as (source, name):
            for sentences in analyser.read_conllu(decode_lines(source, name), name):
                print(format_line(map(phraser, sentences)), flush=True)


def main() -> None:
    run_stage("pmg", __doc__, make)
