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
    def __init__(self, command: Sequence[str | os.PathLike[str]], role: str = "the tagger") -> None:
        self._role, self._name = role, shlex.join(map(str, command))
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
        return self.ask_all([request])[0]

    def ask_all(self, requests: Sequence[str]) -> list[str]:
        """Reading goes on while the requests are written, or both sides would wait on full pipes."""
        unsent = memoryview("".join(f"{request}\0" for request in requests).encode())
        reply, answered = bytearray(), 0
        while answered < len(requests):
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
                answered += block.count(0)
        replies = reply.decode().split("\0")[: len(requests)]
        if any(request.strip() and not each for request, each in zip(requests, replies, strict=True)):
            raise self._failure("has died")  # On their way out, these programs write a NUL.
        return replies

    def _failure(self, what: str) -> PresemtError:
        return PresemtError(f"{self._role} {what}; run `{self._name}` to see why")
