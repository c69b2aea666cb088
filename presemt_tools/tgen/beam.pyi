from collections.abc import Callable

from presemt_tools.core.stream.model import Cost, Word
from presemt_tools.tgen.agreement import Mask
from presemt_tools.tgen.inflector import Form
from presemt_tools.tgen.lattice import Edge, Lattice
from presemt_tools.tgen.models import SurfaceModels

class Masks: ...

class Spelling:
    cost: Cost
    written: tuple[tuple[Word, Form], ...]
    def __init__(
        self,
        written: tuple[tuple[Word, Form], ...],
        cost: Cost,
        tokens: list[str],
        mask: Mask,
        is_finite: bool,
        models: SurfaceModels,
        masks: Masks,
    ) -> None: ...

class Beam:
    def __init__(
        self,
        lattice: Lattice,
        models: SurfaceModels,
        masks: Masks,
        spell: Callable[[tuple[Word, ...]], list[Spelling]],
        clash: Cost,
        keeps_rivals: bool,
    ) -> None: ...
    def endings(self) -> list[tuple[int, float]]: ...
    def rivals(self, state: int) -> list[tuple[int, float]]: ...
    def cost(self, way: int) -> float: ...
    def before(self, way: int) -> int: ...
    def edge(self, way: int) -> Edge: ...
    def spelling(self, way: int) -> Spelling: ...
    def slope(self, ways: list[int]) -> Cost: ...
