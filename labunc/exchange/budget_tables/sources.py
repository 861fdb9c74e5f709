"""One row of a budget table as a source with the same standard uncertainty."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, NamedTuple

from engine.public.errors import Fault
from labunc.exchange.budget_tables.figures import Figure, Figures, bare
from labunc.exchange.budget_tables.roles import FULL_WIDTH
from labunc.exchange.errors import quoted
from labunc.exchange.readings.words import simplified
from labunc.exchange.tables.cells import Cell, Kind, read_cell
from labunc.exchange.tables.units import spelled

SHAPES = {
    "rectangular": r"r$|rect|rechteck|uniform|gleich|square",
    "triangular": r"tri|dreieck",
    "arcsine": r"u$|u ?(?:shape|form)|arc ?sin|en u",
    "normal": r"n$|norm|expanded|gau(?:ss|ß)|student|t (?:dist|vert)",
    "resolution": r"resol|aufl",
}
# For each kind: the key of its size, and the divisor that takes that to u.
KINDS = {
    "rectangular": ("half_width", math.sqrt(3)),
    "triangular": ("half_width", math.sqrt(6)),
    "arcsine": ("half_width", math.sqrt(2)),
    "resolution": ("step", math.sqrt(12)),
    "normal": ("u", 1.0),
}
INFINITE = re.compile(r"(?i)∞|inf\w*\.?|unendlich|oo|large")
SIZES = ("value", "u", "contribution")


class Headings(NamedTuple):
    """What the headings say for every row: the unit of each role, and the heading of the values, as in `U (k = 2)`."""

    units: dict[str, str]
    of_values: str


@dataclass
class Line:
    """A row as it was understood. `keys` are the source's own, with `size_key` the one that holds `size`.

    `stated_u` and `stated` are the standard uncertainty and the contribution that the table itself worked out.
    """

    name: str
    keys: dict[str, Any]
    size_key: str
    size: str
    unit: str
    divisor: float
    sensitivity: Figure | None
    stated_u: Figure | None
    stated: Figure | None

    @property
    def u(self) -> float:
        return float(self.size) / self.divisor

    @property
    def dof(self) -> float | None:
        return self.keys["n"] - 1 if "n" in self.keys else float(self.keys["dof"]) if "dof" in self.keys else None

    @property
    def contribution(self) -> float:
        return self.u * abs(self.sensitivity.value if self.sensitivity else 1)


def read_line(cells: Mapping[str, Cell], headings: Headings, figures: Figures, remark: Callable[[str], None]) -> Line:
    """Return the row's source, sized by its value, or else by its u, or else by its contribution. Raises Fault."""
    for role in SIZES:
        if size := figures.read(cells[role], "standard uncertainty" if role == "u" else role):
            break
    else:
        raise Fault("it has neither a value nor a standard uncertainty.")
    if size.value < 0 and role != "contribution":
        remark("the minus sign of its size was dropped.")
    divisor = _divisor(cells, headings.of_values, figures) if role == "value" else Figure("1")
    dof = _dof(cells["dof"], figures)
    kind = _kind(_shape(cells["distribution"], divisor, remark), divisor)
    keys: dict[str, Any] = {"kind": kind}
    text, (size_key, usual) = size.text.lstrip("-"), KINDS[kind]
    if divisor is None and kind == "normal":
        remark("it gives no divisor, so its value was taken for a standard uncertainty.")
    elif divisor and kind == "normal" and divisor.value != 1:
        n, usual = round(divisor.value**2), divisor.value
        if dof and dof.value == n - 1 and (usual == math.sqrt(n) or _is_root(divisor, math.sqrt(n))):
            keys, size_key, usual, dof = {"kind": "readings", "n": n}, "s", math.sqrt(n), None
        else:
            keys, size_key = {"kind": "certificate", "k": divisor.text}, "U"
    elif divisor and kind != "normal" and not _is_root(divisor, usual):
        text = f"{float(text) / divisor.value * usual:.12g}"
        if role == "value":
            remark(
                f"{divisor.value:g} is not the divisor of a {kind} distribution. Its u is kept, and its limit changed."
            )
    elif role == "value" and size_key == "half_width" and FULL_WIDTH.search(headings.of_values):
        text = f"{float(text) / 2:.12g}"
        remark(f"its value was halved, as {quoted(headings.of_values)} is a full width.")
    if dof:
        keys["dof"] = dof.text
    if found := re.fullmatch(r"(?:typ[eo]? )?([ab])", simplified(cells["type"].text)):
        keys["type"] = found[1].upper()
    if cells["note"].text:
        keys["note"] = cells["note"].text
    in_column = spelled(cells["unit"].text) if cells["unit"].kind is not Kind.EMPTY else ""
    in_heading = headings.units.get(role, "")
    if role == "contribution":
        unit, sensitivity = size.unit or in_heading or in_column, None
    else:
        unit, sensitivity = size.unit or in_column or in_heading, figures.read(cells["sensitivity"], "sensitivity")
    if sensitivity and not sensitivity.unit:
        sensitivity = sensitivity._replace(unit=headings.units.get("sensitivity", ""))
    stated = (_stated(cells[each], headings.units.get(each, ""), figures) for each in ("u", "contribution"))
    return Line(cells["source"].text, keys, size_key, text, unit, usual, sensitivity, *stated)


def _stated(cell: Cell, unit: str, figures: Figures) -> Figure | None:
    figure = figures.read(cell, "") if bare(cell).kind is Kind.NUMBER else None
    return figure and figure._replace(unit=figure.unit or unit)


def _divisor(cells: Mapping[str, Cell], heading: str, figures: Figures) -> Figure | None:
    """From its column, from a distribution such as `Normal, k = 2`, or from a heading such as `U (k = 2)`."""
    divisor, described = figures.read(cells["divisor"], "divisor"), cells["distribution"].text
    if re.fullmatch(r"(?i)|n|norm\w*|gau\w*", described):
        described += f" {heading}"
    if divisor is None and (
        found := re.search(r"(?i)k ?= ?(\d+(?:[.,]\d+)?)|(\d(?:[.,]\d+)?) ?(?:σ|s\b|sigma)", described)
    ):
        divisor = Figure((found[1] or found[2]).replace(",", "."))
    if (
        divisor is None
        and re.search(r"(?i)norm|gau", described)
        and (found := re.search(r"\b([5-9]\d(?:[.,]\d{1,4})?) ?%", described))
    ):
        divisor = Figure(f"{NormalDist().inv_cdf(0.5 + float(found[1].replace(',', '.')) / 200):.4g}")
    if divisor and divisor.value <= 0:
        raise Fault("the divisor must be greater than zero.")
    return divisor


def _dof(cell: Cell, figures: Figures) -> Figure | None:
    if INFINITE.fullmatch(cell.text):
        return None
    dof = figures.read(read_cell(cell.text[1:]) if cell.text.startswith(">") else cell, "ν")
    if dof and dof.value < 0.1:
        raise Fault("the degrees of freedom must be at least 0.1, or ∞.")
    return dof if dof and dof.value < 1e9 else None


def _shape(cell: Cell, divisor: Figure | None, remark: Callable[[str], None]) -> str | None:
    word = re.sub(r"^(?:typ[eo]? )?[ab] ", "", simplified(cell.text))
    if word == "t":
        return "triangular" if divisor and _is_root(divisor, math.sqrt(6)) else _shape_of_t(divisor)
    if (shape := next((shape for shape, pattern in SHAPES.items() if re.match(pattern, word)), None)) or not word:
        return shape
    if divisor is None:
        raise Fault(
            f"{quoted(cell.text)} is not a known distribution: give its divisor, or write normal, rectangular, "
            "triangular or U-shaped."
        )
    remark(f"its distribution, {quoted(cell.text)}, is not carried over. Its u is kept.")
    return None


def _shape_of_t(divisor: Figure | None) -> str:
    if divisor is None:
        raise Fault("“T” could be triangular or Student's t: write it out, or give the divisor.")
    return "normal"


def _kind(shape: str | None, divisor: Figure | None) -> str:
    by_divisor = next((kind for kind, (_, usual) in KINDS.items() if divisor and _is_root(divisor, usual)), None)
    if {shape, by_divisor} == {"rectangular", "resolution"}:
        return str(by_divisor)
    return shape or by_divisor or "normal"


def _is_root(divisor: Figure, root: float) -> bool:
    """Whether the divisor is that root, exactly or rounded as 1.73 is; 2 is no rounded √3."""
    return divisor.could_be(root) and math.isclose(divisor.value, root, rel_tol=0.005)
