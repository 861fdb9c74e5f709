"""What a backup holds: every table of every labunc app, unless its model says `in_backup = False`."""

from django.apps import apps
from django.conf import settings
from django.db.models import Model


def app_labels() -> set[str]:
    return {config.label for config in apps.get_app_configs() if config.name in settings.LABUNC_APPS}


def all_models() -> list[type[Model]]:
    """One model for each table, those of many-to-many fields included."""
    labels = app_labels()
    return [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label in labels and model._meta.managed and not model._meta.proxy
    ]


def kept_models() -> list[type[Model]]:
    return [model for model in all_models() if getattr(model, "in_backup", True)]


def holds_data() -> bool:
    return any(model._base_manager.exists() for model in kept_models())
