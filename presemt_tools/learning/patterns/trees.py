"""The candidate constituents of a sentence: all that its dependency tree allows or, without one, its phrases."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.pmg.analysis.conllu import Node, Tree

ADPOSITIONAL = "PP"
_LONGEST = 40
_BY_TAG = {"VERB": "VP", "AUX": "VP", "ADJ": "AP", "ADV": "ADVP"}


class Constituent(NamedTuple):
    start: int
    end: int
    category: str
    head: int


def heads_of(tree: Tree, units: Sequence[Unit]) -> list[int] | None:
    """Each unit's governor, or -1. The tree's own tokens may differ, so they are matched by their letters."""
    letters, owners = "", []
    nodes: list[Node] = []
    for token in tree:
        surface = "".join(token.surface.split())
        owners += [len(nodes) + len(token.nodes) - 1] * len(surface)
        letters, nodes = letters + surface, [*nodes, *token.nodes]
    if all(node.head < 0 for node in nodes):
        return None
    unit_at: dict[int, int] = {}
    covered: list[list[int]] = []
    at = 0
    for number, unit in enumerate(units):
        surface = "".join(unit.surface.split())
        if number and unit.surface == units[number - 1].surface and not letters.startswith(surface, at):
            covered.append(covered[-1])  # the second word of a contraction
        elif (start := letters.find(surface, at)) >= 0:
            at = start + len(surface)
            covered.append(owners[start:at])
        else:
            covered.append([])
        unit_at |= dict.fromkeys(covered[-1], number)
    governors = ([nodes[node].head for node in own if nodes[node].head not in own] for own in covered)
    return [unit_at.get(outside[0], -1) if outside else -1 for outside in governors]


def from_dependencies(words: Sequence[Word], heads: Sequence[int]) -> Iterator[Constituent]:
    """A head with any number of its nearest dependants, which leaves open in which order they attach."""
    for start in range(len(words)):
        roots: set[int] = set()  # the words whose governor is outside
        for end in range(start + 1, min(start + _LONGEST, len(words)) + 1):
            roots = {at for at in (*roots, end - 1) if not start <= heads[at] < end}
            if len(roots) == 1:
                (head,) = roots
                outside = (*range(start), *range(end, len(words)))
                if not any(
                    start <= heads[at] < end and heads[at] != head and words[at].tag != "PUNCT" for at in outside
                ):
                    own = [words[at].tag for at in range(start, end) if heads[at] == head]
                    category = "VP" if "AUX" in own else _BY_TAG.get(words[head].tag, "NP")
                    yield Constituent(start, end, ADPOSITIONAL if category == "NP" and "ADP" in own else category, head)


def from_leaves(words: Sequence[Word], leaves: Sequence[Constituent]) -> Iterator[Constituent]:
    """Any run of leaves. Its first verb heads it, or else its first noun. A function word has no category."""
    for first, opening in enumerate(leaves):
        head = None
        for leaf in leaves[first:]:
            if leaf.end - opening.start > _LONGEST or (leaf is opening and words[leaf.head].tag in ("PUNCT", "CCONJ")):
                break
            if leaf.category and (head is None or _rank(leaf) > _rank(head)):
                head = leaf
            if head and (leaf.category or words[leaf.head].tag == "ADP"):
                has_adposition = head.category != "VP" and not (opening.category and leaf.category)
                yield Constituent(opening.start, leaf.end, ADPOSITIONAL if has_adposition else head.category, head.head)


def _rank(leaf: Constituent) -> int:
    return {"VP": 3, "NP": 2, "AP": 1}.get(leaf.category, 0)


def word_leaves(words: Sequence[Word], phrases: Sequence[Constituent]) -> list[Constituent]:
    """A target sentence's phrases, with adpositions and the words of verb groups set apart."""
    leaves = []
    starts = {phrase.start: phrase for phrase in phrases}
    at = 0
    while at < len(words):
        phrase, tag = starts.get(at), words[at].tag
        if phrase and phrase.category != "VP" and (tag != "ADP" or at == phrase.head):
            leaves.append(phrase._replace(start=at))
            at = phrase.end
            continue
        leaves.append(Constituent(at, at + 1, _BY_TAG.get(tag, "NP" if tag in tags.CONTENT | {"PRON"} else ""), at))
        at += 1
        if phrase and at < phrase.end:
            starts[at] = phrase
    return leaves
