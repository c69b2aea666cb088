from collections.abc import Callable
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])

def memo(most: int) -> Callable[[_Function], _Function]: ...
