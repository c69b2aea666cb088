"""Limits on the size of input, so that a file without line ends cannot fill the memory, and a build's memory budget."""

from presemt_tools.errors import PresemtError

# In characters.
TEXT_LINE = 1_000_000
STREAM_LINE = 200_000_000
FILE_LINE = 10_000_000
CORRECTION = 2_000  # on either side
# In bytes.
DOCUMENT = 20_000_000
REQUEST = 200_000  # to the server, unless it brings a document


class Memory(int):
    """The bytes that a step of the build may use. They change how it works, never its result."""


DEFAULT_MEMORY = Memory(4 * 10**9)


def line_too_long(name: str, number: int, limit: int) -> PresemtError:
    return PresemtError(f"{name}, line {number}: longer than {limit:,} characters; break it, best between sentences")
