"""The tokens of a sentence's candidates as one tree, so that a model reads what they share only once.

Candidates share their beginnings. And a few tokens after one has come back to the words of the first, it takes the
first's nodes again, since the change has little more effect on what follows:

    the - rain - fell - on - the - old - roof - all - night
        \\ shower - fell - on - the /
"""

from collections.abc import Sequence
from difflib import SequenceMatcher

ROOT = 0
# For so many tokens after a change, a candidate keeps its own context.
_REACH = 3


class Tree:
    def __init__(self, start: int, candidates: Sequence[Sequence[int]]) -> None:
        """`start` is the token that begins a text."""
        self.tokens, self.parents, self.depths = [start], [ROOT], [0]
        self._children: dict[tuple[int, int], int] = {}
        first: list[int] = []
        for token in candidates[0]:
            first.append(self._child(first[-1] if first else ROOT, token))
        self.paths = [first]  # the nodes of each candidate
        matcher = SequenceMatcher(None, (), candidates[0], autojunk=False)
        for tokens in candidates[1:]:
            matcher.set_seq1(tokens)
            shared = {
                own + at: first[theirs + at]
                for own, theirs, size in matcher.get_matching_blocks()
                for at in range(_REACH, size)
            }
            path: list[int] = []
            for at, token in enumerate(tokens):
                path.append(shared.get(at) or self._child(path[-1] if path else ROOT, token))
            self.paths.append(path)

    def _child(self, parent: int, token: int) -> int:
        node = self._children.setdefault((parent, token), len(self.tokens))
        if node == len(self.tokens):
            self.tokens.append(token)
            self.parents.append(parent)
            self.depths.append(self.depths[parent] + 1)
        return node
