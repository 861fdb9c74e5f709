"""What the schema says of every route, and the engine's own description of the document and the result."""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import get_doc
from drf_spectacular.utils import OpenApiParameter
from pydantic import TypeAdapter

from engine.public.budgets import Document
from engine.public.figures import ResultDict

PROBLEM = {
    "type": "object",
    "properties": {
        "path": {"type": "string", "description": "The key at fault, as in inputs.m.sources.0.s; empty if none is."},
        "message": {"type": "string"},
    },
    "required": ["path", "message"],
}
ERRORS = {"type": "object", "properties": {"errors": {"type": "array", "items": PROBLEM}}, "required": ["errors"]}
REFUSALS = {
    "4XX": "400 bad input; 401 no valid token; 403 the role is too low; 404 no such record; 409 not in this state; "
    "412 changed since it was read; 413 too large; 415 wrong Content-Type; 422 the Idempotency-Key was used for "
    "another request; 429 too many requests (see Retry-After).",
    "503": "The database does not answer (see Retry-After).",
}


class Bearer(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = "labunc.api.frame.access.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "From `labunc token`, or the page API tokens."}


class Operations(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        view: Any = self.view
        headers = {}
        if self.method == "POST" and view.replays:
            headers["Idempotency-Key"] = "Up to 255 ASCII characters, such as a UUID. A repeat gets the first answer."
        if self.method != "GET" and view.detail:
            headers["If-Match"] = "The record's ETag. If the record has changed since, the answer is 412."
        if view.action == "retrieve":
            headers["If-None-Match"] = "The record's ETag. If the record has not changed since, the answer is 304."
        return [OpenApiParameter(name, str, "header", description=text) for name, text in headers.items()]

    def get_operation_id(self) -> str:
        """Generated clients make it a method's name, so a file's dot must go."""
        return super().get_operation_id().replace(".", "_")

    def get_summary(self) -> str:
        """The first sentence of the route's docstring."""
        view: Any = self.view
        if view.action == "retrieve" and not get_doc(view.retrieve):
            return "One record"
        return " ".join(self.get_description().split()).partition(". ")[0].rstrip(".")

    def _is_list_view(self, serializer: Any = None) -> bool:
        """A GET on a resource without pages, such as health/, gives one object."""
        view: Any = self.view
        return view.pagination_class is not None and super()._is_list_view(serializer)

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        view: Any = self.view
        if operation := super().get_operation(*args, **kwargs):
            role = view.rule.role_for(self.method)
            operation["description"] = f"{operation.get('description', '')}\n\nLeast role: {role}.".strip()
            content = {"application/json": {"schema": {"$ref": "#/components/schemas/Errors"}}}
            for status, description in REFUSALS.items():
                operation["responses"].setdefault(status, {"description": description, "content": content})
            if view.action == "retrieve":
                operation["responses"]["304"] = {"description": "Not changed."}
        return operation


def add_shared_schemas(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    schemas = result["components"].setdefault("schemas", {})
    schemas["Errors"] = ERRORS
    for name, described in (("Document", Document), ("Result", ResultDict)):
        schema = TypeAdapter(described).json_schema(ref_template=f"#/components/schemas/{name}.{{model}}")
        schemas.update({f"{name}.{part}": inner for part, inner in schema.pop("$defs", {}).items()})
        schemas[name] = schema
    return result
