"""Counting the constructions of all sentence pairs into their table."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from presemt_tools.core.files.mapped import KeyFilter, filter_of
from presemt_tools.core.files.tables import write_table
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.grammar import pronouns
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.constructions.extraction import Paradigm, instances
from presemt_tools.learning.constructions.lesson import Lesson
from presemt_tools.ssel.constructions import table
from presemt_tools.ssel.constructions.symbols import Slot, matches
from presemt_tools.ssel.constructions.table import Part, Rule

_MOST_RULES = 5


@dataclass(slots=True)
class _Counts:
    forward: float
    backward: float
    line: int
    paradigm: Paradigm
    both: float = 0.0
    frequency: int = 0
    corrected: int = 0


def write_constructions(lessons: Iterable[tuple[SentencePair, Lesson]], path: Path) -> None:
    counted: dict[str, dict[tuple[Part, ...], _Counts]] = defaultdict(dict)
    targets: dict[Hashable, float] = defaultdict(float)
    sources: list[tuple[list[Slot], float]] = []
    paradigms: Counter[Paradigm] = Counter()
    known_parts: dict[Part, Part] = {}
    for pair, lesson in lessons:
        weight = max(pair.closeness, 0.01)
        sources.append((lesson.slots, weight))
        found = list(instances(lesson))
        paradigms.update({each.paradigm for each in found})
        for key, parts, forward, backward, is_idiom, paradigm in found:
            if (counts := counted[key].get(parts)) is None:
                parts = tuple([known_parts.setdefault(part, part) for part in parts])
                counts = counted[key][parts] = _Counts(forward, backward, pair.line, paradigm)
            if forward + backward < counts.forward + counts.backward or pair.is_correction:
                counts.line = pair.line
            counts.forward, counts.backward = min(counts.forward, forward), min(counts.backward, backward)
            counts.both += weight
            counts.frequency += 1
            counts.corrected = max(counts.corrected, table.IDIOM if is_idiom else int(pair.is_correction))
            targets[_target_side(key, parts)] += weight
    occurrences = _occurrences(sources, counted)

    def rows() -> Iterator[tuple[str, list[list[object]]]]:
        yield table.TOTAL, [[f"{sum(targets.values()):.0f}"]]
        for key, own in counted.items():
            telling = [each for each in own.items() if each[1].frequency > 1 or not _is_plain(key, *each)]
            if not telling:
                continue
            best = sorted(telling, key=lambda each: (-each[1].corrected, -each[1].both, each[1].forward))
            yield (
                key,
                [
                    Rule(
                        c.both,
                        max(occurrences[key], c.both),
                        targets[_target_side(key, parts)],
                        max(c.frequency, paradigms[c.paradigm]),
                        c.forward,
                        c.backward,
                        c.line,
                        c.corrected,
                        parts,
                    ).cells()
                    for parts, c in best[:_MOST_RULES]
                ],
            )

    write_trie(path, table.KIND, rows())


def _is_plain(key: str, parts: Sequence[Part], counts: _Counts) -> bool:
    """Lemmas word for word and in order, which one occurrence adds nothing to."""
    own = [part for part in parts if part.symbol != table.GAP]
    is_in_order = [part.symbol for part in own] == list(range(key.count(" ") + 1))
    return is_in_order and key[0] != '"' and not counts.corrected and all(p.translates or not p.word for p in own)


def _target_side(key: str, parts: Sequence[Part]) -> Hashable:
    """The same for all occurrences of these target words at one level."""
    return key[0] == '"', *[part.word for part in parts if part.symbol != table.GAP]


def _occurrences(sources: Iterable[tuple[list[Slot], float]], keys: Iterable[str]) -> dict[str, float]:
    """How often each source side occurs at all. Where its words went apart, it was no construction."""
    found = dict.fromkeys(keys, 0.0)
    sides = KeyFilter(memoryview(filter_of(list(found))))
    for slots, weight in sources:
        for match in matches(sides, slots):
            if match.key in found:
                found[match.key] += weight
    return found


def write_pronouns(sentences: Iterable[Sequence[Word]], path: Path) -> None:
    words = (word for sentence in sentences for word in sentence)
    counts = Counter(word for word in words if word.is_personal or word.has(tags.NEGATION))
    write_table(path, pronouns.KIND, "word, count", ((format_words((word,)), n) for word, n in counts.most_common()))
