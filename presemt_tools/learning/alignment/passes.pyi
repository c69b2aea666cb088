from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

JUMPS: int

def count(
    links: NDArray[np.float32],
    kinds: NDArray[np.int32],
    tokens: Sequence[NDArray[np.int32]],
    tags: Sequence[NDArray[np.intp]],
    size: int,
) -> list[NDArray[Any]]: ...
def emit(
    evidence: NDArray[np.float32],
    tokens: Sequence[NDArray[np.int32]],
    tags: Sequence[NDArray[np.intp]],
    by_tags: NDArray[np.float64],
    within_tag: NDArray[np.float64],
    scales: NDArray[np.float64],
) -> NDArray[np.float32]: ...
def forward_backward(
    linked: NDArray[np.float32],
    unlinked: NDArray[np.float64],
    rows: NDArray[np.intp],
    columns: NDArray[np.intp],
    emits_rows: bool,
    odds: NDArray[np.float64],
) -> tuple[NDArray[np.float32], NDArray[np.float64]]: ...
