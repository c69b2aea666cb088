"""Worker processes, and translating lines in them, in order. The workers share the mapped models."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import TYPE_CHECKING

from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair, Options

if TYPE_CHECKING:  # One process needs no pool, and starts sooner without its modules.
    from concurrent.futures import Executor

_MOST_LINES_AT_ONCE = 16


@cache
def _pipeline(pair: str | None, options: Options) -> Callable[[str], str]:
    return BuiltPair(pair).pipeline(options)


def _translate(pair: str | None, options: Options, line: str) -> str:
    return _pipeline(pair, options)(line)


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
        yield partial(map, BuiltPair(pair).pipeline(options))
        return
    translate = partial(_translate, str(BuiltPair(pair).folder.absolute()), options)
    with local_workers(jobs) as pool:
        yield lambda lines: pool.map(translate, lines, chunksize=min(_MOST_LINES_AT_ONCE, len(lines) // (4 * jobs) + 1))
