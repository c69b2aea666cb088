"""Translating lines in one process or several, in order. The workers share the mapped models."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial

from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair, Options

_MOST_LINES_AT_ONCE = 16


@cache
def _pipeline(pair: str | None, options: Options) -> Callable[[str], str]:
    return BuiltPair(pair).pipeline(options)


def _translate(pair: str | None, options: Options, line: str) -> str:
    return _pipeline(pair, options)(line)


def start_worker() -> None:
    """A worker leaves it to its parent to report an interrupt, and does not outlive it."""
    import multiprocessing

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def line_translator(pair: str | None, options: Options, jobs: int) -> Iterator[Callable[[list[str]], Iterable[str]]]:
    if jobs == 1:
        yield partial(map, BuiltPair(pair).pipeline(options))
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    translate = partial(_translate, str(BuiltPair(pair).folder.absolute()), options)
    pool = ProcessPoolExecutor(jobs, initializer=start_worker)
    try:
        yield lambda lines: pool.map(translate, lines, chunksize=min(_MOST_LINES_AT_ONCE, len(lines) // (4 * jobs) + 1))
    except BrokenExecutor:
        raise PresemtError("a worker was killed, perhaps for want of memory; try -j 1") from None
    finally:
        pool.shutdown(cancel_futures=True)
