"""What ssel does to the source words before it orders and translates them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from presemt_tools.lexicon.mending import Mender
from presemt_tools.stream.edits import with_units
from presemt_tools.stream.markup import inheriting
from presemt_tools.stream.model import Sentence, Unit
from presemt_tools.transfer.negation import NegatorTaker
from presemt_tools.transfer.quotations import QuotationKeeper


@dataclass
class Preparer:
    mend: Mender
    unused_marks: frozenset[str]  # Those that the target language does not write can have no say.
    take_negators: NegatorTaker | None
    keep_quotations: QuotationKeeper
    rearrangers: Sequence[Callable[[Sentence], Sentence]]

    def __call__(self, sentence: Sentence) -> Sentence:
        sentence = self.mend(self.keep_quotations(sentence))
        units = list(sentence.units())
        changes: dict[int, Unit | None] = {}
        for at in range(len(units) - 1):
            unit = units[at]
            if unit.word.lemma in self.unused_marks:
                changes |= {at + 1: inheriting(units[at + 1], [changes.get(at) or unit]), at: None}
        sentence = with_units(sentence, changes) if changes else sentence
        sentence = self.take_negators(sentence) if self.take_negators else sentence
        for rearrange in self.rearrangers:
            sentence = rearrange(sentence)
        return sentence
