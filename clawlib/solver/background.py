"""Running OR-Tools on a second core, while this thread stays where Ctrl-C can reach it."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeAlias, TypeVar

from clawlib.deadline import Deadline, OutOfTime

T = TypeVar("T")
Errand: TypeAlias = Callable[[], bool]  # Does a little other work, and says if there was any.


def in_background(
    work: Callable[[], T],
    stop: Callable[[], object],
    deadline: Deadline,
    meanwhile: Errand,
    patience: float = math.inf,
) -> T:
    """Return `work()`, run in a thread. Call `stop` at the deadline, or on any exception here.

    If the work has not stopped after `patience` seconds, it is left to stop alone.
    """
    pool = ThreadPoolExecutor(1)
    running = pool.submit(work)
    try:
        busy = False
        while wait([running], 0 if busy else 0.05).not_done and deadline.left():
            busy = meanwhile()
    finally:
        while not running.done() and patience > 0:
            stop()  # A solver that has not yet started may miss the first call.
            wait([running], 0.01)
            patience -= 0.01
        pool.shutdown(wait=running.done())
    if not running.done():
        raise OutOfTime
    return running.result()


def failure_of(work: Callable[[], object]) -> BaseException | None:
    """Return what `work()` raises. It runs in a thread, where Ctrl-C cannot pass for its failure.

    A compiled module that is interrupted while it loads raises `ImportError`.
    """
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).exception()
