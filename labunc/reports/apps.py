from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "labunc.reports"

    def ready(self) -> None:
        from labunc.reports import models, tasks
        from labunc.work import turns

        turns.handlers[models.JOB] = turns.Handler(tasks.run, tasks.fail)
