from labunc.celery import app
from labunc.work import heartbeat, turns
from labunc.work.services import DRAIN_TASK


@app.task(name=DRAIN_TASK)  # type: ignore[untyped-decorator]
def drain(queue: str) -> None:
    """The message names a queue and not a job, so it does no harm twice, and one makes up for all that were lost."""
    with heartbeat.surviving_outage():
        turns.drain(queue)
