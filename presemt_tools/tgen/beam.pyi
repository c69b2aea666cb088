from collections.abc import Callable
from typing import TypeVar

from presemt_tools.core.stream.model import Cost, Reading, Word
from presemt_tools.tgen.inflector import Form
from presemt_tools.tgen.lattice import Edge, Lattice
from presemt_tools.tgen.models import SurfaceModels, Text

_Choice = TypeVar("_Choice")

class Masks: ...

class Spelling:
    written: tuple[tuple[Word, Form], ...]
    cost: Cost
    def __init__(
        self, written: tuple[tuple[Word, Form], ...], cost: Cost, text: Text, mask: int, is_finite: bool, masks: Masks
    ) -> None: ...

class Beam:
    def __init__(
        self,
        lattice: Lattice,
        models: SurfaceModels,
        masks: Masks,
        spell: Callable[[tuple[Word, ...]], list[Spelling]],
        clash: float,
        limits: tuple[int, float, float],
        keeps_rivals: bool,
    ) -> None: ...
    def cheapest(self, most: int) -> list[tuple[float, list[int]]]: ...
    def sampled(self, most: int, temperature: float) -> list[tuple[float, list[int]]]: ...
    def choices(self, path: list[int], make: Callable[[Edge, Reading, Spelling], _Choice]) -> list[_Choice]: ...
    def features(self, path: list[int]) -> tuple[list[Cost], int, tuple[float, ...]]: ...
