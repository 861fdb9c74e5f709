from labunc.calibrations.models.adoption import Adoption
from labunc.calibrations.models.calibration import (
    Calibration,
    Place,
    Point,
    Stage,
    Stages,
    Status,
    UsedStandard,
)
from labunc.calibrations.models.customer import Customer, Item
from labunc.calibrations.models.instrument_type import InstrumentType
from labunc.calibrations.models.procedure import (
    Condition,
    Kind,
    PlannedPoint,
    PointInput,
    Procedure,
    ProcedurePoint,
    ProcedureStandard,
    Rule,
    Temperature,
)
from labunc.calibrations.models.procedure_draft import ProcedureDraft
from labunc.calibrations.models.scope import CmcForm, ScopeLine
from labunc.calibrations.models.submission import PointEvaluation, Submission

__all__ = [
    "Adoption",
    "Calibration",
    "CmcForm",
    "Condition",
    "Customer",
    "InstrumentType",
    "Item",
    "Kind",
    "Place",
    "PlannedPoint",
    "Point",
    "PointEvaluation",
    "PointInput",
    "Procedure",
    "ProcedureDraft",
    "ProcedurePoint",
    "ProcedureStandard",
    "Rule",
    "ScopeLine",
    "Stage",
    "Stages",
    "Status",
    "Submission",
    "Temperature",
    "UsedStandard",
]
