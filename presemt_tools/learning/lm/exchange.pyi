from typing import Any

import numpy as np
from numpy.typing import NDArray

def exchange(following: Any, preceding: Any, size: int, passes: int) -> NDArray[np.intp]: ...
