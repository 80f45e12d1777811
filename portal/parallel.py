"""Bulk work, spread over this machine's cores."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

KILLED = "one of its processes was killed, perhaps for lack of memory."
"""What a command says of a `BrokenExecutor`."""

_MOST_BY_DEFAULT = 4
"""Each process costs memory, and a connection if it uses the database."""
_OBJECTS_BETWEEN_COLLECTIONS = 500_000

_work: Callable[[Any], Any]


def usual_processes() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_BY_DEFAULT)


@contextmanager
def fewer_collections() -> Iterator[None]:
    """A batch makes many objects and no cycles, and searching them for some doubles its cost."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def in_processes(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    *,
    processes: int,
    before_forking: Callable[[], object] = lambda: None,
) -> Iterator[Result]:
    """Like `map`. The processes are forks, so `work` has all that this one has loaded."""
    processes = min(processes, len(items))
    if processes < 2:
        yield from map(work, items)
        return
    before_forking()
    gc.freeze()  # Searching inherited objects would copy their pages.
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("fork"), _begin, (work,))
    try:
        yield from pool.map(_do, items)
    finally:
        pool.shutdown(cancel_futures=True)
        gc.unfreeze()


def _begin(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _do(item: object) -> Any:
    return _work(item)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
