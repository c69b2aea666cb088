"""Carrying a parse out: the phrases take the order of the target patterns, and words get hints."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.model import Word
from presemt_tools.ssel.patterns.chart import Node, Parser
from presemt_tools.ssel.patterns.distance import Distance
from presemt_tools.ssel.patterns.table import Example, Pattern, is_variable
from presemt_tools.ssel.patterns.tokens import Token, tokens_of
from presemt_tools.ssel.reordering.blocks import Block, Hint


class PatternReorderer:
    def __init__(self, patterns: Iterable[Pattern], distance: Distance, dictionary: Dictionary) -> None:
        @lru_cache(maxsize=1 << 15)
        def gloss(word: Word) -> str:
            senses = dictionary.senses(word.lemma, word.tag)
            return "_".join((senses[0].word if senses else word).small.split())

        self._parse = Parser(patterns, distance, lambda token: gloss(token.word))

    def trees(self, blocks: Sequence[Block], blanks: Sequence[str]) -> Iterator[Node]:
        """Nothing crosses punctuation, so the stretches between are parsed apart."""
        stretch: list[Token] = []
        for token in tokens_of(blocks):
            if (
                stretch
                and token.block != stretch[-1].block
                and (blanks[token.block] != " " or _is_wall(token, stretch[-1]))
            ):
                yield from self._parse(stretch)
                stretch = []
            stretch.append(token)
        yield from self._parse(stretch)

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        trees = list(self.trees(blocks, blanks))
        order = [token for tree in trees for token in _in_target_order(tree)]
        starts = {token.block: token.start for token in sorted(order, reverse=True)}
        result = list(blocks)
        for token, hint in (each for tree in trees for node in nodes_of(tree) for each in self._hints(node)):
            block, hint = result[token.block], hint._replace(place=hint.place - starts[token.block])
            result[token.block] = Block(block.items, block.start, block.rewrites, (*block.hints, hint), block.rivals)
        # An adposition goes where the rest of its phrase goes.
        ends = {token.block: token.end for token in sorted(order)}
        return [result[token.block] for token in order if token.end == ends[token.block]]

    def nearest_example(self, node: Node) -> Example:
        assert node.pattern
        headwords = [self._parse.headword(child.head) for child in _variables(node)]
        return max(node.pattern.examples, key=lambda each: sum(map(self._parse.nearness, headwords, each)), default=())

    def _hints(self, node: Node) -> Iterator[tuple[Token, Hint]]:
        assert node.pattern
        said = {part.place: part.lemma for part in node.pattern.target}
        for place, (element, child) in enumerate(zip(node.pattern.elements, node.children, strict=True)):
            if not is_variable(element) and (place in said or not child.head.category):
                yield child.head, Hint(child.head.head, said.get(place, "").replace("_", " "), node.confidence)
        for inserted, following in zip(node.pattern.target, node.pattern.target[1:], strict=False):
            if inserted.place is None and following.place is not None:
                first = _in_target_order(node.children[following.place])[0]
                yield first, Hint(first.start, inserted.lemma.replace("_", " "), node.confidence, inserts=True)
        # The local dictionary: where the headwords are those of an example, they translate as they did there.
        variables = _variables(node)
        for example in node.pattern.examples:
            if all(child.head.lemma == lemma for child, (lemma, _) in zip(variables, example, strict=True)):
                for child, (_, translation) in zip(variables, example, strict=True):
                    if translation:
                        yield child.head, Hint(child.head.head, translation.replace("_", " "), 1.0)
                break


def _is_wall(*tokens: Token) -> bool:
    return any(token.word.tag == "PUNCT" for token in tokens)


def nodes_of(tree: Node) -> Iterator[Node]:
    """Those that a pattern made."""
    if tree.pattern:
        yield tree
    for child in tree.children:
        yield from nodes_of(child)


def _variables(node: Node) -> list[Node]:
    assert node.pattern
    return [child for element, child in zip(node.pattern.elements, node.children, strict=True) if is_variable(element)]


def _in_target_order(node: Node) -> list[Token]:
    """A word that the target pattern lacks stays before its right neighbour."""
    if not node.pattern:
        return [node.head]
    places = [part.place for part in node.pattern.target if part.place is not None]
    for place in reversed(range(len(node.children))):
        if place not in places:
            places.insert(places.index(place + 1) if place + 1 in places else len(places), place)
    return [token for place in places for token in _in_target_order(node.children[place])]
