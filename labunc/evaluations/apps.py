from django.apps import AppConfig


class EvaluationsConfig(AppConfig):
    name = "labunc.evaluations"

    def ready(self) -> None:
        from labunc.evaluations import models, tasks
        from labunc.work import turns

        turns.handlers[models.JOB] = turns.Handler(tasks.run, tasks.fail)
