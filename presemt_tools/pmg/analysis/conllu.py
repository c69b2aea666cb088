"""Reading CoNLL-U: treebanks, and text that another tagger has analysed."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis.tagmap import TagMap

TAG_MAP_FILE = "ud-tags.txt"
# Other features would only thin out what little there is to learn from.
_KEPT_FEATURES = frozenset(
    {"Aspect", "Case", "Definite", "Degree", "Gender", "Mood", "Number", "Person", "Polarity", "Poss"}
    | {"PronType", "Reflex", "Tense", "VerbForm", "Voice"}
)


_OWNER = frozenset({"Person[psor]", "Number[psor]"})


class Node(NamedTuple):
    form: str
    word: Word
    head: int  # its position, or -1 for the root or where there is no tree
    relation: str


class WrittenToken(NamedTuple):
    """What stands in the text: one word, or a contraction of several."""

    surface: str
    nodes: tuple[Node, ...]
    space_after: bool


Tree = list[WrittenToken]


def nodes_of(tree: Tree) -> list[Node]:
    return [node for token in tree for node in token.nodes]


def text_of(tree: Tree) -> str:
    return "".join(token.surface + " " * token.space_after for token in tree).rstrip()


def universal_word(lemma: str, tag: str, own_tag: str, features: str, tag_map: TagMap) -> Word:
    names = _KEPT_FEATURES | _OWNER if tag == "NOUN" else _KEPT_FEATURES
    kept = tuple(each for each in features.split("|") if each.partition("=")[0] in names)
    lemma = lemma.replace("#", "") if len(lemma.strip("#")) == len(lemma) else lemma  # It parts a compound.
    return tag_map.refine(Word(lemma, tag if tag in tags.ALL else "X", kept), own_tag)


def read_trees(lines: Iterable[str], name: str, tag_map: TagMap) -> Iterator[Tree]:
    tree: Tree = []
    owed = 0  # words that the last contraction still lacks
    for number, line in enumerate(lines, 1):
        if not line.strip():
            if tree:
                yield tree
            tree, owed = [], 0
            continue
        if line.startswith("#"):
            continue
        try:
            place, form, lemma, tag, own_tag, features, head, relation, _, misc = line.split("\t")
            first, _, last = place.partition("-")
            if "." in place:
                continue
            size = int(last or first) - int(first) + 1
            word = universal_word(form if lemma in ("_", "") else lemma, tag, own_tag, features, tag_map)
            node = Node(form, word, -1 if head == "_" else int(head) - 1, relation)
            if not form:
                raise ValueError(form)
        except ValueError:
            raise PresemtError(
                f"{name}, line {number}: not CoNLL-U; a word takes ten tab-separated columns, from its number on"
            ) from None
        if owed:
            tree[-1] = tree[-1]._replace(nodes=(*tree[-1].nodes, node))
            owed -= 1
        else:
            tree.append(WrittenToken(form, () if last else (node,), "SpaceAfter=No" not in misc.split("|")))
            owed = size if last else 0
    if tree:
        yield tree
