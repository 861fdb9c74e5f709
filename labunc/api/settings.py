"""Settings of the REST API."""

REST_FRAMEWORK: dict[str, object] = {"DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"]}
