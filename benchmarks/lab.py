"""A small lab, made through the services. It runs inside an installation, with Django set up."""

from datetime import timedelta

from django.utils import timezone

from labunc.accounts.models import User
from labunc.budgets import services as budgets
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, Procedure
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.work.services import drafts, readings, review
from labunc.certificates.services import issuing
from labunc.equipment.services import certificates, standards
from labunc.work.turns import drain
from tests.fixtures.calibrations import CONDITIONS, gauge_budget, gauge_procedure, readings_at
from tests.fixtures.equipment import PRESSURE
from tests.fixtures.server import PASSWORD


def _staff() -> tuple[User, User]:
    return User.objects.get(username="technician"), User.objects.get(username="reviewer")


def procedure(points: int) -> Procedure:
    """For a pressure gauge, at that many points from 0 to 20 bar, against a reference standard."""
    technician, reviewer = _staff()
    standard, today = standards.create(technician, code="REF-1", name="Reference gauge"), timezone.localdate()
    validity = {"calibrated_on": today - timedelta(100), "due_on": today + timedelta(100)}
    certificates.add(technician, standard, ranges=[PRESSURE], issuer="Example Institute", number="A-1", **validity)
    draft = gauge_budget(standard.pk, methods=None, monte_carlo={"trials": 250_000, "seed": 1})
    revision = budgets.freeze(technician, budgets.create(technician, draft))
    nominals = [{"nominal": f"{20 * point / points:.1f}"} for point in range(points)]
    return procedures.approve(reviewer, revision, **gauge_procedure(points=nominals))


def submitted(procedure: Procedure) -> Calibration:
    """A calibration that waits for its signature."""
    technician, _ = _staff()
    customer = customers.create_customer(technician, name="Example Works", address="2 Sample Road\nSampleton")
    item = customers.create_item(technician, customer, description="Pressure gauge", serial_number="SN-1")
    calibration = drafts.create(technician, procedure, item, conditions=CONDITIONS)
    points = [{"as_found": readings_at(point.nominal)} for point in procedure.points.all()]
    readings.enter(technician, calibration, points)
    review.submit(technician, calibration)
    drain("short")
    calibration.refresh_from_db()
    return calibration


def signing_pages(count: int, points: int) -> list[str]:
    """The addresses at which that many new calibrations can be signed."""
    followed = procedure(points)
    waiting = [submitted(followed) for _ in range(count)]
    return [f"/calibrations/{each.pk}/sign/?content={each.submissions.get().hash}" for each in waiting]


def first_certificate() -> None:
    calibration = submitted(procedure(3))
    issuing.issue(_staff()[1], calibration, content_hash=calibration.submissions.get().hash, password=PASSWORD)
