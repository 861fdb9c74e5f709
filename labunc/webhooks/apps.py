from django.apps import AppConfig


class WebhooksConfig(AppConfig):
    name = "labunc.webhooks"

    def ready(self) -> None:
        from labunc.webhooks import models, services, tasks
        from labunc.work import events, scheduler, turns

        turns.handlers[models.JOB] = turns.Handler(tasks.run, tasks.fail)
        events.happened.connect(services.notify)
        scheduler.tidying.connect(services.prune_log)
