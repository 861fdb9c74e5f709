"""Settings: `base` is the Django settings module, and `environment` reads what an installation may change."""
