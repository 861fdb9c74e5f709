"""The sheets that hold what the budget states: inputs, sources, readings and correlations."""

import math
from dataclasses import dataclass
from itertools import combinations

from engine.public.budgets import Assessed, Budget, Quantity, Readings, centred
from engine.public.units import pretty_unit
from labunc.exchange.workbook.sheet import Book, Content, Given, Live, Ref, Sheet, Text

BASES = {"declared": "Declared", "paired": "Paired readings", "curve": "The curve's fit"}


@dataclass
class Source:
    """One term of the budget. `u` times `weight` is its deviation in the unit of `variable`."""

    variable: str
    name: str
    distribution: str
    unit: str
    u: Ref
    weight: Ref
    dof: Ref


@dataclass
class Pair:
    first: int
    second: int
    r: Ref


def write_readings(book: Book, budget: Budget) -> dict[int, Ref]:
    """The range that holds each term's readings, with their mean as its value."""
    found = {
        row.terms[0]: source.numbers(source.unit or budget.quantities[row.input].entry.unit)
        for row in budget.rows
        if row.assessed and isinstance(source := row.assessed.source, Readings) and source.values
    }
    if not found:
        return {}
    sheet = Sheet(book, "Readings", [22] * len(found))
    sheet.headings(*(budget.terms[term].label for term in found))
    sheet.sheet.freeze_panes(1, 0)
    for column, readings in enumerate(found.values()):
        for row, reading in enumerate(readings, 1):
            sheet.put(row, column, Given(reading))
    return {
        term: Ref(sheet.name, 1, column, centred(readings)[0], len(readings))
        for column, (term, readings) in enumerate(found.items())
    }


def write_inputs(sheet: Sheet, budget: Budget, readings: dict[int, Ref]) -> dict[str, Ref]:
    """The cell of each input's value, and of each coefficient of a curve."""
    corrected = any(quantity.value != quantity.estimate for quantity in budget.quantities.values())
    sheet.headings("Input", "Value", "Unit", *(("Correction", "Corrected") if corrected else ()), "Description")
    values = {}
    for name, quantity in budget.quantities.items():
        means = [readings[row.terms[0]] for row in budget.rows if row.input == name and row.terms[0] in readings]
        sums: list[Content] = []
        if corrected:
            sums = [
                Given(quantity.value - quantity.estimate),
                Live(f"{sheet.at(1)}+{sheet.at(3)}", quantity.value, "value"),
            ]
        unit = Text(pretty_unit(quantity.entry.unit), "unit")
        cells = sheet.add(name, _estimate(quantity, means), unit, *sums, Text(quantity.entry.description, "unit"))
        values[name] = cells[4 if corrected else 1]
    for curve, names in budget.model.coefficients.items():
        fit = budget.fits[curve]
        for power, name in zip(fit.exponents, names, strict=True):
            about = f"Of z^{power} in the curve {curve}, with z = (x − {fit.centre:.12g})/{fit.span:g}"
            gap = [None] * (3 if corrected else 1)
            values[name] = sheet.add(name, Given(budget.values[name]), *gap, Text(about, "unit"))[1]
    return values


def _estimate(quantity: Quantity, means: list[Ref]) -> Content:
    mean = next((mean for mean in means if quantity.entry.value is None and mean.value == quantity.estimate), None)
    return Live(f"AVERAGE({mean})", mean.value, "value") if mean else Given(quantity.estimate)


def write_sources(sheet: Sheet, budget: Budget, readings: dict[int, Ref]) -> list[Source]:
    sheet.add(Text("Sources of uncertainty", "title"))
    sheet.remarks("u = size/divisor. A size that was stated as a part of a value is a plain number here.")
    sheet.headings("Input", "Source", "Type", "Distribution", "Size", "Divisor", "u", "Unit", "Own sensitivity", "ν")
    sheet.sheet.freeze_panes(sheet.row, 0)
    sources = []
    for row in budget.rows:
        for index in row.terms:
            term, assessed = budget.terms[index], row.assessed
            size, divisor = _size(assessed, readings.get(index)) if assessed else (Given(term.u), Given(1))
            u = Live(f"{sheet.at(4)}/{sheet.at(5)}", assessed.assessment.u if assessed else term.u)
            kind = assessed.type if assessed else "A" if math.isfinite(term.dof) else "B"
            unit, weight = (assessed.unit, assessed.weight) if assessed else ("", 1)
            labels = (term.variable, row.source, kind, term.distribution.label)
            cells = sheet.add(*labels, size, divisor, u, Text(unit, "unit"), Given(weight), Given(term.dof))
            sources.append(Source(term.variable, row.source, labels[3], unit, cells[6], cells[8], cells[9]))
    return sources


def _size(assessed: Assessed, readings: Ref | None) -> tuple[Content, Content]:
    found, source = assessed.assessment, assessed.source
    if not found.divisor:
        return Given(found.u), Given(1)
    from_readings = readings and isinstance(source, Readings) and source.s is None
    size = Live(f"STDEV({readings})", found.size) if from_readings else Given(found.size)
    square = round(found.divisor**2)
    is_root = not float(found.divisor).is_integer() and math.isclose(found.divisor**2, square, rel_tol=1e-13)
    return size, Live(f"SQRT({square})", found.divisor) if is_root else Given(found.divisor)


def write_correlations(book: Book, budget: Budget, readings: dict[int, Ref]) -> list[Pair]:
    if len(budget.groups) == len(budget.terms):
        return []
    sheet = Sheet(book, "Correlations", [34, 34, 14, 18])
    sheet.add(Text("Correlations", "title"))
    sheet.remarks("Sources that are not listed together are uncorrelated.")
    sheet.headings("Source", "And", "r", "Basis")
    pairs = []
    for group in budget.groups:
        for (i, first), (j, second) in combinations(enumerate(group.terms), 2):
            one, other = budget.terms[first], budget.terms[second]
            r = float(group.correlation[i, j]) * one.sign * other.sign
            content: Content = Given(r)
            if group.kind == "paired" and one.u and other.u:
                content = Live(f"CORREL({readings[first]},{readings[second]})", r)
            elif not r:
                continue
            names = [term.label if "/" in term.label else term.variable for term in (one, other)]
            pairs.append(Pair(first, second, sheet.add(*names, content, Text(BASES[group.kind], "value"))[2]))
    return pairs
