"""Showing the user how the sentence pairs were linked, and which of them teach little."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.learning.phrase_pairs.evidence import of_tokens
from presemt_tools.learning.phrase_pairs.links import POOR, Aligned, alignments, numbered
from presemt_tools.ssel.phrase_pairs.words import WORD

_NAMED = 12
_FEW_PAIRS, _MANY_UNKNOWN = 300, 0.05


def link_rows(pairs: Sequence[SentencePair], bitext: Bitext, aligned: Aligned) -> Iterator[tuple[int, str, str, str]]:
    *_, voted = alignments(links := aligned.to_words)
    texts, linked = of_tokens(bitext.target, lambda word: word.text), defaultdict(list)
    for source, target in sorted(zip(links.source[voted].tolist(), links.target[voted].tolist(), strict=True)):
        linked[source].append(texts[target])
    for number, (pair, words, start) in enumerate(
        zip(pairs, bitext.sources, bitext.source.starts.tolist(), strict=False)
    ):
        translation = pairs[bitext.partners.get(number, number)].texts[1]
        own = (f"{word.text}={' '.join(linked[at])}" for at, word in enumerate(words, start))
        yield pair.line, " ".join("_".join(each.split()) for each in own), pair.texts[0], translation


def report(bitext: Bitext, aligned: Aligned) -> Iterator[str]:
    source, size = bitext.source, len(bitext.lines)
    *_, voted = alignments(aligned.to_words)
    words = np.flatnonzero(of_tokens(source, lambda word: word.kind == WORD) & (source.pair_of < size))
    share = np.isin(words, aligned.to_words.source[voted]).sum() / max(len(words), 1)
    yield f"{size} sentence pairs; {share:.0%} of their words are linked"
    poor = [at for at in np.argsort(aligned.quality[:size]) if aligned.quality[at] < POOR and source.lengths[at] > 3]
    if poor:
        lines = ", ".join(map(str, sorted(bitext.lines[at] for at in poor[:_NAMED])))
        yield f"pairs that align badly: {len(poor)} (links.tsv shows how); the lines of the worst: {lines}"
    if slipped := [(at, to) for at, to in bitext.partners.items() if aligned.quality[at] >= POOR]:
        first, other = (bitext.lines[each] for each in slipped[0])
        yield f"lines that have slipped, and were paired again: {len(slipped)}; line {first} goes with {other}"
    # Words that were seen once stand for those that have not been seen.
    lemmas = numbered(word.lemma for word in source.types)[source.words]
    unknown = (np.bincount(lemmas)[lemmas[words]] == 1).sum() / max(len(words), 1)
    if size < _FEW_PAIRS:
        yield f"next: translate more sentences; the gain is steepest up to {_FEW_PAIRS}"
    elif unknown > _MANY_UNKNOWN:
        yield (
            f"next: add words to a dictionary; {unknown:.0%} of a new text's would be unknown "
            "(`presemt learn --suggest TEXT` lists the commonest)"
        )
    else:
        yield "next: correct translations of your own kind of text (`presemt learn --suggest TEXT` picks the lines)"
