import random

import pytest
import sacrebleu
from helpers import ROOT
from nltk.translate.nist_score import corpus_nist
from scipy.stats import ttest_rel

from presemt_tools.core.metrics.nist import tokens_of
from presemt_tools.core.metrics.scorer import Scorer
from presemt_tools.tools.evaluation.significance import compare

LINES = (ROOT / "data/sentences/eng.txt").read_text().splitlines()[:40]


def garbled(share, seed):
    chance = random.Random(seed)
    return [" ".join(word for word in line.split() if chance.random() > share) for line in LINES]


def values(scorer, lines):
    return {score.metric: score.value for score in scorer(lines)}


@pytest.mark.parametrize("references", [[LINES], [garbled(0.1, 1), garbled(0.1, 2)]], ids=["one", "two"])
def test_sacrebleus_metrics_are_its_own(references):
    lines = garbled(0.2, 3)
    for score, metric in zip(Scorer(references, ["BLEU", "TER", "chrF"])(lines), ("BLEU", "TER", "CHRF"), strict=True):
        theirs = getattr(sacrebleu, metric)()
        assert score.value == pytest.approx(theirs.corpus_score(lines, references).score)
        assert score.signature == str(theirs.get_signature())


def test_nist_is_nltks():
    lines = garbled(0.2, 3)
    expected = corpus_nist([[tokens_of(line)] for line in LINES], list(map(tokens_of, lines)))
    assert values(Scorer([LINES], ["NIST"]), lines)["NIST"] == pytest.approx(expected)


def test_meteor_matches_stems_and_takes_the_best_reference():
    def meteor(references, stemmer):
        return values(Scorer([[line] for line in references], ["METEOR"], stemmer), ["dogs barked"])["METEOR"]

    one_chunk = 100 * (1 - 0.5 * (1 / 2) ** 3)
    assert [meteor(["dog barks"], ""), meteor(["dog barks"], "english")] == [0, one_chunk]
    assert meteor(["dog barks", "Dogs barked"], "") == one_chunk


def test_empty_lines_score_nothing():
    assert values(Scorer([["a b", ""]]), ["", ""]) == {"BLEU": 0, "NIST": 0, "METEOR": 0, "TER": 100, "chrF": 0}


def test_a_real_difference_is_significant_and_chance_is_not():
    scorer, first = Scorer([LINES], ["BLEU"]), garbled(0.3, 1)
    better, alike = compare(scorer, "BLEU", first, garbled(0.1, 2)), compare(scorer, "BLEU", first, garbled(0.3, 3))
    assert 0 < better.interval[0] < better.value < better.interval[1]
    assert better.p < 0.001
    assert alike.interval[0] < 0 < alike.interval[1]
    by_line = [
        [sacrebleu.sentence_bleu(line, [wanted]).score for line, wanted in zip(lines, LINES, strict=True)]
        for lines in (first, garbled(0.3, 3))
    ]
    assert alike.p == pytest.approx(ttest_rel(*by_line).pvalue)
    assert compare(scorer, "BLEU", first, first) == (0, (0, 0), 1)
