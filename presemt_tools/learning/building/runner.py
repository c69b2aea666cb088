"""Running the steps that are not cached, in local processes or on a Dask cluster."""

import os
import sys
import textwrap
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, as_completed
from contextlib import AbstractContextManager, contextmanager

from tqdm import tqdm

from presemt_tools.core.files import codepages
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import Step
from presemt_tools.pair import layout

# Starts the workers. Each phase of a build gets fresh ones, so that they give their memory back.
Workers = Callable[[], AbstractContextManager[Executor]]
_CONNECTION_SECONDS = 10


@contextmanager
def dask_workers(address: str) -> Iterator[Executor]:
    """The workers of a Dask scheduler, which gives a dead worker's step to another."""
    try:
        from distributed import Client, KilledWorker
        from distributed.comm.addressing import resolve_address
    except ImportError:
        raise PresemtError("--scheduler needs Dask; install it with: pip install distributed") from None
    try:
        resolve_address(address)  # A client with a malformed address hangs when it closes.
        client = Client(address, timeout=_CONNECTION_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise PresemtError(f"{address}: no Dask scheduler answers; give an address like tcp://HOST:8786") from None
    with client:
        if not client.nthreads():
            print(f"Waiting for a worker; start one with: dask worker --nthreads 1 {address}", file=sys.stderr)
        try:
            yield client.get_executor(pure=False)
        except KilledWorker:
            raise PresemtError("a step killed several workers, perhaps for want of memory; lower --memory") from None
        except CancelledError:
            raise PresemtError(f"{address}: the scheduler went away; run the build again to resume") from None


class Runner:
    def __init__(self, phases: int, workers: Workers, reports: bool = True) -> None:
        self._phases, self._workers, self._reports = phases, workers, reports
        self._done = 0

    def announce(self, title: str) -> str:
        self._done += 1
        return f"[{self._done}/{self._phases}] {title}"

    def run(self, title: str, steps: Sequence[Step], reports: bool = True) -> None:
        """Run those of `steps`, none of which needs another, that are not cached. With no title, nothing is said."""
        label = self.announce(title) if title else None
        stale = list({step.folder: step for step in steps if not step.folder.exists()}.values())
        started = time.monotonic()
        if stale:
            with self._workers() as workers:
                futures = as_completed([workers.submit(step.run, codepages.named) for step in stale])
                for future in tqdm(futures, label, len(stale), leave=False, disable=None, unit="part"):
                    future.result()
        for step in steps:
            if not step.folder.exists():
                raise PresemtError(f"{layout.cache()}: the workers write elsewhere; they must share this folder")
            os.utime(step.folder)
        if label and self._reports:
            print(f"{label}: {f'{time.monotonic() - started:.1f} s' if stale else 'up to date'}", file=sys.stderr)
        for report in (step.folder / layout.REPORT for step in steps):
            if reports and self._reports and report.exists():
                print(textwrap.indent(report.read_text(encoding="utf-8"), " " * 6), end="", file=sys.stderr)
