"""Usage: python -m tests.lm.compare_with_lmplz TEXT ORDER...

Print the perplexity of our model and of lmplz's on every tenth line of TEXT, trained on the other lines.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lm.query import load_model
from tests.helpers import write_model


def perplexity(path, text):
    model = load_model(path)
    scores = [score for sentence in text for score, _, _ in model.full_scores(" ".join(sentence))]
    return 10 ** (-sum(scores) / len(scores))


def compare(training, held_out, order, folder):
    write_model(training, order, folder / "ours.bin")
    lmplz = [Path(sys.executable).with_name("lmplz"), "-o", str(order), "-S", "500M", "-T", folder]
    text = "".join(" ".join(sentence) + "\n" for sentence in training).encode()
    subprocess.run([*lmplz, "--arpa", folder / "lmplz.arpa"], input=text, capture_output=True, check=True)
    ours, theirs = (perplexity(folder / name, held_out) for name in ("ours.bin", "lmplz.arpa"))
    print(f"order {order}: ours {ours:.5f}, lmplz {theirs:.5f}")


def main(path, *orders):
    text = [re.findall(r"\w+|[^\w\s]", line) for line in read_lines(Path(path))]
    held_out = text[9::10]
    del text[9::10]
    print(f"{sum(map(len, text))} training tokens, {sum(map(len, held_out))} held out")
    with tempfile.TemporaryDirectory() as folder:
        for order in orders:
            compare(text, held_out, int(order), Path(folder))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
