"""Shares work between threads without letting their number change any result."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")
# Beyond this many, threads mostly wait for the interpreter.
_MOST_THREADS = 8


def usual_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_THREADS)


class Threads(ThreadPoolExecutor):
    def __init__(self, count: int) -> None:
        super().__init__(count, "monte-carlo")
        self.count = count

    def in_order(self, work: Callable[[Item], Done], items: Iterable[Item]) -> Generator[Done, None, None]:
        """Each item's result in turn. Only a few are worked ahead, and none is still running once this is closed."""
        ahead: deque[Future[Done]] = deque()
        try:
            for item in items:
                ahead.append(self.submit(work, item))
                if len(ahead) > 2 * self.count:
                    yield ahead.popleft().result()
            while ahead:
                yield ahead.popleft().result()
        finally:
            for future in [future for future in ahead if not future.cancel()]:
                future.exception()
