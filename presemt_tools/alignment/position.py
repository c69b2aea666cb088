"""Where a word's translation should stand, judging by the links of its neighbours."""

from presemt_tools import tags
from presemt_tools.alignment.pairs import SentencePair


def _neighbours(pair: SentencePair, at: int) -> tuple[int | None, int | None]:
    """The nearest linked content words on either side."""
    links, source = pair.links, pair.source
    before, after = at - 1, at + 1
    while before >= 0 and not (before in links and source[before].tag in tags.CONTENT):
        before -= 1
    while after < len(source) and not (after in links and source[after].tag in tags.CONTENT):
        after += 1
    return before if before >= 0 else None, after if after < len(source) else None


def distance(pair: SentencePair, at: int, to: int) -> float:
    """How far target word `to` is from where the neighbours of source word `at` would put it."""
    before, after = _neighbours(pair, at)
    from_left = at if before is None else pair.links[before][-1] + at - before
    from_right = len(pair.target) - len(pair.source) + at if after is None else pair.links[after][0] + at - after
    near, far = sorted((abs(to - from_left), abs(to - from_right)))
    return 0.8 * near + 0.2 * far


def slot_fit(pair: SentencePair, at: int, to: int) -> float:
    """Above 0 if function word `to` stands before or after the translations of the words around `at`."""
    before, after = _neighbours(pair, at)
    content = {j for i, positions in pair.links.items() if pair.source[i].tag in tags.CONTENT for j in positions}

    def adjoins(edge: int) -> bool:
        return content.isdisjoint(range(min(edge, to) + 1, max(edge, to)))

    left = -1 if before is None else pair.links[before][-1]
    right = len(pair.target) if after is None else pair.links[after][0]
    left_phrase, right_phrase = pair.phrase_at.get(left), pair.phrase_at.get(right)
    # Words that change places inside one phrase, as in a compound, lose what stood between them.
    if right < left and left_phrase and left_phrase == right_phrase:
        return 0.0
    fit = 0.0
    if to < right and (adjoins(right) or (right_phrase and (to >= right_phrase.start or adjoins(right_phrase.start)))):
        fit += 1.0
    if to > left and (adjoins(left) or (left_phrase and to >= left_phrase.end and adjoins(left_phrase.end - 1))):
        fit += 0.5
    if not fit and pair.source[at].tag == "PRON" and to > right and adjoins(right):
        fit = 0.5  # A clitic may stand on either side of its verb.
    return fit
