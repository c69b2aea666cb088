"""The memory of a pair: the examples that its build compiled, and what was learned or forgotten since.

Examples are numbered, the built ones first. A set of them is an integer with a bit for each, so that sets of
thousands meet in a microsecond.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import log
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.errors import PresemtError
from presemt_tools.ssel.memory.examples import SOURCE, TARGET, Example

KIND, RECENT_KIND = "memory", "recent"
# The other keys of memory.trie. The rows of a sentence are its translations, best first, each with its example.
SIZE, SENTENCE, EXAMPLE, LINKS = "(size)", "(sentence) ", "(example) ", "(links) "
# The first cell of a row of recent.tsv.
LEARNED, FORGOTTEN = "learned", "forgotten"
# The nearest examples are sought among so many that share most of so many rare words.
_CANDIDATES, _RARE_WORDS = 12, 10
_LEAST_SIMILARITY = 0.3


class Lesson(NamedTuple):
    """A correction that no build has seen, as recent.tsv has it."""

    example: str
    phrases: str
    headword: str = ""  # of its idiom, if it has one
    translation: str = ""


def members(bits: int) -> Iterator[int]:
    """The numbers in a set of examples, the highest first."""
    while bits:
        yield (number := bits.bit_length() - 1)
        bits ^= 1 << number


def missing_at_most(most: int, sets: Iterable[int], among: int = -1) -> list[int]:
    """The members of `among` that are in all of the sets, those that at most one lacks, and so on."""
    levels = [among] * (most + 1)
    for own in sets:
        levels = [level & own | fewer for level, fewer in zip(levels, [0, *levels], strict=False)]
        if not levels[-1]:
            break
    return levels


class Memory:
    def __init__(self, path: Path, recent: Path | None) -> None:
        self._path, self._table, self._recent_path = path, TrieTable(path, KIND), recent
        size = self._table.text(SIZE)
        # Before format 3 it had only the corrections' translations, by their letters.
        self.is_old, self.built = size is None, int(size or 0)
        self._built_example, self._built_set = lru_cache(1 << 10)(self._read_example), lru_cache(1 << 13)(self._set)
        self.links = lru_cache(1 << 13)(self._links)
        self._clear()
        self.read_recent()

    def _clear(self) -> None:
        self.lessons: list[Lesson] = []
        self.recent: list[Example] = []
        self.forgotten: set[int] = set()
        self._hidden = 0
        self._sentences: dict[str, str] = {}
        self._sets: dict[str, int] = defaultdict(int)
        self._more_links: dict[str, Counter[str]] = defaultdict(Counter)

    def read_recent(self) -> None:
        """Read recent.tsv again. If rows were only added, only those are indexed."""
        lessons, forgotten = [], set()

        def parse(kind: str, *cells: str) -> None:
            if kind == FORGOTTEN:
                forgotten.add(range(self.built)[int(*cells)])
            else:
                lessons.append(Lesson(*cells))

        if self._recent_path and self._recent_path.exists():
            list(read_table(self._recent_path, RECENT_KIND, parse))
        self.become(lessons, forgotten)

    def become(self, lessons: Sequence[Lesson], forgotten: set[int]) -> None:
        if lessons[: len(self.lessons)] != self.lessons or not self.forgotten <= forgotten:
            self._clear()
        for number in forgotten - self.forgotten:
            self._hidden |= 1 << number
            for name, target in self.example(number).named_links():
                self._more_links[name][target] -= 1
        self.forgotten = set(forgotten)
        self.links.cache_clear()
        for lesson in lessons[len(self.lessons) :]:
            self.add(lesson)

    def add(self, lesson: Lesson) -> None:
        example = self._parse(lesson.example, self._recent_path)
        self._sentences |= {part.key: example.translation(part) for part in example.parts}
        for name in example.index_names():
            self._sets[name] |= 1 << self.built + len(self.recent)
        for name, target in example.named_links():
            self._more_links[name][target] += 1
        self.lessons.append(lesson)
        self.recent.append(example)
        self.links.cache_clear()

    def __len__(self) -> int:
        return self.built - len(self.forgotten) + len(self.recent)

    @staticmethod
    def _parse(text: str, path: Path | None) -> Example:
        try:
            return Example.parse(text)
        except (ValueError, TypeError):
            raise PresemtError(f"{path}: a sentence pair in it is damaged; run `presemt learn --rebuild`") from None

    def _read_example(self, number: int) -> Example:
        return self._parse(self._table.text(f"{EXAMPLE}{number}") or "", self._path)

    def example(self, number: int) -> Example:
        return self._built_example(number) if number < self.built else self.recent[number - self.built]

    def translation(self, key: str) -> str | None:
        """The latest correction's translation, else the commonest. `key` is a `sentence_key`."""
        if self.is_old:
            return self._table.text("".join(key.split()))
        rows = self._table.rows(SENTENCE + key)
        return self._sentences.get(key) or next((text for text, at in rows if int(at) not in self.forgotten), None)

    def _set(self, name: str) -> int:
        if not (numbers := self._table.text(name)):
            return 0
        bits = bytearray(self.built // 8 + 1)
        for number in map(int, numbers.split()):
            bits[number >> 3] |= 1 << (number & 7)
        return int.from_bytes(bits, "little")

    def having(self, name: str) -> int:
        """The examples that have this among their `index_names`."""
        built = self._built_set(name)
        return (built & ~self._hidden if self._hidden else built) | self._sets.get(name, 0)

    def count(self, name: str) -> int:
        return self.having(name).bit_count()

    def _links(self, name: str) -> Counter[str]:
        """In how many examples a source word or lemma is linked to each target word."""
        built = Counter({target: int(count) for target, count in self._table.rows(LINKS + name)})
        return built + self._more_links[name] if name in self._more_links else built

    def rarity(self, word: str) -> float:
        return log((len(self) + 2) / (self.count(SOURCE + word) + 1))

    def nearest(self, words: Sequence[str], most: int) -> list[tuple[float, Example]]:
        """The most similar examples, each after its Dice coefficient over the source words, best first."""
        known = sorted((each for each in dict.fromkeys(words) if self.having(SOURCE + each)), key=self.rarity)
        sets = [self.having(SOURCE + each) for each in known[-_RARE_WORDS:]]
        numbers: dict[int, None] = {}
        for level in missing_at_most(len(sets) - 1, sets) if sets else ():
            numbers |= dict.fromkeys(islice(members(level), _CANDIDATES))
            if len(numbers) >= _CANDIDATES:
                break
        own = Counter(words)

        def similarity(example: Example) -> float:
            others = (example.written_keys[part.source.start : part.source.stop] for part in example.parts)
            return max(2 * (own & Counter(other)).total() / (len(words) + len(other)) for other in others)

        found = {(each.source, each.target): (similarity(each), each) for each in map(self.example, numbers)}
        ranked = sorted(found.values(), key=lambda each: -each[0])
        return [each for each in ranked[:most] if each[0] >= _LEAST_SIMILARITY]

    def teacher(self, words: Sequence[str], target: str) -> Example | None:
        """An example that links one of these source words to this target word: a correction, else a short one."""
        for word in sorted(
            words, key=lambda each: -self.links(SOURCE + each)[target] / (self.count(SOURCE + each) + 1)
        ):
            if self.links(SOURCE + word)[target]:
                both = members(self.having(SOURCE + word) & self.having(TARGET + target))
                linking = (each for each in map(self.example, both) if each.has_link(word, target))
                return min(islice(linking, 3), key=lambda each: (not each.is_correction, len(each.words)), default=None)
        return None
