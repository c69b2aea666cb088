"""What ssel does to the source words before it orders and translates them."""

from dataclasses import dataclass

from presemt_tools.lexicon.mending import Mender
from presemt_tools.reordering.mirror import Mirror
from presemt_tools.stream.edits import with_units
from presemt_tools.stream.model import Sentence
from presemt_tools.transfer.negation import NegatorTaker
from presemt_tools.transfer.quotations import QuotationKeeper


@dataclass
class Preparer:
    mend: Mender
    unused_marks: frozenset[str]  # Those that the target language does not write can have no say.
    take_negators: NegatorTaker | None
    keep_quotations: QuotationKeeper
    mirror: Mirror | None

    def __call__(self, sentence: Sentence) -> Sentence:
        sentence = self.mend(self.keep_quotations(sentence))
        units = list(sentence.units())
        unused = {at: None for at, unit in enumerate(units) if unit.word.lemma in self.unused_marks and not unit.markup}
        if 0 < len(unused) < len(units):
            sentence = with_units(sentence, unused)
        sentence = self.take_negators(sentence) if self.take_negators else sentence
        return self.mirror(sentence) if self.mirror else sentence
