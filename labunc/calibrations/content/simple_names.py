"""What the test and the columns of a simple procedure are called."""

from collections.abc import Collection

MAIN = "main"
TITLE = "Results"
# By role.
LABELS = {
    "range": "Range",
    "nominal": "Nominal value",
    "resolution": "Resolution",
    "tolerance": "Tolerance",
    "budget_point": "Budget's point",
    "reference": "Reference value",
    "indication": "Indication",
    "error": "Error",
    "correction": "Correction",
    "value": "Measured value",
}
_COLUMNS = ("range", "nominal", "resolution", "tolerance", "budget_point", "reference", "indication", "result")


def column_names(read: Collection[str]) -> dict[str, str]:
    """Returns the name of each column that is not read. Those that are read have the names of the budget's inputs."""
    names = {}
    for usual in _COLUMNS:
        names[usual] = usual
        while names[usual] in read:
            names[usual] += "_"
    return names


def role_of(standard: int) -> str:
    """Returns the role of the standard with this id, which the budget names."""
    return f"standard_{standard}"
