"""Learning from the linked words how the target respells the words and names that it borrows."""

from collections import Counter
from pathlib import Path

import numpy as np

from presemt_tools.core.lexicon.respelling import fold
from presemt_tools.core.writing.scripts import script_of
from presemt_tools.learning.lexicon.respelling import write_respelling
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.ssel.phrase_pairs.words import NAME, WORD

# Rare words are linked faintly. Those that are not spelled alike are then told by their letters.
_FAINT = 0.08
_RARE = 2


def _may_be_alike(source: str, target: str) -> bool:
    """Within one script, a respelling keeps many of a word's letters."""
    letters = set(fold(source))
    return script_of(source[0]) != script_of(target[0]) or len(letters & set(fold(target))) > len(letters) / 2


def write_loans(evidence: Evidence, corpus: dict[str, int], path: Path) -> None:
    """`corpus` counts the target's words, those of held-out pairs among them."""
    source, target, links = evidence.source, evidence.target, evidence.links
    texts = [word.text if word.kind == NAME else word.key if word.kind == WORD else "" for word in source.types]
    kept = (evidence.strength > _FAINT) & (evidence.weights[0][links.source] > 0)
    kept &= (evidence.content(0)[links.source] > 0.5) & (evidence.content(1)[links.target] > 0.5)
    kinds = zip(source.words[links.source[kept]].tolist(), target.words[links.target[kept]].tolist(), strict=True)
    pairs = {(texts[own], target.types[other].text) for own, other in set(kinds)}
    copied = {own for own, other in pairs if fold(own) == fold(other)}
    unseen = Counter(target.types[each].text.lower() for each in target.words[evidence.weights[1] == 0].tolist())
    is_rare = (evidence.by_type(0) <= _RARE) & (evidence.weights[0] > 0) & evidence.in_sentences[0]
    write_respelling(
        sorted(pair for pair in pairs if pair[0] and pair[0] not in copied and _may_be_alike(*pair)),
        {word: left for word, count in corpus.items() if (left := count - unseen[word.lower()]) > 0},
        path,
        {texts[each] for each in np.unique(source.words[is_rare]).tolist()} - {""},
    )
