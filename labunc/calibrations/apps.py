from django.apps import AppConfig


class CalibrationsConfig(AppConfig):
    name = "labunc.calibrations"

    def ready(self) -> None:
        from labunc.calibrations.work.services.evaluating import on_finished
        from labunc.evaluations.signals import finished

        finished.connect(on_finished)
