"""Runs functions as child processes, replaces those that die, and leaves none behind.

Children are forked from a parent that has already loaded the engine, so they start warm and share its memory.
"""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Mapping
from multiprocessing.process import BaseProcess

from django.db import connections

logger = logging.getLogger(__name__)

WATCH_INTERVAL = 0.2
RESTART_PAUSE = 1.0
STOP_TIMEOUT = 8.0


def supervise(duties: Mapping[str, Callable[[], None]]) -> None:
    """Keep one process running for each duty until SIGINT, SIGTERM or SIGHUP."""
    received: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup keeps its meaning
            signal.signal(number, lambda number, _: received.append(number))
    connections.close_all()
    children = {name: _start(name, duty) for name, duty in duties.items()}
    started = dict.fromkeys(duties, time.monotonic())
    while not received:
        for name, child in children.items():
            if not child.is_alive() and time.monotonic() - started[name] > RESTART_PAUSE and not received:
                logger.warning("The %s process ended with status %s; starting another", name, child.exitcode)
                children[name], started[name] = _start(name, duties[name]), time.monotonic()
        time.sleep(WATCH_INTERVAL)
    _stop(list(children.values()))


def _start(name: str, duty: Callable[[], None]) -> BaseProcess:
    child = multiprocessing.get_context("fork").Process(target=_live, args=(duty, os.getpid()), name=name)
    child.start()
    logger.info("Started the %s process (pid %s)", name, child.pid)
    return child


def _live(duty: Callable[[], None], parent: int) -> None:
    # A terminal sends Ctrl-C to the whole process group; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_follow, args=(parent,), daemon=True).start()
    duty()


def _follow(parent: int) -> None:
    """End this process when its parent has been killed."""
    while os.getppid() == parent:
        time.sleep(WATCH_INTERVAL)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(STOP_TIMEOUT)
    os._exit(1)


def _stop(children: list[BaseProcess]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + STOP_TIMEOUT
    for child in children:
        child.join(max(0, deadline - time.monotonic()))
        if child.is_alive():
            child.kill()
            child.join()
