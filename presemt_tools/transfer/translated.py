"""A source word, with what is said for it and before it when words are translated one by one."""

from typing import NamedTuple

from presemt_tools.stream.model import Unit
from presemt_tools.transfer.context import Place


class Translated(NamedTuple):
    place: Place
    unit: Unit
    inserted: Unit | None
    subject: Unit | None

    @property
    def lead_in(self) -> list[Unit]:
        return [each for each in (self.inserted, self.subject) if each]
