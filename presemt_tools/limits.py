"""The longest lines that are read, in characters. They keep a file without line ends from filling the memory."""

from presemt_tools.errors import PresemtError

TEXT_LINE = 1_000_000
STREAM_LINE = 200_000_000
FILE_LINE = 10_000_000


def line_too_long(name: str, number: int, limit: int) -> PresemtError:
    return PresemtError(f"{name}, line {number}: longer than {limit:,} characters; break it, best between sentences")
