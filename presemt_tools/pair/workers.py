"""Worker processes, and translating lines in them, in order. The workers share the mapped models."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import TYPE_CHECKING

from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair, Options

if TYPE_CHECKING:  # One process needs no pool, and starts sooner without its modules.
    from concurrent.futures import Executor

# More would not be faster, and would hold more sentences in memory.
_MOST_LINES_AT_ONCE = 256


@cache
def _pipeline(pair: str | None, options: Options) -> Callable[[Sequence[str]], list[str]]:
    return BuiltPair(pair).batch_pipeline(options)


def _translate(pair: str | None, options: Options, lines: Sequence[str]) -> list[str]:
    return _pipeline(pair, options)(lines)


def _start_worker(prepare: Callable[[], None] | None) -> None:
    """A worker leaves it to its parent to report an interrupt, and does not outlive it."""
    import multiprocessing

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
    if prepare:
        prepare()


@contextmanager
def local_workers(jobs: int, prepare: Callable[[], None] | None = None) -> Iterator["Executor"]:
    """Processes that each run `prepare` first. They end with the block, even in the middle of a task."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(prepare,))
    try:
        yield pool
    except BrokenExecutor:
        raise PresemtError("a worker was killed, perhaps for want of memory; run it again with -j 1") from None
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def line_translator(pair: str | None, options: Options, jobs: int) -> Iterator[Callable[[list[str]], Iterable[str]]]:
    if jobs == 1:
        yield partial(_in_shares, partial(map, BuiltPair(pair).batch_pipeline(options)), jobs)
        return
    translate = partial(_translate, str(BuiltPair(pair).folder.absolute()), options)
    with local_workers(jobs) as pool:
        yield partial(_in_shares, partial(pool.map, translate), jobs)


def _in_shares(
    translate: Callable[[list[list[str]]], Iterable[list[str]]], jobs: int, lines: list[str]
) -> Iterator[str]:
    """The lines are dealt out in turn, so that the workers finish together."""
    for start in range(0, len(lines), jobs * _MOST_LINES_AT_ONCE):
        some = lines[start : start + jobs * _MOST_LINES_AT_ONCE]
        shares = list(translate([some[at::jobs] for at in range(min(jobs, len(some)))]))
        yield from (shares[at % jobs][at // jobs] for at in range(len(some)))
