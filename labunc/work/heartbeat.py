"""Telling the database that a process is alive."""

import logging
import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import Error, connection
from django.db.models.functions import Now

from labunc.work.models import Process, lease_time

logger = logging.getLogger(__name__)


def interval() -> float:
    """Seconds between beats: several may be missed before the process is taken for dead."""
    return lease_time().total_seconds() / 5


def beat(duty: str) -> None:
    if not Process.objects.filter(name=_name()).update(duty=duty, seen_at=Now()):
        Process.objects.create(name=_name(), duty=duty, seen_at=Now())


def beats_here() -> bool:
    return Process.objects.alive().filter(name__startswith=f"{socket.gethostname()}:").exists()


def sign_off() -> None:
    Process.objects.filter(name=_name()).delete()


@contextmanager
def surviving_outage() -> Iterator[None]:
    """Log a database error and drop the connection, so that the next round of a loop opens a new one."""
    try:
        yield
    except Error as error:
        logger.warning("The database did not answer: %s", error)
        connection.close()


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"
