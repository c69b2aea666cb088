"""Finding the letters that vary in affixes with the stem, as in vowel harmony, so that the variants count as one.

    -ler -lar, -de -da -te -ta, -den -dan   ->   `ea` and `dt`

No stem takes two variants of an affix, though many take two affixes that merely look alike, such as `-im` and `-in`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product

from presemt_tools.core.stream.model import Word

# Two letters alternate if they tell so many pairs of affixes apart, and these share so few of the stems that chance
# would have them share.
_LEAST_PAIRS, _MOST_SHARED = 10, 0.2
_LEAST_EXPECTED = 5.0

_Letters = tuple[str, str]


def alternating_letters(frequency: Sequence[tuple[str, Word]]) -> list[str]:
    """From each affix with its stem, to classes of letters. The commonest letter of each comes first."""
    pairs, shared, expected = _overlaps(frequency)
    contrasts = {both for both in pairs if shared[both] > _MOST_SHARED * max(expected[both], _LEAST_EXPECTED)}
    contrasts |= _neighbours({stem.small for _, stem in frequency})
    classes: dict[str, frozenset[str]] = {}
    for both, _ in pairs.most_common():
        one, other = (classes.get(letter, frozenset(letter)) for letter in both)
        between = [(min(each), max(each)) for each in product(one, other)]
        count, chance = sum(pairs[each] for each in between), sum(expected[each] for each in between)
        if count >= _LEAST_PAIRS and chance >= _LEAST_EXPECTED and contrasts.isdisjoint(between):
            classes |= dict.fromkeys(one | other, one | other)
    uses = Counter(letter for affix, _ in frequency for letter in affix)
    return sorted({"".join(sorted(own, key=lambda letter: (-uses[letter], letter))) for own in classes.values()})


def _neighbours(stems: Iterable[str]) -> set[_Letters]:
    """Letters that stand side by side more often than by chance, as a vowel and a consonant do.

    Such two may never share a stem either, since one follows consonants and the other vowels.
    """
    together = Counter((min(both), max(both)) for stem in stems for both in pairwise(stem))
    uses = Counter[str]()
    for both, count in together.items():
        for letter in both:
            uses[letter] += count
    return {both for both, count in together.items() if count * uses.total() > uses[both[0]] * uses[both[1]]}


def _overlaps(
    frequency: Sequence[tuple[str, Word]],
) -> tuple[Counter[_Letters], Counter[_Letters], dict[_Letters, float]]:
    """For two letters: the pairs of affixes that differ only in them, and the stems that those do and would share."""
    stems: dict[tuple[str, str], set[Word]] = defaultdict(set)
    for affix, stem in frequency:
        stems[affix, stem.tag].add(stem)
    totals, repeats = Counter[str](), Counter[str]()
    for stem, affixes in Counter(stem for own in stems.values() for stem in own).items():
        totals[stem.tag] += affixes
        repeats[stem.tag] += affixes * (affixes - 1)
    frames: dict[tuple[str, str], dict[str, set[Word]]] = defaultdict(dict)
    for (affix, tag), own in stems.items():
        for letter in set(affix) - {"-"}:
            frames[affix.replace(letter, "\0"), tag][letter] = own
    pairs, shared = Counter[_Letters](), Counter[_Letters]()
    expected: dict[_Letters, float] = defaultdict(float)
    for (_, tag), by_letter in sorted(frames.items()):
        for first, second in combinations(sorted(by_letter), 2):
            pairs[first, second] += 1
            shared[first, second] += len(by_letter[first] & by_letter[second])
            expected[first, second] += len(by_letter[first]) * len(by_letter[second]) * repeats[tag] / totals[tag] ** 2
    return pairs, shared, expected
