"""The Celery application. Its messages only wake workers: the database says what work is due (see `labunc.work`)."""

from typing import Any

from celery import Celery
from django.conf import settings


def _broker() -> dict[str, Any]:
    if settings.BROKER_URL:
        # A request must not wait for a broker that is down: the sweep sends the message later.
        options = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 5}
        return {"broker_url": settings.BROKER_URL, "broker_transport_options": options}
    folder = str(settings.DATA_DIR / "queue")
    return {
        "broker_url": "filesystem://localhost",
        "broker_transport": "labunc.work.transport:Transport",
        "broker_transport_options": {
            "data_folder_in": folder,
            "data_folder_out": folder,
            "polling_interval": 0.04,
        },
    }


def _configuration() -> dict[str, Any]:
    return {
        **_broker(),
        "imports": ["labunc.work.tasks"],
        "task_acks_late": True,
        "task_ignore_result": True,
        "task_publish_retry": False,
        # No limit. With one, a message whose acknowledgement is lost in an outage would block the worker for good. A
        # worker that is busy fetches nothing in any case, since it runs its job in the consumer's own thread.
        "worker_prefetch_multiplier": 0,
        "worker_enable_remote_control": False,
        "broker_connection_retry_on_startup": True,
        # Celery's pauses between attempts grow to 30 s. A worker that gives up is replaced at once, and starts afresh.
        "broker_connection_max_retries": 3,
    }


# Celery's Django fix-up is left out: `labunc worker` has set Django up, and a turn looks after its own connection.
app = Celery("labunc", fixups=[])
app.add_defaults(_configuration)
