from labunc.celery import app
from labunc.work import turns
from labunc.work.services import DRAIN_TASK

# The message names a queue and not a job, so it does no harm twice and any one of them makes up for all that were lost.
app.task(name=DRAIN_TASK)(turns.drain)
