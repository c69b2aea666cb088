"""Where a word's translation should stand, judging by the links of its neighbours."""

from bisect import bisect_left, bisect_right

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.stream import tags


class Anchors:
    """The content words of a pair that are linked so far."""

    def __init__(self, pair: SentencePair) -> None:
        self._pair = pair
        linked = sorted(at for at in pair.links if pair.source[at].tag in tags.CONTENT)
        self._targets = {to for at in linked for to in pair.links[at]}
        padded = [None, *linked, None]
        self._neighbours = [
            (padded[bisect_left(linked, at)], padded[bisect_right(linked, at) + 1]) for at in range(len(pair.source))
        ]

    def distance(self, at: int, to: int) -> float:
        """How far target word `to` is from where the neighbours of source word `at` would put it."""
        pair, (before, after) = self._pair, self._neighbours[at]
        from_left = at if before is None else pair.links[before][-1] + at - before
        from_right = len(pair.target) - len(pair.source) + at if after is None else pair.links[after][0] + at - after
        near, far = sorted((abs(to - from_left), abs(to - from_right)))
        return 0.8 * near + 0.2 * far

    def slot_fit(self, at: int, to: int) -> float:
        """Above 0 if function word `to` stands before or after the translations of the words around `at`."""
        pair, (before, after) = self._pair, self._neighbours[at]

        def adjoins(edge: int) -> bool:
            return self._targets.isdisjoint(range(min(edge, to) + 1, max(edge, to)))

        left = -1 if before is None else pair.links[before][-1]
        right = len(pair.target) if after is None else pair.links[after][0]
        left_phrase, right_phrase = pair.phrase_at.get(left), pair.phrase_at.get(right)
        # Words that change places inside one phrase, as in a compound, lose what stood between them.
        if right < left and left_phrase and left_phrase == right_phrase:
            return 0.0
        fit = 0.0
        if to < right and (
            adjoins(right) or (right_phrase and (to >= right_phrase.start or adjoins(right_phrase.start)))
        ):
            fit += 1.0
        if to > left and (adjoins(left) or (left_phrase and to >= left_phrase.end and adjoins(left_phrase.end - 1))):
            fit += 0.5
        if not fit and pair.source[at].tag == "PRON" and to > right and adjoins(right):
            fit = 0.5  # A clitic may stand on either side of its verb.
        return fit
