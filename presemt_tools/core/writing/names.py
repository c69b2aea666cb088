"""How a copied name changes with the words around it, as the section [names] of a language.cfg has it.

with _ = _wan 0.9       `with Tomas` becomes `Tomaswan`, nine times in ten
_wan = with _ 0.9       and back
_ = u_ 0.8              `Thandi` becomes `uThandi`
"""

from collections.abc import Iterator, Mapping

from presemt_tools.core.writing.signs import key

NAME = "_"
SHORTEST_NAME = 3
# An affix answers to a word from this probability on.
_MOSTLY = 0.5


def stem_of(text: str, pattern: str) -> str:
    """The name in a word that fits the pattern, such as `u_`; else nothing."""
    before, _, after = pattern.partition(NAME)
    end = len(text) - len(after)
    stem = text[len(before) : max(end, 0)]
    fits = key(text[: len(before)]) == key(before) and key(text[end:]) == key(after)
    return stem if fits and len(stem) >= SHORTEST_NAME and stem.istitle() else ""


class NameForms:
    def __init__(self, lines: Mapping[str, str]) -> None:
        """Raises ValueError for a line that it cannot read."""
        self._forms: dict[str, list[tuple[str, float]]] = {}
        for source, value in lines.items():
            parts = (each.strip().rpartition(" ") for each in value.split(","))
            own = self._forms[key(source)] = [(target, float(share)) for target, _, share in parts]
            if any(source.count(NAME) != 1 or target.count(NAME) != 1 or not 0 < share <= 1 for target, share in own):
                raise ValueError(source)
        self._affixed = sorted((each for each in self._forms if " " not in each), key=len, reverse=True)

    def alone(self, text: str) -> Iterator[tuple[str, str, float]]:
        """The name in this word, a pattern for what is written for the word, and its probability."""
        for pattern in self._affixed:
            if stem := stem_of(text, pattern):
                yield from ((stem, target, share) for target, share in self._forms[pattern])
                return

    def particles(self) -> Iterator[tuple[int, str, str]]:
        """Each affix that mostly answers to a word: its side (0 for the source), its pattern, and that word."""
        for source, targets in self._forms.items():
            for target, share in targets:
                apart, joined = (source, target) if " " in source else (target, source)
                if share > _MOSTLY and " " in apart and " " not in joined and joined != NAME:
                    yield int(" " in source), joined, key(apart.replace(NAME, "").strip())

    def beside(self, word: str, is_before: bool) -> list[tuple[str, float]]:
        """Patterns for what is written for a name and this neighbour of it, each with its probability."""
        return self._forms.get(f"{key(word)} {NAME}" if is_before else f"{NAME} {key(word)}", [])
