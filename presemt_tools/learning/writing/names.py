"""The affixes that a language puts on names, found where a name of the translation is inside a longer word.

with Tomas  <->  Tomaswan        gives the affix `-wan`, and that it answers to `with`
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from presemt_tools.core.writing.names import NAME, SHORTEST_NAME
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.writing.marks import Line

Pairs = Sequence[tuple[Line, Line]]
Forms = list[tuple[str, float]]

_LONGEST_AFFIX = 7
_LEAST_NAMES = 2
# The share of a context's names that must take an affix; and that of an affix's names beside a word that it stands for.
_SOMETIMES, _MOSTLY = 0.15, 0.5


class _Use(NamedTuple):
    name: str
    pattern: str  # of the word that has it, such as `_wan`
    neighbours: tuple[str, ...]  # of the name in the translation, such as `with _`


def _uses(pairs: Pairs) -> Iterator[_Use]:
    small = {token.text for _, other in pairs for token in other if token.text.islower()}
    for own, other in pairs:
        texts = ["", *(token.text for token in other), ""]
        for before, name, after in zip(texts, texts[1:], texts[2:], strict=False):
            if not (name.istitle() and name.isalpha() and len(name) >= SHORTEST_NAME) or name.lower() in small:
                continue
            words = (
                token.text for token in own if name in token.text and (token.text == name or token.text not in texts)
            )
            if word := min(words, key=len, default=""):
                start, _, end = word.partition(name)
                around = (before, f"{key(before)} {NAME}"), (after, f"{NAME} {key(after)}")
                neighbours = tuple(pattern for text, pattern in around if text.isalpha() and text.lower() in small)
                if all(map(_may_be_affix, (start.lower(), end))) and not (start and end):
                    yield _Use(name, start.lower() + NAME + end, neighbours)


def _may_be_affix(text: str) -> bool:
    letters = key(text).replace("'", "")
    return not text or (len(text) <= _LONGEST_AFFIX and text.islower() and letters.isalpha())


def _with_true_affixes(pairs: Pairs) -> list[_Use]:
    """The uses of bare names, and of affixes that more names take than merely end in their letters."""
    uses = list(_uses(pairs))
    distinct = {use[:2] for use in uses}
    takers = Counter(pattern for _, pattern in distinct)
    bare = (name for name, pattern in distinct if pattern == NAME)
    by_chance = Counter(NAME + name[at:] for name in bare for at in range(SHORTEST_NAME, len(name)))
    return [
        use
        for use in uses
        if use.pattern == NAME or takers[use.pattern] > max(_LEAST_NAMES - 1, by_chance[use.pattern])
    ]


def learn_name_affixes(pairs: Pairs) -> list[str]:
    """The affixes that names take, like `-wan`, the commonest first."""
    counts = Counter(use.pattern for use in _with_true_affixes(pairs) if use.pattern != NAME)
    return [pattern.replace(NAME, "-") for pattern, _ in counts.most_common()]


def learn_name_forms(pairs: Pairs) -> dict[str, str]:
    """The section [names], for translating into the first language of `pairs`."""
    forms = _taken(_with_true_affixes(pairs)) | _lost(_with_true_affixes([pair[::-1] for pair in pairs]))
    lines = {context: ", ".join(f"{each} {share:.2g}" for each, share in own) for context, own in forms.items() if own}
    return dict(sorted(lines.items()))


def _shares(uses: Sequence[_Use]) -> Forms:
    counts = Counter(use.pattern for use in uses if use.pattern != NAME).most_common()
    return [(each, n / (len(uses) + 1)) for each, n in counts if n >= max(_LEAST_NAMES, _SOMETIMES * len(uses))]


def _taken(uses: Sequence[_Use]) -> dict[str, Forms]:
    """A neighbour calls for an affix that is much likelier beside it than elsewhere. The rest need no neighbour."""
    beside: dict[str, list[_Use]] = defaultdict(list)
    for use in uses:
        for context in use.neighbours:
            beside[context].append(use)
    totals = Counter(use.pattern for use in uses)
    forms = {}
    for context, own in beside.items():
        here = Counter(use.pattern for use in own)
        elsewhere = {each: (totals[each] - count + 1) / (len(uses) - len(own) + 2) for each, count in here.items()}
        forms[context] = [(each, share) for each, share in _shares(own) if share > 2 * elsewhere[each]]
    called_for = {(context, each) for context, own in forms.items() for each, _ in own}
    rest = [use for use in uses if called_for.isdisjoint((context, use.pattern) for context in use.neighbours)]
    return forms | {NAME: _shares(rest)}


def _lost(uses: Sequence[_Use]) -> dict[str, Forms]:
    """An affix of the source becomes the word that is mostly beside its names, or nothing."""
    forms = {}
    for pattern, total in Counter(use.pattern for use in uses if use.pattern != NAME).items():
        counts = Counter(each for use in uses if use.pattern == pattern for each in use.neighbours)
        said = [(each, count / (total + 1)) for each, count in counts.most_common(1) if count > _MOSTLY * total]
        forms[pattern] = said or [(NAME, total / (total + 1))]
    return forms
