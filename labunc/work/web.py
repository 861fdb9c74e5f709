"""The web server: gunicorn on a socket that is already listening."""

import logging
import os
import socket
from collections.abc import Callable, Iterable
from io import BytesIO
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from gunicorn.app.base import BaseApplication


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, listener: socket.socket, processes: int, get_ready: Callable[[], None]) -> None:
        self.get_ready = get_ready
        self.options = {
            "bind": f"fd://{os.dup(listener.fileno())}",
            "workers": processes,
            "worker_class": "gthread",
            "threads": 6,
            "preload_app": True,
            "graceful_timeout": 4,
            "timeout": 120,
            "loglevel": "warning",
            "control_socket_disable": True,
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        application = get_wsgi_application()
        own_log = logging.getLogger("gunicorn.error")
        own_log.handlers, own_log.propagate = [], True
        self.get_ready()
        connections.close_all()  # The processes that are forked next must not share one.
        return _measuring(application)


def _measuring(application: WSGIApplication) -> WSGIApplication:
    """Give a chunked body its length. Django takes it for empty otherwise, and .NET and Java clients send such."""

    def measured(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[Any]:
        if "HTTP_TRANSFER_ENCODING" in environ and not environ.get("CONTENT_LENGTH"):
            body = environ["wsgi.input"].read(settings.UPLOAD_LIMIT + 1)
            environ.update({"wsgi.input": BytesIO(body), "CONTENT_LENGTH": str(len(body))})
        return application(environ, start_response)

    return measured
