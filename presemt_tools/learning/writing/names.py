"""The affixes that a language puts on names, found where a name of the translation is inside a longer word.

Tomas  <->  Tomaswan, uTomas, Tomas'ın        gives  -wan  u-  -'ın
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from presemt_tools.learning.writing.marks import Line

_SHORTEST_NAME, _LONGEST_AFFIX = 3, 7
_LEAST_NAMES = 2


def learn_name_affixes(pairs: Sequence[tuple[Line, Line]]) -> list[str]:
    """Those on several names. More names must take one than merely end in its letters."""
    small = {token.text for _, other in pairs for token in other if token.text.islower()}
    takers: dict[str, set[str]] = defaultdict(set)
    bare = set()
    for own, other in pairs:
        words = {token.text for token in own}
        names = {each.text for each in other if each.text.istitle() and len(each.text) >= _SHORTEST_NAME}
        bare |= names & words
        for name in (name for name in names - words if name.lower() not in small):
            for affix in (affix for word in words - names if name in word for affix in name_affixes(word, name)):
                takers[affix].add(name)
    by_chance = Counter(f"-{name[at:]}" for name in bare for at in range(_SHORTEST_NAME, len(name)))
    kept = [affix for affix, own in takers.items() if len(own) >= max(_LEAST_NAMES, by_chance[affix] + 1)]
    return sorted(kept, key=lambda affix: (-len(takers[affix]), affix))


def name_affixes(word: str, name: str) -> Iterator[str]:
    before, _, after = word.partition(name)
    if 0 < len(before) <= _LONGEST_AFFIX and (before[1:].islower() or len(before) == 1):
        yield f"{before.lower()}-"
    if 0 < len(after) <= _LONGEST_AFFIX and after.islower():
        yield f"-{after}"
