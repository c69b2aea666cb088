"""A program kept open, which answers each NUL-ended request with a NUL-ended reply."""

import os
import select
import shlex
import subprocess
import weakref
from collections.abc import Sequence

from presemt_tools.errors import PresemtError

_PATIENCE_SECONDS = 120


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:  # A forked child must leave its parent's programs alone.
        with process:
            process.kill()


class Coprocess:
    def __init__(self, command: Sequence[str | os.PathLike[str]]) -> None:
        self._name = shlex.join(map(str, command))
        process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        )
        assert process.stdin and process.stdout
        self._requests, self._replies = process.stdin.fileno(), process.stdout.fileno()
        os.set_blocking(self._requests, False)
        weakref.finalize(self, _stop, process, os.getpid())

    def ask(self, request: str) -> str:
        """Reading goes on while a long request is written, or both sides would wait on full pipes."""
        unsent = memoryview(request.encode() + b"\0")
        reply = bytearray()
        while not reply.endswith(b"\0"):
            readable, writable, _ = select.select(
                [self._replies], [self._requests] if unsent else [], [], _PATIENCE_SECONDS
            )
            if not readable and not writable:
                raise self._failure(f"gave no answer in {_PATIENCE_SECONDS} s")
            if writable:
                try:
                    unsent = unsent[os.write(self._requests, unsent) :]
                except BrokenPipeError:
                    raise self._failure("has died") from None
            if readable:
                if not (block := os.read(self._replies, 1 << 16)):
                    raise self._failure("has died")
                reply += block
        if not reply.strip(b"\0") and request.strip():  # On their way out, these programs write a NUL.
            raise self._failure("has died")
        return reply.rstrip(b"\0").decode()

    def _failure(self, what: str) -> PresemtError:
        return PresemtError(f"the tagger {what}; run `{self._name}` to see why, or rebuild the pair")
