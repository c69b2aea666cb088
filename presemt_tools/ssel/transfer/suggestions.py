"""Which words and sentences of a text are most worth a person's time."""

import heapq
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from presemt_tools.core.stream.model import Sentence, Unit
from presemt_tools.ssel.transfer.outcomes import is_literal, word_group
from presemt_tools.ssel.transfer.selector import StructureSelector

_LOOKED_UP = ("NOUN", "VERB", "ADJ", "ADV")
# A word that the dictionary lacks is worth this many that it has but no sentence pair shows.
_MISSING = 3
# Opening a sentence costs a person as much as this many words.
_OVERHEAD = 8


class Adviser:
    def __init__(self, selector: StructureSelector, lines: Mapping[str, Sequence[Sentence]]) -> None:
        """`lines` has what pmg makes of each line."""
        self._selector = selector
        self._units = {
            line: [unit for each in sentences if not selector.recall(each) for unit in selector.prepare(each).units()]
            for line, sentences in lines.items()
        }

    def _is_missing(self, unit: Unit) -> bool:
        is_word = unit.word.tag in _LOOKED_UP and not is_literal(unit.word)
        return is_word and not self._selector.transfer.lexicon.listed(unit.word, unit.surface)

    def missing_words(self) -> list[tuple[tuple[str, str], int]]:
        """Lemma and tag, and how often they occur; commonest first."""
        units = (unit for units in self._units.values() for unit in units if self._is_missing(unit))
        return Counter(unit.word.entry() for unit in units).most_common()

    def sentences(self, longest: int) -> Iterator[str]:
        """Each next line is the one whose words, unseen so far, occur most in the text, for its length."""
        seen = self._selector.transfer.chooser.counts
        worth: Counter[str] = Counter()
        lessons: dict[str, set[str]] = {line: set() for line in self._units}
        for line, units in self._units.items():
            for unit in units:
                if not is_literal(unit.word) and unit.word.tag != "PROPN" and word_group(unit.word) not in seen:
                    worth[word_group(unit.word)] += _MISSING if self._is_missing(unit) else 1
                    lessons[line].add(word_group(unit.word))

        def loss(line: str) -> float:
            return -sum(worth[each] for each in lessons[line]) / (len(self._units[line]) + _OVERHEAD)

        # A line's worth only falls as others are taken, so only the best needs working out again.
        queue = sorted((loss(line), line) for line in lessons if len(line) <= longest)
        while queue:
            earlier, line = heapq.heappop(queue)
            if (now := loss(line)) > earlier:
                heapq.heappush(queue, (now, line))
            elif now:
                yield line
                worth.subtract({each: worth[each] for each in lessons[line]})
