"""Sharing work among the cores."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_MOST_PROCESSES = 32


def _start_worker() -> None:
    """Ctrl+C is the parent's affair. However the parent ends, even by a kill, its workers end with it."""
    import signal
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def on_all_cores(is_worth_it: bool) -> Iterator[Callable[..., Iterator[Any]]]:
    """Gives a `map` that keeps the order. Ctrl+C lets the work in hand finish, and drops the rest."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not is_worth_it or cores < 2:
        yield map
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(min(cores, _MOST_PROCESSES), get_context("spawn"), _start_worker)
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)
