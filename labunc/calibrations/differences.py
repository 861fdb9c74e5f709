"""What differs between two contents: an amendment and its original, or a submission and the one before."""

from collections.abc import Iterator
from typing import Any

from labunc.calibrations.content import Content, Difference, Row

_FACTS = {
    "lab": ("Laboratory", "name address accreditation_body accreditation_number"),
    "customer": ("Customer", "name address country_code contact email phone"),
    "item": ("Item", "description manufacturer model serial_number asset_number condition"),
    "procedure": ("Procedure", "code version"),
    "work": ("Work", "received_on performed_on performed_until performed_by due_on place address"),
    "decision_rule": ("Decision rule", "rule r specification"),
}
_TEXTS = ("reference", "adjustment", "deviations", "customer_data", "external_results", "opinions", "remarks")


def differences(old: Content, new: Content, *, readings: bool = False) -> list[Difference]:
    """Of all that a certificate prints, and with `readings` of those too."""
    before, after = dict(_statements(old, readings)), dict(_statements(new, readings))
    return [
        {"what": what, "before": before.get(what, ""), "after": after.get(what, "")}
        for what in after | before
        if before.get(what, "") != after.get(what, "")
    ]


def _statements(content: Any, readings: bool) -> Iterator[tuple[str, str]]:
    for part, (label, keys) in _FACTS.items():
        for key in keys.split():
            yield f"{label}, {key.replace('_', ' ')}", str((content[part] or {}).get(key) or "")
    for key in _TEXTS:
        yield key.replace("_", " ").capitalize(), content[key]
    for condition in content["conditions"]:
        spread = f" ± {condition['spread']}" if condition["spread"] else ""
        yield f"Condition, {condition['name']}", f"{condition['value']}{spread} {condition['unit']}".rstrip()
    for standard in content["standards"]:
        yield f"Standard {standard['code']}", ", ".join(f"certificate {c['number']}" for c in standard["certificates"])
    for results in content["results"]:
        for row in results["rows"]:
            what = f"{results['label']}, point {row['point']}"
            yield what, _row(row, content["quantity"]["label"].lower())
            for name, values in row["readings"].items() if readings else ():
                yield f"{what}, readings of {name}", "; ".join(values)


def _row(row: Row, label: str) -> str:
    limits = f"{row['lower'] or '−∞'} to {row['upper'] or '∞'}" if row["lower"] or row["upper"] else None
    parts = {
        "range": row["range"],
        "nominal": row["nominal"],
        "reference": row["reference"],
        "indication": row["indication"],
        label: row["value"],
        "U": row["U"],
        "k": row["k"],
        "tolerance": limits,
        "verdict": (row["decision"] or "").replace("_", " "),
        "within": "the accreditation" if row["accredited"] else None,
    }
    return "; ".join(f"{name} {value}" for name, value in parts.items() if value)
