"""The reference standards, and the procedures that draw on them."""

from datetime import timedelta
from typing import Any

from labunc.accounts.models import Lab, User
from labunc.budgets import services as budgets
from labunc.calibrations.library.services import adopt
from labunc.calibrations.models import InstrumentType, Procedure
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.scope import services as scope
from labunc.calibrations.types.services import create_type
from labunc.demo.data import load
from labunc.demo.papers import standard_certificate
from labunc.equipment.models import Standard
from labunc.equipment.services import certificates, standards

_ROOM = (
    {"name": "Temperature", "unit": "°C", "low": "20", "high": "26"},
    {"name": "Relative humidity", "unit": "%", "high": "70"},
)


def register_standards(technician: User) -> dict[str, Standard]:
    found, today = {}, Lab.current().today()
    for code, fields in load("standards").items():
        history = fields.pop("certificates")
        found[code] = standards.create(technician, code=code, **fields)
        for entry in history:
            day = today - timedelta(days=entry["age"])
            heading: dict[str, Any] = {
                "issuer": "National Institute of Nowhere",
                "number": f"NIN-{day.year}-{entry['age']:04d}",
                "traceability": "National measurement standards",
                "calibrated_on": day,
                "due_on": day + timedelta(days=365),
            }
            paper = standard_certificate(fields, heading, entry["ranges"])
            certificates.add(
                technician, found[code], ranges=entry["ranges"], pdf=(f"{heading['number']}.pdf", paper), **heading
            )
    return found


def approve_procedures(technician: User, reviewer: User, known: dict[str, Standard]) -> dict[str, Procedure]:
    found = {}
    for code, entry in load("procedures").items():
        for quantity in entry["budget"]["inputs"].values():
            for source in quantity["sources"]:
                if source["kind"] == "standard":
                    source["standard"] = known[source["standard"]].pk
        budget = budgets.create(technician, entry["budget"])
        revision = budgets.freeze(technician, budget, f"For procedure {code}")
        budgets.evaluate(technician, budget)
        line = scope.add_line(reviewer, **entry["scope_line"])
        found[code] = procedures.approve(
            reviewer, revision, code=code, scope=line.quantity, conditions=_ROOM, **entry["procedure"]
        )
    return found


def adopt_procedures(
    reviewer: User, known: dict[str, Standard]
) -> tuple[dict[str, Procedure], dict[str, InstrumentType]]:
    """Adopts and approves entries of the library, and returns them and their instrument types by their codes."""
    found, types = {}, {}
    for code, answers in load("library").items():
        quantities = {
            result: line if isinstance(line, str) else scope.add_line(reviewer, **line).quantity
            for result, line in answers["scope"].items()
        }
        adopt(
            reviewer,
            answers["entry"],
            code=code,
            standards={role: known[name] for role, name in answers["standards"].items()},
            parameters=answers.get("parameters"),
            scope=quantities,
            approve=True,
        )
        found[code] = Procedure.objects.get(code=code)
        if "type" in answers:
            types[code] = create_type(reviewer, found[code], **answers["type"])
    return found, types
