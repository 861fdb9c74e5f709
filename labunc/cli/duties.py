"""What `serve`, `web`, `worker` and `scheduler` share."""

import errno
import os
import socket
from collections.abc import Callable, Iterable
from functools import partial

import click

Duties = dict[str, Callable[[], None]]
QUEUES = ("short", "long", "webhooks")
EVERY_ADDRESS = ("0.0.0.0", "::")

host_option = click.option(
    "--host", default="127.0.0.1", show_default=True, help="The address to listen on; 0.0.0.0 for all of them."
)
port_option = click.option(
    "--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="The port; 0 picks a free one."
)


def listen(host: str, port: int) -> socket.socket:
    """Take the port before anything slow is done, and let Django answer at that address."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is in use. Stop the program that has it, or choose another port with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise click.ClickException(message) from error
    if not os.environ.get("LABUNC_PUBLIC_URL"):
        os.environ.setdefault("LABUNC_ALLOWED_HOSTS", "*" if host in EVERY_ADDRESS else _in_url(host))
    return listener


def web(listener: socket.socket, processes: int) -> Duties:
    from labunc.evaluations.warmth import warm_pages
    from labunc.work.web import Server

    def get_ready() -> None:
        warm_pages()
        _announce(listener)

    return {"web": lambda: Server(listener, processes, get_ready).run()}


def workers(queues: Iterable[str], processes: int) -> Duties:
    from labunc.evaluations.warmth import warm_engine
    from labunc.work import worker

    warm_engine()
    return {f"{queue} worker {n}": partial(worker.run, queue) for queue in queues for n in range(1, processes + 1)}


def scheduler() -> Duties:
    from labunc.work import scheduler

    return {"scheduler": scheduler.run}


def _announce(listener: socket.socket) -> None:
    from django.conf import settings

    from labunc.accounts.services.setup import setup_path

    host, port = listener.getsockname()[:2]
    address = settings.PUBLIC_URL or f"http://{'127.0.0.1' if host in EVERY_ADDRESS else _in_url(host)}:{port}"
    click.echo(f"labunc is running at {address}/ with its data in {settings.DATA_DIR}. Ctrl-C stops it.")
    if path := setup_path():
        click.echo(f"Create the first administrator with this one-time link:\n\n    {address}{path}\n")


def run(duties: Duties) -> None:
    from labunc.work.supervisor import supervise

    supervise(duties)


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
