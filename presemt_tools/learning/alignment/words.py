"""Linking the words of the sentence pairs, many to many, from the posteriors of the two directions."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

import numpy as np

from presemt_tools.core.grammar.pronouns import is_reflexive, lexeme, may_be_subject, may_translate
from presemt_tools.core.stream import tags
from presemt_tools.learning.alignment.grid import Grid, Text
from presemt_tools.learning.alignment.hmm import Posteriors, align
from presemt_tools.learning.alignment.pairs import SentencePair

_LEAST_AGREEMENT = 0.1
_LISTED = 0.5
_LEAST_OVERLAP = 0.7
# A further link of a word needs only one direction, but sure and with support.
_LEAST_FURTHER = 0.5


def link_words(pairs: Sequence[SentencePair]) -> None:
    """Fill in each pair's links, and what is known about how good they are."""
    source, target = (
        Text([(lexeme(word), tags.family(word.tag)) for word in words] for words in side)
        for side in ((pair.source for pair in pairs), (pair.target for pair in pairs))
    )
    tag_numbers: dict[str, int] = {}
    source_tags, target_tags = (
        np.array([tag_numbers.setdefault(tag, len(tag_numbers)) for _, tag in side.types]) for side in (source, target)
    )
    _add_affix_priors(pairs)
    grid = Grid(source, target)
    priors = np.zeros(len(grid.kind_of), np.float32)
    for number, pair in enumerate(pairs):
        table = grid.table(number, priors)
        for at, to, prior in pair.likeness:
            table[at, to] = prior
    found = align(grid, (source_tags, target_tags), priors)
    for number, pair in enumerate(pairs):
        surprises = (
            values[side.starts[number] :][: side.lengths[number]]
            for values, side in ((found.target_surprise, target), (found.source_surprise, source))
        )
        _link(pair, Posteriors(*(grid.table(number, each) for each in found[:3]), *surprises))


def _add_affix_priors(pairs: Sequence[SentencePair]) -> None:
    """No dictionary has the affixes, and their translations stand far off. But they come in the same sentences."""
    sides = [
        (
            {word.lemma for word in pair.source if word.is_affix},
            {word.lemma for word in pair.target if word.is_function},
        )
        for pair in pairs
    ]
    affixes, others = (Counter(lemma for each in sides for lemma in each[side]) for side in (0, 1))
    together = Counter(both for each in sides for both in product(*each))
    overlaps = {(affix, other): n / (affixes[affix] + others[other] - n + 1) for (affix, other), n in together.items()}
    for pair in (pair for pair, (own, _) in zip(pairs, sides, strict=True) if own):
        known = {each[:2] for each in pair.likeness}
        pair.likeness = pair.likeness + [
            (at, to, round(overlap, 3))
            for (at, word), (to, other) in product(enumerate(pair.source), enumerate(pair.target))
            if (overlap := overlaps.get((word.lemma, other.lemma), 0.0)) > _LEAST_OVERLAP and (at, to) not in known
        ]


def _link(pair: SentencePair, found: Posteriors) -> None:
    agreed = found.forward * found.backward
    main: dict[int, int] = {}
    # An affix that is sure of its word takes it first, or the model of order would give that to a nearer affix.
    for at, to, prior in sorted(pair.likeness, key=lambda each: (-each[2], abs(each[0] - each[1]))):
        if prior > _LEAST_OVERLAP and pair.source[at].is_affix and at not in main and to not in main.values():
            main[at] = to
    cells = np.argwhere(agreed > _LEAST_AGREEMENT).tolist()
    # Of the words that a dictionary gives for one, the one of its own class inflects like it.
    for at, to in sorted(cells, key=lambda cell: -agreed[cell[0], cell[1]] * (1 + _alike(pair, *cell))):
        if at not in main and to not in main.values() and _may_link(pair, at, to):
            main[at] = to
    # The model of order is slow to believe a long jump, though the dictionary lists the two words.
    for at, to, prior in sorted(pair.likeness, key=lambda each: (-each[2], abs(each[0] - each[1]))):
        is_telling = pair.source[at].is_content or (pair.source[at].is_personal and pair.target[to].is_personal)
        if prior >= _LISTED and is_telling and at not in main and to not in main.values() and _may_link(pair, at, to):
            main[at] = to
    # An unknown word belongs to the only content word that is left.
    left = [at for at, word in enumerate(pair.source) if word.is_content and at not in main]
    right = [to for to, word in enumerate(pair.target) if word.is_content and to not in main.values()]
    if len(left) == len(right) == 1 and pair.source[left[0]].mark:
        main[left[0]] = right[0]
    for at, to in main.items():  # A verb's translation is a verb, where one stands free beside the word that was found.
        if pair.source[at].is_verbal and pair.target[to].tag == "PRON":
            free = (each for each in (to + 1, to - 1) if 0 <= each < len(pair.target) and each not in main.values())
            main[at] = next((each for each in free if pair.target[each].is_verbal), to)
    taken = set(main.values())
    pair.further = [
        (at, to)
        for at, to in np.argwhere(np.maximum(found.forward, found.backward) * found.support > _LEAST_FURTHER).tolist()
        if _may_link(pair, at, to)
        and (
            (to not in taken and at in main and found.forward[at, to] > _LEAST_FURTHER)
            or (at not in main and to in taken and found.backward[at, to] > _LEAST_FURTHER)
        )
    ]
    pair.links = {}
    for at, to in sorted(main.items()):
        own = {each for source, each in pair.further if source == at and pair.target[each].is_content} - taken
        start, end = to, to + 1
        while start - 1 in own:
            start -= 1
        while end in own:
            end += 1
        pair.links[at] = range(start, end)
    pair.support = {at: round(float(found.support[at, to]), 2) for at, to in (*pair.further, *main.items())}
    pair.source_surprise, pair.target_surprise = (
        each.round(2).tolist() for each in (found.source_surprise, found.target_surprise)
    )


def _alike(pair: SentencePair, at: int, to: int) -> bool:
    return tags.family(pair.source[at].tag) == tags.family(pair.target[to].tag)


def _may_link(pair: SentencePair, at: int, to: int) -> bool:
    """A pronoun keeps its person, an article has none, and a reflexive is not its own subject."""
    source, target = pair.source[at], pair.target[to]
    if source.is_personal and target.is_personal:
        is_subject = may_be_subject(target) and any(each.is_verbal for each in pair.target[to + 1 : to + 3])
        return may_translate(source, target) and not (is_subject and is_reflexive(pair.source, at))
    is_impersonal = source.tag == "PRON" and source.features and not source.feature("Person")
    if is_impersonal and target.is_personal and target.feature("Person") == "1" and not source.is_affix:
        return False
    if target.is_personal and source.has("PronType=Art"):
        return False
    return (source.tag == "PUNCT") == (target.tag == "PUNCT")
