"""What differs between two contents: an amendment and its original, or a submission and the one before."""

from collections.abc import Iterator
from typing import Any

from engine.reporting.cmc import is_about_95
from engine.reporting.comparison import METHOD_NAMES
from engine.working import percent
from labunc.calibrations.content.format import Content, Difference, Row, StandardFacts

_FACTS = {
    "lab": ("Laboratory", "name address country_code email phone accreditation_body accreditation_number decimal_mark"),
    "customer": ("Customer", "name address country_code contact email phone"),
    "item": ("Item", "description manufacturer model serial_number asset_number condition"),
    "procedure": ("Procedure", "code version title method"),
    "work": ("Work", "received_on performed_on performed_until performed_by due_on place address"),
    "quantity": ("Measurand", "definition"),
    "decision_rule": ("Decision rule", "rule r specification"),
}
_TEXTS = (
    *("reference", "traceability", "adjustment", "deviations"),
    *("customer_data", "external_results", "opinions", "remarks"),
)
_OF_A_CERTIFICATE = {
    "number": "certificate",
    "issuer": "issued by",
    "calibrated_on": "calibrated on",
    "due_on": "due on",
    "traceability": "traceability",
}


def differences(old: Content, new: Content, *, readings: bool = False) -> list[Difference]:
    """Of all that a certificate prints, and with `readings` of those too."""
    before, after = dict(_statements(old, readings)), dict(_statements(new, readings))
    was, now = dict(_rows(old)), dict(_rows(new))
    for what in now | was:
        both = was.get(what, {}), now.get(what, {})
        before[what], after[what] = _unlike(*both), _unlike(*reversed(both))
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
    for results in content["results"] if readings else ():
        for row in results["rows"]:
            for name, values in row["readings"].items():
                yield f"{results['label']}, point {row['point']}, readings of {name}", "; ".join(values)


def _rows(content: Content) -> Iterator[tuple[str, dict[str, str]]]:
    """Yield the rows of the tables of standards and of results, each with what it states by name."""
    for standard in content["standards"]:
        yield f"Standard {standard['code']}", _particulars(standard)
    for results in content["results"]:
        for row in results["rows"]:
            yield f"{results['label']}, point {row['point']}", _figures(row, content["quantity"]["label"].lower())


def _unlike(figures: dict[str, str], others: dict[str, str]) -> str:
    """Those figures of a row that the other lacks, so that a reader need not hunt for the one that changed."""
    return "; ".join(f"{name} {value}" for name, value in figures.items() if others.get(name) != value)


def _particulars(standard: StandardFacts) -> dict[str, str]:
    facts: Any = standard
    parts = {key.replace("_", " "): facts[key] for key in ("name", "manufacturer", "model", "serial_number")}
    for key, name in _OF_A_CERTIFICATE.items():
        parts[name] = ", ".join(filter(None, (certificate[key] for certificate in facts["certificates"])))
    return {name: value for name, value in parts.items() if value}


def _figures(row: Row, label: str) -> dict[str, str]:
    limits = f"{row['lower'] or '−∞'} to {row['upper'] or '∞'}" if row["lower"] or row["upper"] else None
    interval, finer = row["interval"], row["unrounded"]
    counts = {name: len(values) for name, values in row["readings"].items() if len(values) > 1}
    parts = {
        "range": row["range"],
        "nominal": row["nominal"],
        "reference": row["reference"],
        "indication": row["indication"],
        label: row["value"],
        "U": row["U"],
        "k": row["k"],
        "p": percent(row["p"], 8) if row["p"] and not is_about_95(row["p"]) else None,
        "coverage interval": f"{interval['low']} to {interval['high']} ({interval['kind']})" if interval else None,
        "by": METHOD_NAMES[row["method"]] if row["method"] != "gum" else None,
        "raised to": "the CMC" if row["cmc_applied"] else None,
        **{f"{name} from": f"{count} readings" for name, count in counts.items()},
        "tolerance": limits,
        "verdict": (row["decision"] or "").replace("_", " "),
        "before rounding": f"{finer['value']} with U {finer['U']}" if finer else None,
        "within": "the accreditation" if row["accredited"] else None,
    }
    return {name: value if name == "range" else value.replace("-", "−") for name, value in parts.items() if value}
