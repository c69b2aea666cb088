"""The generation table: each lemma's forms in the corpus, with gaps filled by analogy to frequent words."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from pathlib import Path

from presemt_tools.core.files.tries import TrieTable

KIND = "forms"
LONGEST_ENDING = 5
# A form that the corpus should have shown this often, and never did, does not exist.
_MISSED_COUNT = 12
_MOST_NEIGHBOURS = 40


@dataclass
class Cell:
    form: str
    features: tuple[str, ...]
    frequency: int  # 0 for a guess


def lemma_key(lemma: str, tag: str) -> str:
    return f"{lemma}<{tag}>"


def bundles_key(tag: str) -> str:
    return f"<{tag}>bundles"


def lexical_key(tag: str, ending: str) -> str:
    return f"<{tag}>lexical:-{ending}"


def ending_key(tag: str, features: str, ending: str) -> str:
    return f"<{tag}>{features}:-{ending}"


@lru_cache(1 << 12)
def _features(text: str) -> tuple[str, ...]:
    return tuple(text.split())


class Paradigms:
    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, KIND)
        self._has_prefix = lru_cache(1 << 6)(self._table.has_prefix)
        self._rule = lru_cache(1 << 16)(self._table.rows)

    def _bundles(self, tag: str) -> list[list[str]]:
        return self._rule(bundles_key(tag))

    def attested(self, lemma: str, tag: str) -> list[Cell]:
        """`lemma` is in small letters. A form has a capital if the corpus nearly always gives it one."""
        rows = self._table.rows(lemma_key(lemma, tag))
        return [Cell(form, _features(features), int(count)) for form, features, count in rows]

    def all_attested(self, tag: str) -> list[tuple[str, Cell]]:
        ending = lemma_key("", tag)
        lemmas = sorted([key.removesuffix(ending) for key in self._table.keys("") if key.endswith(ending)])
        return [(lemma, cell) for lemma in lemmas for cell in self.attested(lemma, tag)]

    def complete(self, lemma: str, tag: str) -> list[Cell]:
        cells = self.attested(lemma, tag)
        forms = {" ".join(cell.features): cell.form for cell in cells[::-1]}
        frequency = sum([cell.frequency for cell in cells])
        for features, share, twin in self._bundles(tag):
            if features in forms:
                continue
            if twin in forms:  # Where two bundles of features nearly always share a form, even irregular words do.
                cells.append(Cell(forms[twin], _features(features), 0))
            elif frequency * float(share) < _MISSED_COUNT:
                cells += [Cell(form, _features(features), 0) for form in self._by_analogy(lemma, tag, features)]
        return cells

    def nouns_starting(self, prefix: str) -> list[str]:
        keys = islice(self._table.keys(prefix), _MOST_NEIGHBOURS)
        return [key.removesuffix("<NOUN>") for key in keys if key.endswith("<NOUN>")]

    def lexical(self, lemma: str, tag: str) -> list[str]:
        """The agreeing features that a lemma has in all its forms, such as a noun's gender."""
        for start in range(len(lemma) if self._has_prefix(lexical_key(tag, "")) else 0):
            if rows := self._table.rows(lexical_key(tag, lemma[start:])):
                return rows[0]
        return []

    def lemmas(self, form: str, tag: str) -> list[tuple[str, tuple[str, ...]]]:
        """The lemmas and features that would give this form; those of the best attested lemmas and rules first."""
        found: dict[tuple[str, tuple[str, ...]], tuple[bool, int, float]] = {}
        for features, share, _ in self._bundles(tag):
            prefix = ending_key(tag, features, "")
            for key in self._table.keys(prefix):
                ending = key.removeprefix(prefix)
                for _, cut, added in self._rule(key):
                    lemma = form.removesuffix(added) + ending[len(ending) - int(cut) :]
                    if (
                        form.endswith(added)
                        and lemma.endswith(ending)
                        and form in self._by_analogy(lemma, tag, features)
                    ):
                        is_known = any(self.attested(lemma, each) for each in (tag, "NOUN"))
                        rank = is_known and bool(added), bool(added) + len(ending), float(share)
                        own = lemma, tuple(features.split())
                        found[own] = max(rank, found.get(own, rank))
        return sorted(found, key=found.__getitem__, reverse=True)

    def _by_analogy(self, lemma: str, tag: str, features: str) -> list[str]:
        for length in range(min(LONGEST_ENDING, len(lemma)), -1, -1):
            key = ending_key(tag, features, lemma[len(lemma) - length :])
            if self._table.may_have(key) and (rules := self._rule(key)):
                return [prefix + lemma[: len(lemma) - int(cut)] + added for prefix, cut, added in rules]
        return [lemma]
