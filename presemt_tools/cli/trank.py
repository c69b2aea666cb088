"""Choose among the translations that `tgen --candidates N` lists, with a pretrained language model.

Usage:
  trank --model NAME [options] [FILE...]

Options:
  -m NAME, --model NAME   A causal language model of the target language: a folder, or a name on
                          the Hugging Face hub, like distilbert/distilgpt2.
  --weight X              How much the model counts beside tgen's costs (default 1.5).
  -z, --null-flush        On a NUL, finish the text so far, write a NUL and flush.
  -h, --help              Show this text.
  --version               Show the version.
"""

from presemt_tools.cli.command import Arguments, number, run_command
from presemt_tools.cli.stage import filter_files
from presemt_tools.core.files import limits
from presemt_tools.trank.reranker import WEIGHT, Reranker


def run(arguments: Arguments) -> None:
    weight = number(arguments, "--weight", 0) if arguments["--weight"] else WEIGHT
    rerank = Reranker(arguments["--model"], weight)
    filter_files(lambda lines: map(rerank, lines), arguments["FILE"], arguments["--null-flush"], limits.STREAM_LINE)


def main() -> None:
    run_command("trank", str(__doc__), run)
