"""Procedure documents, records, and the tables that they give."""

from engine import library
from engine.procedure import (
    Calibrated,
    Procedure,
    Record,
    RecordedRow,
    TypePlan,
    calibrate,
    check_procedure,
    faults_of_plan,
    limits,
    plan,
    procedure_for,
    read_procedure,
    schema,
)
from engine.procedure.accreditation import beyond_scope
from engine.procedure.attached import WORDS, equations_of, reported_method, taken_by_name
from engine.procedure.departures import condition_limits, grouped
from engine.procedure.entries import read_check, read_entry
from engine.procedure.files import RecordFile, answer_of, calibrate_record, read_record, row_of, table_as_data
from engine.procedure.formulas.parser import Reference, is_formula, parse_formula
from engine.procedure.formulas.values import Amount
from engine.procedure.givens import Givens
from engine.procedure.headings import identifies, row_keys
from engine.procedure.limits import CELL_LENGTH, READINGS, ROWS, check_procedure_size
from engine.procedure.outcomes import SLIGHT, outcome_of
from engine.procedure.previews import first_result
from engine.procedure.record import STAGE_NAMES, STAGES, Stage
from engine.procedure.results import MOST_DIGITS
from engine.procedure.rounding import with_outcomes
from engine.procedure.schema import (
    LONGEST_KEY,
    ROLES_BY_NAME,
    RULE_NAMES,
    AttachedBudget,
    Column,
    Named,
    Parameter,
    Rule,
    Test,
)
from engine.procedure.specifications import Understood, specifications
from engine.procedure.structure import CONDITIONS, PARAMETERS
from engine.procedure.tables import (
    DECISIONS,
    Cell,
    Departure,
    Given,
    Heading,
    Outcome,
    Result,
    Row,
    StoredEvaluation,
    Table,
    decision_of,
    last_tables,
    worst,
)

__all__ = [
    "CELL_LENGTH",
    "CONDITIONS",
    "DECISIONS",
    "LONGEST_KEY",
    "MOST_DIGITS",
    "PARAMETERS",
    "READINGS",
    "ROLES_BY_NAME",
    "ROWS",
    "RULE_NAMES",
    "SLIGHT",
    "STAGES",
    "STAGE_NAMES",
    "WORDS",
    "Amount",
    "AttachedBudget",
    "Calibrated",
    "Cell",
    "Column",
    "Departure",
    "Given",
    "Givens",
    "Heading",
    "Named",
    "Outcome",
    "Parameter",
    "Procedure",
    "Record",
    "RecordFile",
    "RecordedRow",
    "Reference",
    "Result",
    "Row",
    "Rule",
    "Stage",
    "StoredEvaluation",
    "Table",
    "Test",
    "TypePlan",
    "Understood",
    "answer_of",
    "beyond_scope",
    "calibrate",
    "calibrate_record",
    "check_procedure",
    "check_procedure_size",
    "condition_limits",
    "decision_of",
    "equations_of",
    "faults_of_plan",
    "first_result",
    "grouped",
    "identifies",
    "is_formula",
    "last_tables",
    "library",
    "limits",
    "outcome_of",
    "parse_formula",
    "plan",
    "procedure_for",
    "read_check",
    "read_entry",
    "read_procedure",
    "read_record",
    "reported_method",
    "row_keys",
    "row_of",
    "schema",
    "specifications",
    "table_as_data",
    "taken_by_name",
    "with_outcomes",
    "worst",
]
