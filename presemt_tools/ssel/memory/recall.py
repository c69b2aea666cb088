"""ssel with the memory before it: a known sentence comes out as the user wrote it, and a nearly known one mended."""

from collections.abc import Callable, Iterator, Sequence

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.edits import whole_line
from presemt_tools.core.stream.markup import SHOUTED, is_space, wrapped_in
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word
from presemt_tools.core.stream.reader import blank_text
from presemt_tools.core.stream.tags import RECALLED
from presemt_tools.core.writing.signs import key
from presemt_tools.ssel.memory.examples import SOURCE, sentence_key, written
from presemt_tools.ssel.memory.mending import MOST_WORDS, mended
from presemt_tools.ssel.memory.store import Memory, missing_at_most
from presemt_tools.ssel.phrase_pairs.selector import Source, read_source

# A pair is found inside a longer line if it has at most so many sentences.
_LONGEST_RUN = 4
_OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")


class Recaller:
    """A stage from lines to lines, since one pair may cover several sentences."""

    def __init__(self, memory: Memory, dictionary: Dictionary, select: Callable[[Sentence], Sentence]) -> None:
        self.memory, self._dictionary, self.select = memory, dictionary, select

    def __call__(self, lines: Sequence[Sequence[Sentence]]) -> list[list[Sentence]]:
        return [[result for _, result in line] for line in self.with_sources(lines)]

    def with_sources(self, lines: Sequence[Sequence[Sentence]]) -> list[list[tuple[Sentence, Sentence]]]:
        """Each result after the sentence, or the sentences as one, that it translates."""
        return [list(self._runs(line)) for line in lines]

    def _runs(self, line: Sequence[Sentence]) -> Iterator[tuple[Sentence, Sentence]]:
        """The longest runs of sentences that are known are recalled, and the sentences between them translated."""
        start = 0
        while start < len(line):
            if not self._may_know(line[start]):
                yield line[start], self.select(line[start])
                start += 1
                continue
            last = min(start + _LONGEST_RUN, len(line))
            for end in [len(line)] * (not start and last < len(line)) + [*range(last, start, -1)]:
                source = read_source(sentence := whole_line(line[start:end]))
                if result := self._recalled(source, sentence):
                    break
            else:
                selected = self.select(sentence)
                result = mended(self.memory, self._dictionary, source, selected) or selected
            yield sentence, result
            start = end

    def _may_know(self, sentence: Sentence) -> bool:
        """Whether some example has nearly all its common words. The first few mostly show that none has."""
        common = (unit for unit in sentence.units() if unit.surface.islower() and unit.surface.isalpha())
        sets = (self.memory.having(SOURCE + key(unit.surface)) for unit in common if unit.word.tag in _OPEN_CLASSES)
        return self.memory.is_old or bool(missing_at_most(MOST_WORDS, sets)[-1])

    def _recalled(self, source: Source, sentence: Sentence) -> Sentence | None:
        """One unit that holds the whole translation. Markup inside the sentence would have no words to follow."""
        if not source.words:
            return None
        whole, bare = sentence_key(source), sentence_key(source, is_bare=True)
        text, has_signs = self.memory.translation(whole), whole != bare
        if not text and has_signs:
            text, has_signs = self.memory.translation(bare), False
        if not text:
            return None
        markup = {
            tuple(each for each in own if not (is_space(each) or each == SHOUTED or has_signs and wrapped_in(each)))
            for own in source.markup
        }
        if len(markup) > 1:
            return None
        before, after = sentence.blanks[0], sentence.blanks[-1]
        if has_signs:  # The translation has its own.
            before, after = (blank_text(each) for each in (before, after))
            before, after = before[: len(before) - len(before.lstrip())], after[len(after.rstrip()) :]
        surface = " ".join(filter(None, (written(source, at) for at in range(len(source.words)))))
        return Sentence((Unit(surface, (Reading((Word(text, "X", (RECALLED,)),)),), markup.pop()),), (before, after))
