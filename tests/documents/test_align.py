import itertools

import numpy as np
import pytest
from helpers import ROOT, shell
from hypothesis import given, settings
from hypothesis import strategies as st

from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.sentence_alignment.aligner import align_sentences
from presemt_tools.learning.sentence_alignment.lattice import KINDS, Lattice

SPANISH, GREEK, ENGLISH = (
    (ROOT / f"data/sentences/{code}.txt").read_text().splitlines() for code in ("spa", "ell", "eng")
)


def test_the_lattice_agrees_with_listing_every_path():
    scores = np.random.default_rng(1).normal(size=(4, len(KINDS), 5))

    def paths(row, column):
        if not (row or column):
            yield 0, ()
        for kind, (rows, columns) in enumerate(KINDS):
            if rows <= row and columns <= column:
                bead = range(row - rows, row), range(column - columns, column)
                yield from (
                    (own + scores[row, kind, column], (*path, bead))
                    for own, path in paths(row - rows, column - columns)
                )

    listed, beads = list(paths(3, 4)), Lattice([range(5)] * 4, scores).beads()
    assert [bead[:2] for bead in beads] == list(max(listed, key=lambda each: each[0])[1])
    for bead in beads:
        place = [(side.start, side.stop) for side in bead[:2]]
        through = [own for own, path in listed if place in ([(s.start, s.stop) for s in each] for each in path)]
        assert bead.probability == pytest.approx(np.exp(through).sum() / sum(np.exp(own) for own, _ in listed))


@settings(max_examples=10)
@given(*[st.lists(st.sampled_from(["Sí.", "…", "7", "雨 Ana llegó en 1990."]), min_size=1, max_size=5)] * 2)
def test_every_sentence_is_in_one_bead_in_order(sources, targets):
    beads = align_sentences(sources, targets)
    for side, own in enumerate((sources, targets)):
        assert list(itertools.chain.from_iterable(bead[side] for bead in beads)) == list(range(len(own)))


def test_a_missing_chapter_in_another_script():
    beads = align_sentences(SPANISH[:400], GREEK[:150] + GREEK[250:400])
    right = [each for each in beads if [at - 100 * (at >= 250) for at in each.source] == list(each.target)]
    assert len(right) > 0.95 * 300


def test_drafts_decide_what_lengths_cannot():
    sources, targets = ["aaa bbb", "ccc ddd", "eee fff", "ggg hhh"], ["one two", "six ten", "red cat"]
    for missing in (1, 2):
        drafts = [*targets[:missing], "big dog", *targets[missing:]]
        paired = {bead.target[0]: bead.source for bead in align_sentences(sources, targets, drafts) if bead.target}
        assert all(drafts.index(target) in paired[at] for at, target in enumerate(targets))


@pytest.mark.parametrize("pair", ["", "-", "spa-eng"])
def test_the_table_can_be_learned(pair, request, tmp_path):
    if pair == "spa-eng":
        pair = f"'{request.getfixturevalue('shipped_home')}/{pair}'"
    sources, targets = ["=1+1 son dos.", *SPANISH[:40]], ["=1+1 is two.", *ENGLISH[:40]]
    (tmp_path / "a").write_text("\n\n".join(" ".join(sources[at : at + 5]) for at in range(0, 41, 5)))
    (tmp_path / "b").write_text("\n".join(targets[:20] + targets[21:]))
    shell(f"cd '{tmp_path}'; presemt align {pair} a b -o table.tsv")
    rows = {each[1:] for each in read_pairs(tmp_path / "table.tsv", (["spa"], ["eng"]))}
    assert len(rows & set(zip(sources, targets, strict=True))) >= 37
    table = (tmp_path / "table.tsv").read_text()
    assert '\n" =1+1 son dos."\t' in table
    assert next(line for line in table.splitlines() if sources[20] in line).endswith("\t?")


def test_an_empty_document_is_refused(tmp_path):
    (tmp_path / "a").write_text("Hola.\n")
    assert "/dev/null: it has no text" in shell(f"presemt align '{tmp_path}/a' /dev/null", status=1).stderr
