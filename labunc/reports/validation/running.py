"""Runs the reference cases, and writes down what was found as plain data that can be stored."""

import json
import platform
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from engine.public.cases import reference
from labunc.core.discovery import app_modules
from labunc.core.hashing import sha256
from labunc.reports.record import versions


def run(progress: Callable[[float], None]) -> dict[str, Any]:
    cases: list[reference.Case | reference.CalibrationCase] = [*reference.load_cases(), *reference.load_calibrations()]
    found = []
    for done, case in enumerate(cases):
        progress(done / len(cases))
        found.append(_run_case(case))
    return {
        "holds": bool(found) and all(case["holds"] for case in found),
        "versions": versions() | {name: version(name) for name in ("Pint", "pydantic")},
        "platform": platform.platform(),
        "computer": platform.node(),
        "cases_hash": sha256(json.dumps([repr(case) for case in cases])),
        "cases": found,
    }


def doubtful_records() -> list[dict[str, str]]:
    """Return the stored records that this version finds fault with, from each app's `rechecking.py`."""
    return [record for module in app_modules("rechecking") for record in module.doubtful_records()]


def _run_case(case: reference.Case | reference.CalibrationCase) -> dict[str, Any]:
    about = {"name": case.name, "group": case.group, "origin": case.origin, "title": case.title}
    try:
        outcome = reference.run_case(case)
    except Exception as error:  # A damaged installation is what validation is there to find, and to report.
        return {**about, "holds": False, "checks": [], "error": f"{type(error).__name__}: {error}"}
    fields = ("at", "source", "relation", "expected", "tolerance", "obtained", "holds")
    checks = [{field: getattr(check, field) for field in fields} for check in outcome.checks]
    return {**about, "holds": outcome.holds, "checks": checks, "error": ""}
