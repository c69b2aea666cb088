"""Pairing again the lines that have slipped, as they do where one file has a line more than the other for a while."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix

from presemt_tools.core.lm.pieces import GOES_ON
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.grid import Numbers
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.learning.phrase_pairs.evidence import Evidence, of_tokens
from presemt_tools.learning.phrase_pairs.links import POOR, Aligned, numbered

PAIRING = "pairing.json"
# In lines.
_FARTHEST = 8
# Fewer do not pay for aligning all once more.
_LEAST_SHARE = 0.02
_STEM = 5


def _same_spelling(evidence: Evidence, all_stems: Sequence[Numbers], shape: tuple[int, int]) -> csr_matrix:
    """1 for the stems of a source word and a target word that are written alike."""
    source, target = (
        dict(zip(of_tokens(text, lambda word: key(word.text)).tolist(), stems.tolist(), strict=True))
        for text, stems in zip(evidence.sides, all_stems, strict=True)
    )
    cells = np.array([(source[text], target[text]) for text in source.keys() & target.keys()], int).reshape(-1, 2)
    return csr_matrix((np.ones(len(cells)), cells.T), shape).minimum(1)


def paired_again(bitext: Bitext, aligned: Aligned) -> Bitext | None:
    """Among the pairs that align badly, a source and a near target go together if each fits the other best."""
    poor = np.flatnonzero(aligned.quality < POOR)
    if len(poor) < max(_LEAST_SHARE * len(bitext.lines), 2):
        return None
    evidence = Evidence(bitext, aligned, aligned.quality, in_pieces=False)
    longest = [max((piece.text for piece in own), key=len) for own in bitext.cuts]
    texts = [word.lemma for word in bitext.source.types], [key(text).rstrip(GOES_ON) for text in longest]
    stems = [numbered(text[:_STEM] for text in texts[side])[evidence.sides[side].words] for side in (0, 1)]
    links = evidence.links
    counts = evidence.strength * (evidence.weights[0] >= POOR)[links.source]
    table = csr_matrix((counts, (stems[0][links.source], stems[1][links.target])), [each.max() + 1 for each in stems])
    table = csr_matrix(table.multiply(1 / (table.sum(axis=1) + 1))).maximum(
        _same_spelling(evidence, stems, table.shape)
    )
    bags = [
        csr_matrix((evidence.content(side), (text.pair_of, stems[side])))[poor]
        for side, text in enumerate(evidence.sides)
    ]
    near = np.arange(len(poor))[:, None] + np.arange(-_FARTHEST, _FARTHEST + 1)
    sources, targets = np.nonzero((near >= 0) & (near < len(poor)))[0], near[(near >= 0) & (near < len(poor))]
    sources, targets = (each[np.abs(poor[sources] - poor[targets]) <= _FARTHEST] for each in (sources, targets))
    # The share of each target's content words that a source's words may translate as.
    translations = bags[0] @ table
    shared = translations.sqrt().minimum(1)[sources].multiply(bags[1][targets]).sum(axis=1).A1
    sizes = [bag.sum(axis=1).A1 for bag in bags]
    fit = csr_matrix((shared / (sizes[0][sources] + sizes[1][targets] + 1), (sources, targets)))
    best, reverse = (np.asarray(fit.argmax(axis=axis)).ravel() for axis in (1, 0))
    partners = {
        int(poor[at]): int(poor[to]) for at, to in enumerate(best) if at != to and reverse[to] == at and fit[at, to]
    }
    if len(partners) < _LEAST_SHARE * len(bitext.lines):
        return None
    return _with_partners(bitext, partners)


def _with_partners(bitext: Bitext, partners: Mapping[int, int]) -> Bitext:
    mended = [bitext.targets[partners.get(at, at)] for at in range(len(bitext.targets))]
    origins = {**bitext.partners, **{at: bitext.partners.get(to, to) for at, to in partners.items()}}
    return Bitext(bitext.sources, mended, bitext.lines, bitext.pieces, origins)


def write_pairing(texts: Sequence[tuple[str, str]], bitext: Bitext, path: Path) -> None:
    """Each source and its target, and the target that it was paired with."""
    path.write_text(json.dumps([(*own, texts[bitext.partners.get(at, at)][1]) for at, own in enumerate(texts)]))


def read_pairing(path: Path) -> list[list[str]]:
    rows: list[list[str]] = json.loads(path.read_text())
    return rows


def paired_as_before(bitext: Bitext, texts: Sequence[tuple[str, str]], pairing: Path) -> Bitext:
    """Lines are known by their texts, since others may have come between them."""
    numbers = {target: at for at, (_, target) in enumerate(texts)}
    before = {(source, own): other for source, own, other in read_pairing(pairing) if other != own and other in numbers}
    return _with_partners(bitext, {at: numbers[before[own]] for at, own in enumerate(texts) if own in before})
