"""Reading flat phrases off a dependency tree, so that a treebank can teach a chunker."""

from collections.abc import Sequence

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.spans import Span
from presemt_tools.pmg.analysis.conllu import Node

# The relations by which a word stays in the phrase of its head, for each type of phrase.
_INSIDE = {
    "PC": {"case", "det", "amod", "nummod", "compound", "flat", "fixed", "nmod:poss", "clf"},
    "VC": {"aux", "fixed"},
    "ADJC": {"advmod"},
    "ADVC": {"advmod", "fixed"},
}


def _phrase_type(tag: str) -> str | None:
    if tag in tags.VERBAL:
        return "VC"
    return {"ADJ": "ADJC", "ADV": "ADVC"}.get(tag) or ("PC" if tag in tags.HEAD_TAGS["PC"] else None)


def _stays_with_head(node: Node, head: Node) -> bool:
    kind = _phrase_type(head.word.tag)
    if kind == "VC" and node.word.tag == "PART":  # a negation or the mark of an infinitive
        return node.relation in ("advmod", "mark")
    if head.word.tag == "VERB" and head.relation == "amod" and node.relation == "advmod":
        return True
    return kind is not None and not _INSIDE[kind].isdisjoint((node.relation, node.relation.partition(":")[0]))


def tree_phrases(nodes: Sequence[Node]) -> list[Span]:
    """Each head takes the unbroken run of its close dependants. A verb group that is split makes two phrases."""

    def top(at: int) -> int:
        for _ in nodes:  # A faulty tree may hold a cycle.
            head = nodes[at].head
            if not 0 <= head < len(nodes) or not _stays_with_head(nodes[at], nodes[head]):
                break
            at = head
        return at

    tops = [top(at) for at in range(len(nodes))]
    spans = []
    start = 0
    for end in range(1, len(nodes) + 1):
        if end == len(nodes) or tops[end] != tops[start]:
            head = tops[start] if start <= tops[start] < end else end - 1
            if kind := _phrase_type(nodes[head].word.tag):
                spans.append(Span(start, end, kind, head))
            start = end
    return spans
