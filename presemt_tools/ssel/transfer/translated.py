"""A source word, with what is said for it and before it when words are translated one by one."""

from dataclasses import dataclass

from presemt_tools.core.stream.model import Unit
from presemt_tools.ssel.transfer.context import Place


@dataclass
class Translated:
    place: Place
    unit: Unit
    inserted: Unit | None
    subject: Unit | None

    def lead_in(self) -> list[Unit]:
        units = [] if self.inserted is None else [self.inserted]
        return units if self.subject is None else [*units, self.subject]
