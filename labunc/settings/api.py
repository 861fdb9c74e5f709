"""Settings of the REST API."""

from importlib.metadata import version

REST_FRAMEWORK: dict[str, object] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["labunc.api.frame.access.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["labunc.api.frame.access.FollowsRule"],
    "DEFAULT_THROTTLE_CLASSES": ["labunc.api.frame.throttle.TokenThrottle"],
    "DEFAULT_PARSER_CLASSES": ["labunc.api.frame.media.StrictJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "labunc.api.frame.media.AnyAccept",
    "DEFAULT_PAGINATION_CLASS": "labunc.api.frame.lists.Pages",
    "DEFAULT_FILTER_BACKENDS": ["labunc.api.frame.lists.Filters"],
    "DEFAULT_SCHEMA_CLASS": "labunc.api.frame.openapi.Operations",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "labunc.api.frame.errors.answer",
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS: dict[str, object] = {
    "TITLE": "labunc",
    "DESCRIPTION": "Uncertainty budgets, calibrations and certificates. Send `Authorization: Bearer TOKEN`.",
    "VERSION": version("labunc"),
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["labunc.api.frame.openapi.add_shared_schemas"],
}
