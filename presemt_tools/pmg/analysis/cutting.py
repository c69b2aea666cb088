"""The cheapest ways to cut a word into a known stem and known affixes.

    evlerde -> ev<NOUN> -ler -de

Costs are minus log probabilities. A word stays whole and unknown where spelling it out letter by letter is cheaper.
"""

from collections.abc import Callable, Mapping, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from presemt_tools.core.stream.model import Word

LONGEST_AFFIX = 7
SHORTEST_STEM = 2
# The tag under which an affix has its cost with any stem, or after another affix.
ANY = ""
_LONGEST_WORD = 40
_LETTER = 3.6
# Rewards for a word that needs no cut, and for a lemma under which the form is listed.
_WHOLE, _LISTED = 3.0, 6.0
# What it costs that an affix has never been seen with this tag, and that a stem has changed its last letter.
_OTHER_TAG, _CHANGED_STEM = 3.0, 4.0
# What a suffix that is not known costs, besides its letters.
_NEW_AFFIX = 3.0


class Cut(NamedTuple):
    cost: float
    stem: Word
    spelling: str  # of the stem
    affixes: tuple[str, ...]  # like `di-` and `-ler`, from left to right


class Cutter:
    """`stems` gives the words that a spelling is the stem of, and `listed` those that it is a form of.

    In an affix, the letters of each class in `alternating` count as the first of them.
    """

    def __init__(
        self,
        stems: Callable[[str], Sequence[tuple[Word, float]]],
        listed: Callable[[str], Sequence[tuple[Word, str]]],
        affixes: Mapping[str, Mapping[str, float]],
        alternating: Sequence[str],
    ) -> None:
        self._usual_letters = usual_letters(alternating)
        self._has_suffixes = any(affix[0] == "-" for affix in affixes)
        self._variants = {letter: own.replace(letter, "") for own in alternating for letter in own}
        self.stems, self._listed, self._affixes = stems, listed, affixes
        self.chain = lru_cache(1 << 16)(self._chain)

    def _chain(self, text: str, shape: str, tag: str) -> tuple[float, tuple[str, ...]] | None:
        """Affixes of this shape, `-{}` or `{}-`, that spell `text`. The one beside the stem must fit its tag."""
        best: tuple[float, tuple[str, ...]] | None = None if text else (0.0, ())
        for size in range(1, min(len(text), LONGEST_AFFIX) + 1):
            own, rest = (text[:size], text[size:]) if shape[0] == "-" else (text[-size:], text[:-size])
            if (affix := shape.format(own)) not in self._affixes:
                affix = affix.translate(self._usual_letters)
            costs = self._affixes.get(affix)
            if (costs or (shape[0] == "-" and self._has_suffixes)) and (further := self.chain(rest, shape, ANY)):
                cost = further[0] + (costs.get(tag, costs[ANY] + _OTHER_TAG) if costs else _NEW_AFFIX + _LETTER * size)
                if best is None or cost < best[0]:
                    best = cost, (affix, *further[1]) if shape[0] == "-" else (*further[1], affix)
        return best

    def _around(self, text: str, start: int, end: int, tag: str) -> tuple[float, tuple[str, ...]] | None:
        before, after = self.chain(text[:start], "{}-", tag), self.chain(text[end:], "-{}", tag)
        return (before[0] + after[0], before[1] + after[1]) if before and after else None

    def __call__(self, text: str) -> list[Cut]:
        """Best first. `text` is in small letters."""
        if len(text) > _LONGEST_WORD:
            return []
        cuts = [Cut(cost - _WHOLE, word, text, ()) for word, cost in self.stems(text)]
        limit = _LETTER * (len(text) + 1)
        starts = [at for at in range(len(text) - SHORTEST_STEM + 1) if self.chain(text[:at], "{}-", ANY)]
        ends = range(SHORTEST_STEM, len(text) + 1)
        for start, end in ((a, b) for a in starts for b in ends if SHORTEST_STEM <= b - a < len(text)):
            spelling = text[start:end]
            spellings = [
                (spelling, 0.0),
                *((each, _CHANGED_STEM) for each in changed_stems(spelling, start, end, text)),
                *((spelling[:-1] + each, _CHANGED_STEM) for each in self._variants.get(spelling[-1], "") if text[end:]),
            ]
            for own, extra in spellings:
                for word, cost in self.stems(own):
                    if (found := self._around(text, start, end, word.tag)) and cost + extra + found[0] < limit:
                        cuts.append(Cut(cost + extra + found[0], word, own, found[1]))
        return sorted(self._with_listed(text, cuts))

    def _with_listed(self, text: str, cuts: list[Cut]) -> list[Cut]:
        """A listed form speaks for the cuts at its lemma, and is cut roughly where there is none.

        It has no say on a word of the dictionary, since tables list many forms that are hardly ever used.
        """
        listed = () if self.stems(text) else self._listed(text)
        lemmas, found = {word.entry() for word, _ in listed}, {cut.stem.entry() for cut in cuts}
        regular = [cut._replace(cost=cut.cost - _LISTED * (cut.stem.entry() in lemmas)) for cut in cuts]
        return regular + [self._as_form(text, word, spelling) for word, spelling in listed if word.entry() not in found]

    def _as_form(self, text: str, word: Word, spelling: str) -> Cut:
        """Where the stem changes, the letters beside what it shares with the form may belong to either."""
        start, _, size = SequenceMatcher(None, text, spelling, autojunk=False).find_longest_match()
        end, cost = (
            start + size,
            next((cost for each, cost in self.stems(spelling) if each.entry() == word.entry()), 12.0),
        )
        if size < SHORTEST_STEM:
            return Cut(cost, word, spelling, ())
        borders = product({start, start - (start > 1)}, {end, *range(end, min(end + 3, len(text)))})
        found = [
            (each[0] + _LETTER * (start - a + b - end), each[1])
            for a, b in borders
            if (each := self._around(text, a, b, word.tag))
        ]
        unknown = tuple(each for each in (f"{text[:start]}-", f"-{text[end:]}") if each != "-")
        extra, affixes = min([*found, (_LETTER * (len(text) - size + 3), unknown)])
        return Cut(cost + min(extra, 2 * _LISTED) - _LISTED, word, spelling, affixes)


def usual_letters(alternating: Sequence[str]) -> dict[int, str]:
    return {ord(letter): own[0] for own in alternating for letter in own}


def changed_stems(spelling: str, start: int, end: int, text: str) -> list[str]:
    """A long stem may change the letter beside an affix, so stems are also known with `*` in place of that letter."""
    if len(spelling) < 4:
        return []
    return [f"*{spelling[1:]}"] * (start > 0) + [f"{spelling[:-1]}*"] * (end < len(text))
