"""What tesel adds, with each variant tuned for itself; and what trank adds."""

import time
from pathlib import Path

from tests.bench.quality import reported_sets, scores
from tests.bench.shell import PIPELINE, print_table, run, use
from tests.bench.tuning import tuned_weights

MODELS = ("distilbert/distilgpt2", "openai-community/gpt2", "HuggingFaceTB/SmolLM2-135M-Instruct")


def _bleu(pipeline, pair, data):
    return [f"{scores(pipeline, pair, stem)[0]:.2f}" for stem in reported_sets(pair, data).values()]


def report_tesel(pairs, data):
    """A shipped pair has been tuned with tesel already, and a larger variant of one has not."""
    rows = []
    for pair in pairs:
        weights = use(pair) / "weights.cfg"
        if pair.count("-") > 1:
            weights.write_text(tuned_weights(pair, data))
        whole = _bleu(PIPELINE, pair, data)
        (own := weights.with_name("without-tesel.cfg")).write_text(tuned_weights(pair, data, with_tesel=False))
        without = _bleu(f"pmg | ssel --weights {own} | tgen --weights {own}", pair, data)
        rows.append([pair, whole[0], without[0], whole[1], without[1]])
    print_table(["Pair", "Tatoeba test", "Without `tesel`", "NTREX test", "Without `tesel`"], rows)


def report_trank(_, data):
    """The slowest model gets only the shorter text. The speed is in source words, start-up included."""
    use(pair := "spa-eng")
    everyday, news = reported_sets(pair, data).values()
    rows = [["None", *_bleu(PIPELINE, pair, data), "", ""]]
    for model in MODELS:
        pipeline, cells = f"{PIPELINE} --candidates 20 | trank --model {model}", ["", "", "", ""]
        run(pipeline, "Hola.\n")  # The model is fetched once.
        for at, stem in enumerate([everyday, news][: 1 + (model != MODELS[-1])]):
            started, words = time.monotonic(), len(Path(f"{stem}.spa").read_text().split())
            cells[at] = f"{scores(pipeline, pair, stem)[0]:.2f}"
            cells[at + 2] = f"{words / (time.monotonic() - started):.0f}"
        rows.append([f"`{model}`", *cells])
    print_table(["Model", "Tatoeba test", "NTREX test", "Words/s, Tatoeba", "Words/s, NTREX"], rows)
