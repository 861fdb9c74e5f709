"""Settle the decimal mark: by the number itself, then its column, then the file, and only then by a setting."""

from collections.abc import Iterable, Sequence

from labunc.exchange.errors import CounterMarkNeeded, DecimalMarkNeeded, quoted, refusal
from labunc.exchange.tables.cells import Cell, Kind

NAMES = {".": "point", ",": "comma"}


def marks_shown(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells prove: 20,1 proves a comma, and 10,002 nothing."""
    numbers = (cell for cell in cells if cell.kind is Kind.NUMBER)
    return {"." if cell.point else "," for cell in numbers if not (cell.point and cell.comma)}


def is_doubtful(cell: Cell) -> bool:
    return bool(cell.point and cell.comma and cell.point != cell.comma)


def column_mark(
    cells: Sequence[Cell], in_file: set[str], separator: str, decimal: str | None, *, alike: bool = True
) -> str:
    """The mark by which to read the column's doubtful cells. `alike` says that its numbers are of one size."""
    two_ways = next((cell for cell in cells if is_doubtful(cell) and "." in cell.text and "," in cell.text), None)
    if two_ways:
        shown = marks_shown(cells) or in_file or ({","} if separator == "semicolons" else set())
        if len(shown) == 1 or decimal:
            return shown.copy().pop() if len(shown) == 1 else str(decimal)
        raise CounterMarkNeeded.because(
            f"The comma in {quoted(two_ways.text)} could group the decimals, as a counter's does, or could be a "
            f"decimal comma: the number is {two_ways.point} or {two_ways.comma}. "
            "Say which decimal mark the file uses."
        )
    doubtful = {"," if "," in cell.text else ".": cell for cell in reversed(cells) if is_doubtful(cell)}
    if not doubtful:
        return "."
    shown = marks_shown(cells)
    if len(shown) == 1 and any("." in cell.text and "," in cell.text for cell in cells):
        return shown.pop()
    if len(shown | set(doubtful)) > 1:
        one = next(iter(doubtful.values()))
        other = next(cell for cell in cells if ("." if "," in one.text else ",") in cell.text)
        raise refusal(
            f"One column holds both {quoted(one.text)} and {quoted(other.text)}, so a comma or a point could be "
            "a decimal mark or could group thousands. Write them all with one decimal mark and no grouping."
        )
    ((sign, example),) = doubtful.items()
    if shown or in_file == {sign}:
        return sign
    if not in_file:
        if sign == "," and separator == "semicolons":
            return ","
        # A point is decimal unless something speaks against it, as 998 beside 1.002 does.
        beside_hundreds = alike and any(
            cell.point == cell.comma and cell.unit == example.unit and abs(cell.rough) >= 100 for cell in cells
        )
        if sign == "." and not beside_hundreds:
            return "."
    if decimal:
        return decimal
    raise DecimalMarkNeeded.because(
        f"The {NAMES[sign]} in {quoted(example.text)} could be a decimal {NAMES[sign]} or could group thousands: "
        f"the number is {example.point if sign == '.' else example.comma} or "
        f"{example.comma if sign == '.' else example.point}. Say which decimal mark the file uses."
    )


def plain(cell: Cell, mark: str) -> str:
    """The number in ASCII with a decimal point, its trailing zeros kept."""
    return str((cell.point or cell.comma) if mark == "." else (cell.comma or cell.point))
