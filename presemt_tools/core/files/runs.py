"""Finding the known runs of keys, such as a template's tags, in a row of them."""

from collections.abc import Sequence
from typing import Any


class Runs:
    """A tree of keys. `value` is that of the run which leads to this node, if it is a whole one."""

    def __init__(self) -> None:
        self.value: Any = None
        self._next: dict[str, Runs] = {}

    def add(self, keys: Sequence[str], value: object) -> None:
        node = self
        for key in keys:
            node = node._next.setdefault(key, Runs())
        node.value = value

    def starting(self, keys: tuple[str, ...], start: int, blanks: Sequence[str] | None) -> list[tuple[int, Any]]:
        """The end and the value of each run from `start` on. With `blanks`, only plain spaces may be inside it."""
        found = []
        node: Runs | None = self
        end = start
        while node is not None and end < len(keys) and (end == start or blanks is None or blanks[end] == " "):
            node, end = node._next.get(keys[end]), end + 1
            if node is not None and node.value is not None:
                found.append((end, node.value))
        return found
