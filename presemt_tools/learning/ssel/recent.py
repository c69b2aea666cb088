"""Learning one correction in milliseconds: its words are linked by what the memory knows, and its phrases listed.

This is one step of incremental EM for the HMM of alignment/hmm.py, with the memory's links as the counts.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.respelling import fold
from presemt_tools.core.stream.writer import format_words
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.grid import Floats, Text
from presemt_tools.learning.alignment.passes import JUMPS, forward_backward
from presemt_tools.learning.phrase_pairs.bitext import Truecaser, target_words
from presemt_tools.learning.phrase_pairs.extraction import extract
from presemt_tools.learning.ssel.memory import link, unlinked
from presemt_tools.ssel.memory.examples import LEMMA, NEGATOR, SOURCE, TARGET, Example
from presemt_tools.ssel.memory.phrases import Phrases
from presemt_tools.ssel.memory.store import Lesson, Memory, members
from presemt_tools.ssel.phrase_pairs.selector import Source
from presemt_tools.ssel.phrase_pairs.table import trigrams
from presemt_tools.ssel.phrase_pairs.words import LITERAL, MARK, NAME

# A longer side is only remembered.
_MOST_WORDS = 400
_LONGEST_TARGET = 7
_LINKED, _UNLINKED = 0.4, 0.2
# What speaks for a link beside the count of the same link, each in such counts.
_LISTED, _ALIKE, _SIMILAR_LINK, _TOGETHER = 1.0, 2.0, 0.5, 0.5
_PRIOR_COUNT, _LEAST_SIMILARITY = 1.0, 0.45
_JUMPS = np.exp(-0.9 * np.abs(np.arange(JUMPS) - JUMPS // 2 - 1)) + 0.02


def lesson(source: Source, texts: Sequence[str], memory: Memory, dictionary: Dictionary, writing: Writing) -> Lesson:
    example = unlinked(source, texts, 0, True, writing)
    if not example.words or max(len(example.words), len(example.tokens)) > _MOST_WORDS:
        return Lesson(example.as_text(), Phrases([], [], []).as_text())
    forward, backward = _posteriors(example, memory, dictionary)
    mean = (forward + backward) / 2
    link(example, [(at, to) for at, to in np.argwhere(mean > _LINKED).tolist()], source, writing)
    alignments = [
        np.nonzero(each > _LINKED) for each in (mean, mean, np.maximum(forward, backward), forward * backward)
    ]
    spans = extract(Text([example.words]), Text([example.tokens]), alignments, _LONGEST_TARGET)  # type: ignore[arg-type]
    copies = [-1] * len(example.tokens)
    for at, to in example.links:
        if example.classes[at] in (NAME, LITERAL) and _comparable(example.words[at]) == _comparable(example.tokens[to]):
            copies[to] = at
    listed = [
        each for each in zip(*(own.tolist() for own in spans), strict=True) if _is_faithful(example, copies, *each[:4])
    ]
    return Lesson(example.as_text(), Phrases(_said(example, memory, writing), copies, listed).as_text())


def _comparable(text: str) -> str:
    text = key(text.strip())
    return "".join(filter(str.isdecimal, text)) if text[:1].isdecimal() else fold(text) or text


def _similarity(first: set[str], second: set[str]) -> float:
    dice = 2 * len(first & second) / (len(first) + len(second))
    return dice * dice if dice >= _LEAST_SIMILARITY and (dice == 1 or min(len(first), len(second)) > 3) else 0.0


def _evidence(example: Example, memory: Memory, dictionary: Dictionary) -> Iterator[list[float]]:
    """For each word and token, about how often they were linked before."""
    grams = [trigrams(_comparable(token)) for token in example.token_keys]
    targets = [memory.having(TARGET + token) for token in example.token_keys]
    for word, lemma in zip(example.word_keys, example.lemmas, strict=True):
        own, of_lemma, having = memory.links(SOURCE + word), memory.links(LEMMA + lemma), memory.having(LEMMA + lemma)
        hints = {_comparable(token): _SIMILAR_LINK * count for token, count in of_lemma.most_common(8)}
        senses = chain.from_iterable(dictionary.senses(each, "")[:8] for each in {word, lemma})
        hints |= {_comparable(each): _LISTED for sense in senses for each in sense.word.lemma.split()}
        hints[_comparable(word)] = _ALIKE
        hinted = [(trigrams(text), weight) for text, weight in hints.items()]
        row = []
        for token, gram, target in zip(example.token_keys, grams, targets, strict=True):
            both = (having & target).bit_count()
            together = _TOGETHER * both * (2 * both / (having.bit_count() + target.bit_count() + 1)) ** 2
            alike = max(weight * _similarity(gram, other) for other, weight in hinted)
            row.append((own[token] + of_lemma[token]) / 2 + together + alike)
        yield row


def _posteriors(example: Example, memory: Memory, dictionary: Dictionary) -> tuple[Floats, Floats]:
    """That each token comes from each word, and the reverse."""
    evidence = np.array(list(_evidence(example, memory, dictionary)))
    sources = np.array(
        [
            (memory.count(SOURCE + a) + memory.count(LEMMA + b)) / 2
            for a, b in zip(example.word_keys, example.lemmas, strict=True)
        ]
    )
    targets = np.array([memory.count(TARGET + each) for each in example.token_keys], float)
    is_mark = np.array(example.classes) == MARK, np.array([not any(map(str.isalnum, each)) for each in example.tokens])
    # With nothing to go by, a word is likelier linked to one that is about as rare.
    unlisted = np.exp(-np.abs(np.log(sources + 1)[:, None] - np.log(targets + 1)))
    fit = np.where(is_mark[0][:, None] == is_mark[1], 1, 0.05)
    tokens, (rows, columns) = (len(memory) + 20) * 20, np.array(evidence.shape)[:, None]

    def posteriors(given: Floats, emitted: Floats, emits_words: bool) -> Floats:
        alone = (emitted + 1) / tokens
        prior = _PRIOR_COUNT * (alone + 8 / tokens) * unlisted
        linked = ((1 - _UNLINKED) * fit * (evidence + prior) / (given + _PRIOR_COUNT + 1)).astype(np.float32)
        cells, _ = forward_backward(linked.ravel(), _UNLINKED * alone.ravel(), rows, columns, emits_words, _JUMPS)
        return cells.reshape(evidence.shape)

    return posteriors(sources[:, None], targets, False), posteriors(targets, sources[:, None], True)


def _is_faithful(example: Example, copies: Sequence[int], start: int, size: int, first: int, length: int) -> bool:
    """It neither loses nor invents a number, a copied name or a negation."""
    words, tokens = range(start, start + size), range(first, first + length)
    given, said = (
        sorted(_comparable(texts[at]) for at in places if texts[at][:1].isdecimal())
        for texts, places in ((example.word_keys, words), (example.token_keys, tokens))
    )
    is_lost = any(example.classes[at] == NEGATOR and all(own != at for own, _ in example.links) for at in words)
    return (
        given == said
        and not is_lost
        and all((at in words) == (to in tokens) for to, at in enumerate(copies) if at >= 0)
    )


def _said(example: Example, memory: Memory, writing: Writing) -> list[str]:
    """Each token with the capitals that it has inside a sentence, as other examples show them."""
    words = target_words(example.target, writing)
    capitalised = {key(word.text) for word in words if word.text[0].isupper()}
    numbers = {number for each in capitalised for number in islice(members(memory.having(TARGET + each)), 3)}
    others = (target_words(memory.example(number).target, writing) for number in sorted(numbers))
    names = {
        own: text
        for own, text, kind in zip(example.word_keys, example.words, example.classes, strict=True)
        if kind == NAME
    }
    return [format_words((word.word,)) for word in Truecaser([*others, words])(words, names)]
