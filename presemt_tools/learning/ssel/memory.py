"""From linked sentence pairs to the memory's examples, and from those to its table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from pathlib import Path

from presemt_tools.core.files.tables import Rows
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.scripts import ends_sentences
from presemt_tools.core.writing.signs import key
from presemt_tools.core.writing.tokens import blanks_before
from presemt_tools.learning.phrase_pairs.bitext import target_words
from presemt_tools.ssel.memory import store
from presemt_tools.ssel.memory.examples import Example, class_of, sentence_key
from presemt_tools.ssel.phrase_pairs.selector import Source

Link = tuple[int, int]
_CLOSERS = frozenset("\"'”’“»«)]")
# Sentences pair off if at most this share of the links join different ones, and their lengths agree within this factor.
_MOST_CROSSING, _LENGTH_FACTOR = 0.2, 2.5


def unlinked(source: Source, texts: Sequence[str], line: int, is_correction: bool, writing: Writing) -> Example:
    words, keys, lemmas = ([getattr(word, name) for word in source.words] for name in ("text", "key", "lemma"))
    classes, tokens = list(map(class_of, source.words, source.analyses)), list(_tokens(texts[1], writing))
    return Example(texts[0], line, is_correction, words, keys, lemmas, classes, tokens, [], [sentence_key(source)], [])


def _tokens(text: str, writing: Writing) -> Iterator[str]:
    """The `target_words`, each as it was typed and with the white space before it."""
    cut = writing.tokens(text)
    rest = zip(blanks_before(cut), cut, strict=True)
    for word in target_words(text, writing):
        typed, letters = "", 0
        while letters < len(word.text):
            blank, token = next(rest)
            typed, letters = typed + blank + (token.spelled or token.text) + token.after, letters + len(token.text)
        yield typed


def relocated(links: Iterable[Link], words: Sequence[str], keys: Sequence[str], writing: Writing) -> list[Link]:
    """Links to these `words`, as links to the same text cut into tokens with these `keys`."""
    if list(map(key, words)) == keys:
        return list(links)
    pieces = [(at, key(token.text)) for at, word in enumerate(words) for token in writing.tokens(word)]
    places: dict[int, list[int]] = defaultdict(list)
    for kind, *ends in SequenceMatcher(None, [text for _, text in pieces], keys, False).get_opcodes():
        own, tokens = pieces[ends[0] : ends[1]], range(*ends[2:])
        for number, (at, _) in enumerate(own):
            places[at] += [tokens[number]] if kind == "equal" else tokens
    return sorted({(at, token) for at, to in links for token in places[to]})


def link(example: Example, links: Sequence[Link], source: Source, writing: Writing) -> None:
    """Its sentences are also remembered one by one, but only if they plainly pair off."""
    example.links = links
    joins = [word.feature("Join") for word in source.analyses]
    is_apart = [
        own not in ("Left", "Both") and before not in ("Right", "Both") for before, own in pairwise(["", *joins])
    ]
    starts = _starts(example.words, is_apart, "")
    others = _starts(
        [each.strip() for each in example.tokens],
        [each[0].isspace() for each in example.tokens],
        writing.marks.sentence_ends,
    )
    if not starts or len(starts) != len(others):
        return
    cuts = list(zip(starts, others, strict=True))
    crossing = sum(any((at < start) != (to < other) for start, other in cuts) for at, to in links)
    spans = list(pairwise([(0, 0), *cuts, (len(example.words), len(example.tokens))]))
    ratios = [
        (len("".join(example.words[start:end])) + 8) / (len("".join(example.tokens[first:last])) + 8)
        for (start, first), (end, last) in spans
    ]
    if crossing <= _MOST_CROSSING * len(links) and max(ratios) <= _LENGTH_FACTOR * min(ratios):
        example.cuts = cuts
        example.keys += [sentence_key(source, start, end) for (start, _), (end, _) in spans]


def _starts(texts: Sequence[str], is_apart: Sequence[bool], ends: str) -> list[int]:
    """Where a word or an opening mark follows the marks that end a sentence."""
    starts, has_ended = [], False
    for at, text in enumerate(texts):
        if text[-1] in ends or ends_sentences(text[-1]) and not text[0].isalnum():
            has_ended = at > 0
        elif has_ended and (text not in _CLOSERS or is_apart[at] and at + 1 < len(texts) and not is_apart[at + 1]):
            has_ended = False
            starts += [at] * (not text[0].islower())
    return starts


def write_memory(examples: Sequence[Example], path: Path) -> None:
    write_trie(path, store.KIND, _groups(examples))


def _groups(examples: Sequence[Example]) -> Iterator[tuple[str, Rows]]:
    sentences, lists, links = defaultdict(list), defaultdict(list), defaultdict[str, Counter[str]](Counter)
    yield store.SIZE, [[len(examples)]]
    for number, example in enumerate(examples):
        yield f"{store.EXAMPLE}{number}", [[example.as_text()]]
        for part in example.parts:
            sentences[part.key].append((example.translation(part), number, part is example.parts[0]))
        for name in example.index_names():
            lists[name].append(str(number))
        for name, target in example.named_links():
            links[name][target] += 1
    for own, rows in sentences.items():
        counts = Counter(text for text, _, _ in rows)
        rows.sort(key=lambda row: (-(row[1] + 1) * examples[row[1]].is_correction, -counts[row[0]], not row[2]))
        yield store.SENTENCE + own, [row[:2] for row in rows]
    yield from ((name, [[" ".join(numbers)]]) for name, numbers in sorted(lists.items()))
    yield from ((store.LINKS + name, counts.items()) for name, counts in links.items())
