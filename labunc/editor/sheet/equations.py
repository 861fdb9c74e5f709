"""What a sheet's equations say. One that does not parse counts as it last did."""

from engine.public.errors import Fault
from engine.public.expressions import NAME, REFERENCE_FUNCTIONS, Name, Node, curves_in, names_in, parse_equation
from labunc.editor.sheet.rows import Kind, Row, Sheet

MEASURAND, INTERMEDIATE = "measurand", "intermediate"


def parses(text: str) -> bool:
    try:
        parse_equation(text)
    except Fault:
        return False
    return True


def left_side(text: str) -> str:
    name, equals, _ = text.partition("=")
    return name.strip() if equals and NAME.fullmatch(name.strip()) else ""


def _trees(sheet: Sheet) -> list[Node]:
    return [parse_equation(row["_settled"]).tree for row in sheet.all(Kind.EQUATION) if parses(row["_settled"])]


def used_names(sheet: Sheet, *, constants: bool = False) -> list[str]:
    return list(dict.fromkeys(name for tree in _trees(sheet) for name in names_in(tree, constants=constants)))


def curves_of(row: Row) -> list[str]:
    """Returns the names that the equation calls and that only a curve can have."""
    called = curves_in(parse_equation(row["text"]).tree) if parses(row["text"]) else []
    return [name for name in called if name not in REFERENCE_FUNCTIONS]


def wanted_inputs(sheet: Sheet, *, constants: bool = False) -> list[str]:
    defined = {row.name for row in sheet.all(Kind.EQUATION)}
    return [name for name in used_names(sheet, constants=constants) if name not in defined]


def final_names(sheet: Sheet) -> list[str]:
    """The results that no equation goes on to use or, in a cycle, the last."""
    used = set(used_names(sheet, constants=True))
    names = [row.name for row in sheet.all(Kind.EQUATION) if row.name]
    return [name for name in names if name not in used] or names[-1:]


def measurands(sheet: Sheet) -> list[Row]:
    """The equations whose results are reported, in the order of the report."""
    usual = final_names(sheet)
    rows = [
        row
        for row in sheet.all(Kind.EQUATION)
        if row["role"] == MEASURAND or (not row["role"] and (row.name in usual or not row.name or _has_limits(row)))
    ]
    return sorted(rows, key=lambda row: (not row["_rank"], row["_rank"].zfill(6)))


def _has_limits(row: Row) -> bool:
    return any(key.startswith(("tolerance.", "cmc", "uncorrected")) for key in row.filled)


def is_identity(sheet: Sheet) -> bool:
    """Whether the whole model is `y = x`, which is how a budget with no equation is written."""
    trees, inputs = _trees(sheet), sheet.all(Kind.INPUT)
    if not (len(sheet.all(Kind.EQUATION)) == len(trees) == len(inputs) == 1):
        return False
    return isinstance(trees[0], Name) and trees[0].name == inputs[0].name
