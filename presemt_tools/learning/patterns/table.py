"""From aligned sentence pairs to transfer patterns: in each pair of phrases, the pairs inside become variables."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import write_table
from presemt_tools.core.stream import tags
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.patterns import trees
from presemt_tools.learning.patterns.alignment import Equivalent, align
from presemt_tools.learning.patterns.trees import Constituent
from presemt_tools.ssel.patterns import table
from presemt_tools.ssel.patterns.table import VARIABLES, Example, Part, Pattern
from presemt_tools.ssel.patterns.tokens import CATEGORIES, FINITE, Token, marker, may_span, tokens_of
from presemt_tools.ssel.reordering.blocks import Block

_MOST_ELEMENTS = 5
_MOST_EXAMPLES = 24
_LINKING_TAGS = tags.CONTENT | {"PRON", "AUX"}


class Lesson(NamedTuple):
    """A sentence pair with its source phrases and, if it came with trees, each word's governor."""

    pair: SentencePair
    blocks: Sequence[Block]
    source_heads: Sequence[int] | None = None
    target_heads: Sequence[int] | None = None


def equivalents(lesson: Lesson, tokens: Sequence[Token]) -> Sequence[Equivalent]:
    pair = lesson.pair
    leaves = [Constituent(each.start, each.end, each.category.partition(".")[0], each.head) for each in tokens]
    phrases = [Constituent(*span[:2], CATEGORIES[span.type], span.head) for span in pair.target_phrases]
    borders = {0: 0} | {token.end: number for number, token in enumerate(tokens, 1)}
    sides = []
    for words, own_leaves, heads in (
        (pair.source, leaves, lesson.source_heads),
        (pair.target, trees.word_leaves(pair.target, phrases), lesson.target_heads),
    ):
        found = trees.from_dependencies(words, heads) if heads else trees.from_leaves(words, own_leaves)
        sides.append([*found, *(leaf for leaf in own_leaves if leaf.category)])
    links = [(at, to) for at, span in pair.links.items() if pair.source[at].tag in _LINKING_TAGS for to in span]
    candidates = [
        each
        for each in sides[0]
        if each.start in borders
        and each.end in borders
        and (each in leaves or may_span(tokens, borders[each.start], borders[each.end], each.category))
    ]
    return align(candidates, sides[1] + phrases, links)


def _variables(node: Equivalent) -> Iterator[Equivalent]:
    """An adposition belongs to the pattern around its phrase, so that both heads choose its translation."""
    for child in node.children:
        yield from _variables(child) if child.source.category == trees.ADPOSITIONAL else [child]


def _pattern(pair: SentencePair, node: Equivalent, tokens: Sequence[Token]) -> Pattern | None:
    def inside(each: Equivalent) -> list[Token]:
        return [token for token in tokens if each.source.start <= token.start < each.source.end]

    def head(each: Equivalent) -> Token:
        return next(token for token in inside(each) if token.start <= each.source.head < token.end)

    def category(each: Equivalent) -> str:
        is_finite = each.source.category == "VP" and any(token.category == FINITE for token in inside(each))
        return FINITE if is_finite else head(each).category or "NP"

    def translation(at: int) -> str:
        return "_".join(word for to in pair.links.get(at, ()) for word in pair.target[to].small.split())

    variables = {child.source.start: child for child in _variables(node)}
    source: list[str] = []
    placed: list[tuple[int, Part]] = []
    example: list[tuple[str, str]] = []
    free = set(range(node.target.start, node.target.end)) - pair.linked_targets()
    previous = None  # the last token of a variable just before
    size = done = head_place = 0
    for token in inside(node):
        if token.start < done:
            continue
        if token.word.tag == "PUNCT" or size == _MOST_ELEMENTS:
            return None
        if child := variables.get(token.start):
            source += [marker(previous, token)] if previous else []
            source.append(f"{VARIABLES[len(example)]}:{category(child)}")
            placed.append((child.target.start, Part(size)))
            example.append((head(child).lemma, translation(head(child).head)))
            free -= set(range(child.target.start, child.target.end))
            previous, done = inside(child)[-1], child.source.end
        else:
            source.append(token.lemma)
            if token.head in pair.links:
                placed.append((pair.links[token.head].start, Part(size, translation(token.head))))
            previous, done = None, token.end
        head_place = size if token.start <= node.source.head < done else head_place
        size += 1
    if size < 2 or not all(source) or any(sign in "".join(map("".join, example)) for sign in "|="):
        return None
    placed += [(to, Part(None, pair.target[to].small)) for to in free if pair.target[to].tag in tags.CONNECTING]
    parts = tuple(
        part._replace(lemma="_".join(part.lemma.split())) for _, part in sorted(placed, key=lambda each: each[0])
    )
    return Pattern(category(node), tuple(source), head_place, parts, 1, (tuple(example),) if example else ())


def learn_patterns(lessons: Iterable[Lesson]) -> list[Pattern]:
    frequency: dict[Pattern, list[Example]] = defaultdict(list)
    for lesson in lessons:
        tokens = list(tokens_of(lesson.blocks))
        for node in (node for tree in equivalents(lesson, tokens) for node in tree.walk()):
            if node.source.category != trees.ADPOSITIONAL and (found := _pattern(lesson.pair, node, tokens)):
                frequency[found._replace(examples=())] += found.examples or [()]
    patterns = [
        pattern._replace(
            frequency=len(seen), examples=tuple(each for each, _ in Counter(seen).most_common(_MOST_EXAMPLES) if each)
        )
        for pattern, seen in frequency.items()
    ]
    return sorted(patterns, key=lambda pattern: (pattern.category, pattern.source, -pattern.frequency))


def write_patterns(patterns: Iterable[Pattern], path: Path) -> None:
    write_table(path, table.KIND, table.COLUMNS, map(table.row_of, patterns))
