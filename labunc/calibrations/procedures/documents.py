"""Every approved procedure as a procedure document, which is all that the rest of labunc works from."""

import json
from typing import Any

from engine.public.procedures import Procedure as Design
from engine.public.procedures import read_procedure
from labunc.budgets.resolving import standards_in
from labunc.calibrations.content.simple_names import role_of
from labunc.calibrations.models import Procedure
from labunc.calibrations.procedures.simple.document import simple_document
from labunc.core.hashing import sha256


def document_of(procedure: Procedure) -> dict[str, Any]:
    """Returns the document as plain data, as it is exported."""
    if procedure.is_simple:
        inputs, conditions, points = procedure.inputs.all(), procedure.conditions.all(), procedure.points.all()
        return simple_document(procedure, list(inputs), list(conditions), list(points))
    document: dict[str, Any] = json.loads(procedure.document_text)
    return document


def design_of(procedure: Procedure) -> Design:
    """Returns the document as the engine takes it. It is read once for each instance of the model."""
    if "_design" not in vars(procedure):
        vars(procedure)["_design"] = read_procedure(document_of(procedure))
    design: Design = vars(procedure)["_design"]
    return design


def standards_of(procedure: Procedure) -> dict[str, int]:
    """Returns the id of the standard that the procedure names for each role."""
    if procedure.revision:
        return {role_of(key): key for key in standards_in(procedure.revision.draft)}
    return dict(procedure.standards.values_list("role", "standard_id"))


def hash_of(procedure: Procedure) -> str:
    return procedure.revision.hash if procedure.revision else sha256(procedure.document_text)
