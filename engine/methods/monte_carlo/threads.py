"""Shares work between threads without letting their number change any result."""

import os
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")
# Beyond this many, threads mostly wait for the interpreter.
_MOST_THREADS = 8


def usual_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_THREADS)


class Threads(ThreadPoolExecutor):
    """The calling thread is one of the `count`: waking it for each result would interrupt another."""

    def __init__(self, count: int) -> None:
        super().__init__(max(count - 1, 1), "monte-carlo")
        self.count = count

    def in_order(self, work: Callable[[Item], Done], items: Sequence[Item]) -> Generator[Done, None, None]:
        """Each item's result in turn. Only a few are worked ahead, and none is still running once this is closed."""
        if min(self.count, len(items)) == 1:
            yield from map(work, items)
            return
        later = iter(items)
        ahead: deque[tuple[Item, Future[Done]]] = deque()
        try:
            while True:
                ahead += [(item, self.submit(work, item)) for item in islice(later, 3 * self.count - len(ahead))]
                if not ahead:
                    return
                if ahead[0][1].done() or not _take_over(work, ahead):
                    yield ahead.popleft()[1].result()
        finally:
            for future in [future for _, future in ahead if not future.cancel()]:
                future.exception()


def _take_over(work: Callable[[Item], Done], ahead: deque[tuple[Item, Future[Done]]]) -> bool:
    """Do the first item that no thread has begun, if there is one."""
    for place, (item, future) in enumerate(ahead):
        if future.cancel():
            own: Future[Done] = Future()
            own.set_result(work(item))
            ahead[place] = item, own
            return True
    return False
