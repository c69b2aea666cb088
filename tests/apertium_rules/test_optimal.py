"""The optimal coverage, on Debian's rules for Spanish to Catalan and to English."""

from pathlib import Path

import pytest
from helpers import ROOT, shell
from modes import read_mode, with_noun_deleting_rule

from presemt_tools.core.lm.query import load_model
from presemt_tools.xfer.finishing import Finisher, rest_of_mode
from presemt_tools.xfer.machine import Machine
from presemt_tools.xfer.optimal import OptimalSearch, output_of
from presemt_tools.xfer.scoring import LengthRatio, Scorer, source_length
from presemt_tools.xfer.segments import Segment, sentences
from presemt_tools.xfer.words import read_words

SPANISH = (ROOT / "data/sentences/spa.txt").read_text().splitlines()


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    shell(
        f"apertium -u spa-cat {ROOT}/data/sentences/spa.txt {folder}/cat; presemt lm -o {folder}/cat.klm {folder}/cat"
    )
    shell(f"presemt lm -o {folder}/eng.klm {ROOT}/data/sentences/eng.txt")
    return folder


def looked_up(mode, lines):
    return shell(f"apertium-destxt | {mode.before}", "\n".join(lines) + "\n").stdout


def every_covering(machine, segment, at, variables):
    if at == len(segment.words):
        yield []
        return
    matches = machine.matcher.matches(segment.categories, at)
    moves = [machine.apply(rule, segment.words, at, end, variables) for end, rules in matches for rule in rules]
    for move in [each for each in moves if each.end > at] or [machine.pass_through(segment.words, at, variables)]:
        yield from ([move, *rest] for rest in every_covering(machine, segment, move.end, move.state))


@pytest.mark.parametrize("name", ["spa-cat", "spa-eng"])
@pytest.mark.parametrize(("ratio", "credit"), [(None, 0), (LengthRatio(1, 0.07), 1.25)])
def test_the_search_finds_what_brute_force_finds(models, name, ratio, credit):
    mode = read_mode(name)
    machine, finish = Machine(Path(mode.rules)), Finisher(rest_of_mode(mode.path, Path(mode.rules)))
    # The model knows the other language's sentences only in part, so the greedy covering is often beaten.
    scorer = Scorer(load_model(models / "eng.klm" if name == "spa-eng" else models / "cat.klm"), ratio, credit)
    search = OptimalSearch(machine, finish, scorer, 16, 1)
    stream = looked_up(mode, [" ".join(line.split()[at : at + 6]) + "." for line in SPANISH[::6] for at in (0, 3)])
    segments = [each for each in sentences(machine, read_words([stream], "", False, True)) if isinstance(each, Segment)]
    segments = [each for each in segments if len(each.words) <= 9]
    assert len(segments) > 100
    shortfalls = []
    for segment in segments:
        texts = finish(output_of(segment, moves) for moves in every_covering(machine, segment, 0, machine.initial))
        best = max(scorer(text, source_length(segment.words)) for text in texts.values())
        shortfalls.append(best - search(segment, machine.initial)[1][0].score)
    # The search finishes each rule's output alone, so it can misjudge a covering whose chunks later rules join.
    assert min(shortfalls) > -1e-3
    assert sum(each > 1e-3 for each in shortfalls) <= len(segments) // 100 * (name == "spa-eng")


@pytest.fixture
def xfer(models, tmp_path):
    mode = read_mode("spa-cat")
    rules = with_noun_deleting_rule(mode.rules, tmp_path / "bad.t1x")
    lengths = f"--source {ROOT}/data/sentences/spa.txt --target {models}/cat"
    return f"xfer {rules} --model {models}/cat.klm --mode {mode.path} {lengths}"


def test_a_noun_deleting_rule_is_passed_over_and_heads_the_audit(xfer, tmp_path):
    stream = looked_up(read_mode("spa-cat"), SPANISH)
    greedy, optimal = (
        shell(f"{xfer} {flags}", stream).stdout for flags in ("", f"--coverage optimal --audit {tmp_path}/a")
    )
    sound = shell(f"xfer {read_mode('spa-cat').rules}", stream).stdout
    lost = [sound.count("<n>") - each.count("<n>") for each in (greedy, optimal)]
    assert lost[1] < lost[0] / 10
    _, _, first, example, *_ = (tmp_path / "a").read_text().splitlines()
    assert first.startswith("Rule 1, line ")
    assert first.endswith("times: deletes the noun")
    assert example.startswith("    sentence ")


def test_the_n_best_are_listed_with_rules_and_scores(xfer):
    stream = looked_up(read_mode("spa-cat"), ["El banco central."])
    best, *others = (row.split("\t") for row in shell(f"{xfer} --nbest 3", stream).stdout.splitlines() if row[0] == "1")
    assert (best[1], best[3]) == ("1", "other")
    assert best[5].startswith("El banc central")
    (greedy,) = (row for row in others if row[3] == "lrlm")
    assert greedy[4].startswith("1 ")
    assert float(greedy[2]) < float(best[2])


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        ("--coverage optimal", 2, "name one with --model"),
        ("--nbest 2 --model {}/cat.klm --mean 1", 2, "go together"),
        ("--nbest 2 --model {}/cat.klm --finish false", 1, "the finishing pipeline has died"),
    ],
)
def test_mistakes_are_explained(models, flags, status, message):
    command = f"xfer {read_mode('spa-cat').rules} {flags.format(models)}"
    assert message in shell(command, "^a<n>/a<n>$", status=status).stderr
