"""Procedures: from a calibration's readings to the tables and verdicts of its certificate.

`check_procedure` reads a procedure document, and `calibrate` works a `Record` through it.
"""

from engine.procedure.checking import check_procedure
from engine.procedure.plans import faults_of_plan, plan, procedure_for
from engine.procedure.reading import read_procedure
from engine.procedure.record import Record, RecordedRow, TypePlan
from engine.procedure.running import calibrate
from engine.procedure.schema import Procedure
from engine.procedure.tables import Calibrated, Table

__all__ = [
    "Calibrated",
    "Procedure",
    "Record",
    "RecordedRow",
    "Table",
    "TypePlan",
    "calibrate",
    "check_procedure",
    "faults_of_plan",
    "plan",
    "procedure_for",
    "read_procedure",
]
