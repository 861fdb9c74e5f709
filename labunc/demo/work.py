"""Calibrations, each taken to another state by the services that the pages call."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from labunc.accounts.models import Lab, Role, User
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, Item, Procedure, Stage, Status
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work.services import drafts, readings, review
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates.models import Certificate
from labunc.certificates.services import issuing, withdrawing
from labunc.demo.data import load
from labunc.demo.equipment import adopt_procedures, approve_procedures, register_standards
from labunc.demo.people import SignIn
from labunc.equipment.models import Standard
from labunc.equipment.models import Status as StandardStatus
from labunc.equipment.services import standards
from labunc.work.models import Queue
from labunc.work.turns import drain


def fill(sign_ins: dict[Role, SignIn]) -> None:
    technician, reviewer, work = sign_ins[Role.TECHNICIAN].user, sign_ins[Role.REVIEWER], load("work")
    known = register_standards(technician)
    approved = approve_procedures(technician, reviewer.user, known)
    adopted, types = adopt_procedures(reviewer.user, known)
    owners = {
        key: customers.create_customer(technician, country_code="ZZ", **fields)
        for key, fields in work["customers"].items()
    }
    items = {
        key: customers.create_item(
            technician, owners[fields.pop("customer")], instrument_type=types.get(fields.pop("type", None)), **fields
        )
        for key, fields in work["items"].items()
    }
    bench = _Bench(technician, reviewer, known, approved | adopted, items)
    for job in work["calibrations"]:
        bench.take(bench.record(job), job)


@dataclass(frozen=True)
class _Bench:
    technician: User
    reviewer: SignIn
    standards: dict[str, Standard]
    procedures: dict[str, Procedure]
    items: dict[str, Item]

    def record(self, job: dict[str, Any]) -> Calibration:
        day = Lab.current().today() - timedelta(days=job["age"])
        procedure = self.procedures[job["procedure"]]
        room = f"22.{job['age'] % 10} ± 0.5", f"{41 + job['age']} ± 5"
        calibration = drafts.create(
            self.technician,
            procedure,
            self.items[job["item"]],
            performed_on=day,
            received_on=day - timedelta(days=2),
            item_condition="Clean and undamaged",
            conditions=dict(zip(design_of(procedure).conditions, room, strict=False)),
            substitutes={self.standards[a].pk: self.standards[b] for a, b in job.get("substitutes", {}).items()},
            **job.get("details", {}),
        )
        points: dict[tuple[str, int], dict[str, Any]] = {}
        for stage in Stage.values:
            for test, rows in job.get(stage, {}).items():
                for index, row in enumerate(rows):
                    typed = {name: text.split() for name, text in row.items()}
                    points.setdefault((test, index), {"test": test})[stage] = typed
        if points:
            readings.enter(self.technician, calibration, list(points.values()))
        return calibration

    def take(self, calibration: Calibration, job: dict[str, Any]) -> None:
        match job["until"]:
            case Status.CANCELLED:
                drafts.cancel(self.technician, calibration, job["reason"])
            case Status.SUBMITTED:
                self._submit(calibration)
            case Status.RETURNED:
                self._submit(calibration)
                review.return_to_author(self.reviewer.user, calibration, job["reason"])
            case Status.ISSUED:
                self._issue(calibration, annex=job.get("annex", False))
            case Status.AMENDED:
                self._issue(calibration)
                customers.update_item(self.technician, calibration.item, **job["corrected"])
                self._issue(start_amendment(self.technician, calibration, job["reason"]))
            case Status.WITHDRAWN:
                certificate = self._issue(calibration)
                for code in job["substitutes"].values():
                    faulty = self.standards[code]
                    standards.set_status(self.reviewer.user, faulty, StandardStatus.WITHDRAWN, reason=job["reason"])
                withdrawing.withdraw(self.reviewer.user, certificate, job["reason"])

    def _submit(self, calibration: Calibration) -> None:
        """The points are evaluated here, since no worker sees them before the whole demo is stored."""
        review.submit(self.technician, calibration)
        drain(Queue.SHORT)
        calibration.refresh_from_db()

    def _issue(self, calibration: Calibration, *, annex: bool = False) -> Certificate:
        self._submit(calibration)
        return issuing.issue(
            self.reviewer.user,
            calibration,
            content_hash=calibration.submissions.latest("id").hash,
            password=self.reviewer.password,
            annex=annex,
        )
