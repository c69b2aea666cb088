"""Worker processes, and translating lines in them, in order. The workers share the mapped models."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from itertools import chain
from typing import TYPE_CHECKING

from presemt_tools.core.stream.batches import FEW_LINES, LINES_AT_ONCE
from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair, Options

if TYPE_CHECKING:  # One process needs no pool, and starts sooner without its modules.
    from concurrent.futures import Executor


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
def _interrupt_deferred() -> Iterator[None]:
    """During a fork, Python would print a KeyboardInterrupt and carry on. Only the main thread gets one."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if caught:
        signal.raise_signal(signal.SIGINT)


@contextmanager
def local_workers(jobs: int, prepare: Callable[[], None] | None = None) -> Iterator["Executor"]:
    """Processes that each run `prepare` first. They end with the block, even in the middle of a task."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # From 3.14 on Python starts them from a server, where each phase's workers would import everything again.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else None)
    pool = ProcessPoolExecutor(jobs, context, initializer=_start_worker, initargs=(prepare,))
    try:
        with _interrupt_deferred():
            pool.submit(int)  # The first task forks them all.
        yield pool
    except BrokenExecutor:
        raise PresemtError("a worker was killed, perhaps for want of memory; run it again with -j 1") from None
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def line_translator(pair: str | None, options: Options, jobs: int) -> Iterator[Callable[[list[str]], Iterable[str]]]:
    """Workers start only when many lines are waiting, since a few are done before they could."""
    built = BuiltPair(pair)
    remote, own = partial(_translate, str(built.folder.absolute()), options), cache(built.batch_pipeline)
    if jobs == 1:
        own(options)  # A fault of the pair is reported before any input is awaited.
    with ExitStack() as stack:
        pool = cache(lambda: stack.enter_context(local_workers(jobs)))

        def translate(lines: list[str]) -> Iterator[str]:
            if jobs == 1 or len(lines) < FEW_LINES:
                return chain.from_iterable(map(own(options), _shares(lines, 1)))
            return chain.from_iterable(pool().map(remote, _shares(lines, jobs)))

        yield translate


def _shares(lines: list[str], jobs: int) -> Iterator[list[str]]:
    """They shrink towards the end, so that the workers finish together."""
    start = 0
    while start < len(lines):
        size = LINES_AT_ONCE if jobs == 1 else min(LINES_AT_ONCE, (len(lines) - start) // (2 * jobs) + FEW_LINES // 2)
        yield lines[start : start + size]
        start += size
