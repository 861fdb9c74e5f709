"""Finds the changes between two OpenAPI schemas that would break a client written for the older."""

from collections import defaultdict
from dataclasses import dataclass, field

LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


@dataclass
class Place:
    """All that a schema says of one place in a request or an answer."""

    types: set = field(default_factory=set)
    values: set = field(default_factory=set)
    required: set = field(default_factory=set)
    bounds: dict = field(default_factory=dict)


def breaking_changes(old, new):
    (old_sent, old_answered), (sent, answered) = _places(old), _places(new)
    changes = [f"{name}: gone" for name in (old_sent | old_answered).keys() - (sent | answered).keys()]
    for name in old_sent.keys() & sent.keys():
        changes += [f"{name}: {change}" for change in _accepts_less(old_sent[name], sent[name])]
    for name in old_answered.keys() & answered.keys():
        before, now = old_answered[name], answered[name]
        changes += [f"{name}: may now lack {key}" for key in before.required - now.required]
        changes += [f"{name}: may now be {kind}" for kind in now.types - before.types if before.types]
    return sorted(changes)


def additions(old, new):
    (old_sent, old_answered), (sent, answered) = _places(old), _places(new)
    added = list((sent | answered).keys() - (old_sent | old_answered).keys())
    for name in old_sent.keys() & sent.keys():
        added += [f"{name}: takes {value}" for value in sent[name].values - old_sent[name].values]
    return sorted(added)


def _accepts_less(before, now):
    yield from (f"now requires {key}" for key in now.required - before.required)
    if now.types:
        yield from (f"no longer takes {kind}" for kind in (before.types or {"any type"}) - now.types)
    if now.values:
        yield from (f"no longer takes {value}" for value in (before.values or {"any value"}) - now.values)
    for name, bound in now.bounds.items():
        earlier = before.bounds.get(name)
        if earlier is None or (bound > earlier if name in LOWER_BOUNDS else bound < earlier):
            yield f"{name} is now {bound}"


def _places(openapi):
    sent, answered = defaultdict(Place), defaultdict(Place)

    def walk(places, name, schema, within=()):
        if not isinstance(schema, dict) or schema.get("$ref") in within:
            return
        if reference := schema.get("$ref"):
            walk(places, name, openapi["components"]["schemas"][reference.split("/")[-1]], (*within, reference))
        if kind := schema.get("properties", {}).get("kind", {}).get("const"):
            name = f"{name}({kind})"
        place = places[name]
        types = schema.get("type", [])
        place.types.update([types] if isinstance(types, str) else types)
        place.values.update(schema.get("enum", [schema["const"]] if "const" in schema else []))
        place.required.update(schema.get("required", []))
        place.bounds.update({key: schema[key] for key in (*LOWER_BOUNDS, *UPPER_BOUNDS) if key in schema})
        for variant in (*schema.get("anyOf", []), *schema.get("oneOf", []), *schema.get("allOf", [])):
            walk(places, name, variant, within)
        for key, inner in schema.get("properties", {}).items():
            walk(places, f"{name}.{key}", inner, within)
        walk(places, f"{name}[]", schema.get("items"), within)
        walk(places, f"{name}.*", schema.get("additionalProperties"), within)

    for path, operations in openapi["paths"].items():
        for method, operation in operations.items():
            call = f"{method.upper()} {path}"
            sent[f"{call} named {operation['operationId']}"] = Place()
            parameters = operation.get("parameters", [])
            required = [parameter["name"] for parameter in parameters if parameter.get("required")]
            body = operation.get("requestBody", {})
            sent[call].required.update(required, ["a body"] if body.get("required") else [])
            for parameter in parameters:
                walk(sent, f"{call} {parameter['in']} {parameter['name']}", parameter["schema"])
            for media, content in body.get("content", {}).items():
                walk(sent, f"{call} {media} body", content["schema"])
            for status, response in operation["responses"].items():
                answered[f"{call} {status}"] = Place()
                for media, content in response.get("content", {}).items():
                    walk(answered, f"{call} {status} {media}", content["schema"])
    return dict(sent), dict(answered)
