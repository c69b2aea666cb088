import numpy as np
from numpy.typing import NDArray

JUMPS: int

def forward_backward(
    linked: NDArray[np.float32],
    unlinked: NDArray[np.float64],
    rows: NDArray[np.intp],
    columns: NDArray[np.intp],
    emits_rows: bool,
    odds: NDArray[np.float64],
) -> tuple[NDArray[np.float32], NDArray[np.float64]]: ...
