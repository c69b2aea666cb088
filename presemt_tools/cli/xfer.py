"""Apply Apertium's structural transfer rules, where `apertium-transfer` would.

Usage:
  xfer [options] RULES [FILE...]

RULES is a .t1x file, and each FILE is input. But if the first FILE is the rules' compiled .bin, the rest are as
apertium-transfer has them: a compiled dictionary unless -b or -n is given, then the input, then the output.
Optimal coverage needs --model, and scores word forms if it has --mode or --finish, else lemmas.

Options:
  --coverage NAME       lrlm: left-to-right longest match (the default); optimal: the best of all coverings.
  --model FILE          A KenLM model of the target language.
  --mode FILE           The mode whose programs after transfer finish the text for scoring.
  --finish COMMAND      Those programs as a shell pipeline, each with -z.
  --mean X              The mean of source length over target length, in words.
  --deviation X         Its standard deviation. Without these or the next two, length does not count.
  --source FILE         Sentences from which to estimate both.
  --target FILE         Their translations, line by line.
  --credit X            How much of its own improbability each word gets back, so that dropping it
                        gains nothing (default 1.25 where length counts; 0 is the paper's score).
  --beam N              Coverings kept at each word (default 16).
  --nbest N             In place of the stream, print the N best coverings of each sentence:
                        its number, rank, score, lrlm or other, rules and text.
  --audit FILE          Write here which rules lose most often to another covering, with examples.
  -t, --trace           Show the rules used, on standard error.
  -T                    The same.
  -c                    Heed capitals in the dictionary.
  -b                    The input has been looked up (the default, unless a dictionary is named).
  -n                    It has not: each word is its own translation.
  -z, --null-flush      On a NUL, finish the text so far, write a NUL, flush and reset the variables.
  -h, --help            Show this text.
  --version             Show the version.
"""

import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import chain, count
from pathlib import Path

from presemt_tools.cli.command import Arguments, number, one_of, open_input, run_command, whole_number
from presemt_tools.core.files.textfile import decode
from presemt_tools.core.lm.query import load_model
from presemt_tools.errors import UsageError
from presemt_tools.xfer import reports
from presemt_tools.xfer.finishing import Finisher, rest_of_mode
from presemt_tools.xfer.lookup import Lookup
from presemt_tools.xfer.machine import Machine, Move, Variables
from presemt_tools.xfer.optimal import OptimalSearch, greedy_covering, output_of
from presemt_tools.xfer.scoring import CREDIT, LengthRatio, Scorer
from presemt_tools.xfer.segments import Segment, sentences
from presemt_tools.xfer.words import End, read_words

Cover = Callable[[Segment, Variables], Sequence[Move]]


def run(arguments: Arguments) -> None:
    wants_optimal = one_of(arguments, "--coverage", ("lrlm", "optimal")) == "optimal"
    machine = Machine(Path(arguments["RULES"]))
    for warning in machine.rules.warnings:
        print(f"xfer: {warning}", file=sys.stderr)
    if not (wants_optimal or arguments["--nbest"] or arguments["--audit"]):
        _filter(machine, lambda segment, variables: greedy_covering(machine, segment, variables), arguments)
        return
    nbest, numbers, audit = whole_number(arguments, "--nbest", 0), count(1), reports.Audit(machine.rules)
    search = _search(machine, nbest, arguments)

    def cover(segment: Segment, variables: Variables) -> Sequence[Move]:
        greedy, best = search(segment, variables)
        audit.add(segment, greedy, best[0])
        for row in reports.nbest_rows(next(numbers), greedy, best[:nbest]):
            print(row)
        return best[0].moves if wants_optimal else greedy.moves

    with open(arguments["--audit"] or "/dev/null", "w", encoding="utf-8") as report:
        _filter(machine, cover, arguments)
        print(*audit.report(), sep="\n", file=report)


def _search(machine: Machine, nbest: int, arguments: Arguments) -> OptimalSearch:
    if not arguments["--model"]:
        raise UsageError("coverings are scored by a language model; name one with --model")
    for first, second in (("--mean", "--deviation"), ("--source", "--target")):
        if bool(arguments[first]) != bool(arguments[second]):
            raise UsageError(f"{first} and {second} go together")
    ratio = None
    if arguments["--mean"]:
        ratio = LengthRatio(number(arguments, "--mean", 0.001), number(arguments, "--deviation", 0.001))
    elif arguments["--source"]:
        ratio = LengthRatio.estimate(Path(arguments["--source"]), Path(arguments["--target"]))
        print(f"xfer: --mean {ratio.mean:.4f} --deviation {ratio.deviation:.4f}", file=sys.stderr)
    pipeline = arguments["--finish"] or (
        arguments["--mode"] and rest_of_mode(Path(arguments["--mode"]), machine.rules.path)
    )
    credit = number(arguments, "--credit", 0) if arguments["--credit"] else CREDIT * bool(ratio)
    scorer = Scorer(load_model(Path(arguments["--model"])), ratio, credit)
    return OptimalSearch(machine, Finisher(pipeline), scorer, whole_number(arguments, "--beam", 16), nbest)


def _files(arguments: Arguments) -> tuple[str | None, list[str], str | None]:
    """The dictionary, the inputs and the output."""
    files = list(arguments["FILE"])
    if not files or not files[0].endswith(".bin"):
        return None, files, None
    del files[0]
    dictionary = files.pop(0) if files and _is_compiled(files[0]) else None
    if arguments["-b"] or arguments["-n"]:
        dictionary = None
    if len(files) != 2:
        return dictionary, files, None
    if Path(files[0]).resolve() == Path(files[1]).resolve():
        raise UsageError(f"{files[1]} is both the input and the output")
    return dictionary, files[:1], files[1]


def _is_compiled(name: str) -> bool:
    if name.endswith(".bin") or not Path(name).is_file():
        return name.endswith(".bin")
    with open(name, "rb") as file:
        return file.read(4) == b"LTTB"


def _filter(machine: Machine, cover: Cover, arguments: Arguments) -> None:
    null_flush = arguments["--null-flush"]
    dictionary, inputs, output = _files(arguments)
    look_up = Lookup(Path(dictionary), arguments["-c"]) if dictionary else None
    with ExitStack() as stack:
        sources = [stack.enter_context(open_input(path)) for path in inputs[:1] or ["-"]]
        out = stack.enter_context(open(output, "w", encoding="utf-8", newline="")) if output else sys.stdout
        write = len if arguments["--nbest"] else out.write
        for source, name in chain(sources, (stack.enter_context(open_input(path)) for path in inputs[1:])):
            variables = machine.initial
            words = read_words(decode(source, name, null_flush), name, null_flush, not (arguments["-n"] or look_up))
            for part in sentences(machine, look_up(words) if look_up else words):
                if isinstance(part, End):
                    write(part.blank + "\0" * null_flush)
                    out.flush()
                    variables = machine.initial
                    continue
                moves = cover(part, variables)
                write(output_of(part, moves))
                variables = moves[-1].state
                if arguments["--trace"] or arguments["-T"]:
                    sys.stderr.writelines(f"{line}\n" for line in reports.trace(machine.rules, part, moves))


def main() -> None:
    words = sys.argv[1:]  # Some modes give a flag twice.
    once = [word for at, word in enumerate(words) if word not in ("-b", "-n", "-z") or word not in words[:at]]
    run_command("xfer", str(__doc__), run, once)
