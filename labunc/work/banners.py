from collections.abc import Iterator

from labunc.accounts.models import User
from labunc.work import health
from labunc.work.models import Process, Queue

NO_WORKER = {
    Queue.SHORT: "evaluations",
    Queue.LONG: "long evaluations",
    Queue.WEBHOOKS: "webhooks",
}


def banners(user: User) -> Iterator[str]:
    alive = health.living()
    concerns = Queue if user.can_administer else (Queue.SHORT, Queue.LONG)
    advice = "Start it with “labunc {}”." if user.can_administer else "Tell your administrator."
    if missing := [queue for queue in concerns if not alive[queue]]:
        waiting = NO_WORKER[missing[0]]
        yield f"No worker is running, so {waiting} will wait. Nothing is lost. {advice.format('worker')}"
    elif user.can_administer and not alive[Process.SCHEDULER]:
        yield f"The scheduler is not running, so interrupted work will not resume. {advice.format('scheduler')}"
