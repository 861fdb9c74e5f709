"""The DCC's measurement results. Each table is a list of columns, labelled with the certificate's point numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from engine.public.procedures import STAGE_NAMES, Cell, Given, Heading, Outcome, Row
from labunc.calibrations.content.format import Content, names_accreditation
from labunc.calibrations.content.printing import PrintedTable, given_text, tur_text
from labunc.calibrations.content.shown import Shown
from labunc.certificates.dcc.elements import Element, dcc, name, si, text
from labunc.certificates.dcc.units import Form, forms_of
from labunc.certificates.document.result_notes import is_simple
from labunc.certificates.document.sections import TestSection
from labunc.reports.numbers import Numbers

CONFORMITY = {
    "pass": "pass",
    "conditional_pass": "conditionalPass",
    "conditional_fail": "conditionalFail",
    "fail": "fail",
}
# By a column's role. A correction has the opposite sign to an error, so it must not pass for one.
_REF_TYPES = {
    "nominal": "basic_nominalValue",
    "reference": "basic_referenceValue",
    "indication": "basic_measuredValue",
    "error": "basic_measurementError",
    "correction": "labunc_correction",
    "value": "basic_measuredValue",
}
_RAISED = {
    "cmc": "U is the laboratory’s calibration and measurement capability (CMC).",
    "floor": "U is the least uncertainty that the procedure allows.",
}

# The cells of one column in the rows of one list, or one figure.
Cells = Sequence[Shown]


def stated_cells(printed: PrintedTable) -> list[Shown]:
    """Returns the cells that the DCC holds, row by row and then the figures: those printed, and the nominal values."""
    names = {each.heading.name for each in printed.shown}
    return [
        Shown(printed.table, row, heading)
        for row, heading, cell in printed.table.cells()
        if cell.texts and (heading.name in names or heading.role == "nominal")
    ]


def measurement_result(
    content: Content, section: TestSection, printed: PrintedTable, methods: Sequence[Element], equipment: Element
) -> Element:
    """Returns one test at one stage."""
    table, stage = printed.table, STAGE_NAMES[printed.table.stage]
    lists: dict[object, list[Cells]] = {}
    figures = []
    for row, found in groupby(stated_cells(printed), lambda each: each.row):
        cells = list(found)
        if row:
            lists.setdefault((_list_name(row, cells), *map(_shape, cells)), []).append(cells)
        else:
            figures = [quantity for each in cells for quantity in _quantities(content, [each])]
    data = dcc("data", *(_list_of(content, rows) for rows in lists.values()), *figures)
    title = table.columns[-1].label if is_simple(table) else table.title
    description = text("description", section.note, *section.explanations, *section.not_included)
    return dcc(
        "measurementResult",
        name(stage if is_simple(table) else f"{table.title}, {stage.lower()}"),
        dcc("usedMethods", *methods),
        equipment,
        dcc("influenceConditions", *map(_condition, content["conditions"]), _adjustment(content, printed)),
        dcc("results", dcc("result", name(title), description, data if data is not None else _nothing())),
    )


def _nothing() -> Element:
    return dcc("data", text("text", "This test has no figures of its own on the certificate."))


def _list_name(row: Row, cells: Cells) -> str:
    """Returns the row's range, and any standard that it has of its own."""
    own = f"Own standard: {', '.join(row.standards.values())}" if row.standards else ""
    return ". ".join(filter(None, [*(each.cell.text for each in cells if _is_range(each)), own]))


def _is_range(shown: Shown) -> bool:
    return shown.heading.role == "range" and not shown.cell.values


def _shape(shown: Shown) -> object:
    """Rows share a list if their cells are alike in these, since a list can have no gaps."""
    cell, result = shown.cell, shown.cell.result
    judged = cell.lower is None, cell.upper is None, cell.decision is None
    stated = result and (
        bool(result.scope_line),
        _has_factor(result.outcome),
        result.outcome.u is None,
        result.outcome.tur is None,
        _bands_overlap(cell),
    )
    return shown.heading.name, shown.unit, len(cell.values), judged, stated


def _bands_overlap(cell: Cell) -> bool:
    """Then no value is accepted, and there are no acceptance limits to state."""
    lower, upper = (cell.result and cell.result.outcome.acceptance) or (None, None)
    return lower is not None and upper is not None and lower > upper


def _has_factor(outcome: Outcome) -> bool:
    """D-SI's expanded uncertainty is symmetric, with a k of at least 1."""
    return outcome.interval is None and outcome.k is not None and Decimal(outcome.k) >= 1


def _outcome(shown: Shown) -> Outcome:
    assert shown.cell.result
    return shown.cell.result.outcome


def _list_of(content: Content, rows: Sequence[Cells]) -> Element:
    first, row = rows[0], rows[0][0].row
    assert row
    columns = [column for column in zip(*rows, strict=True) if not _is_range(column[0])]
    quantities = [each for column in columns for each in _quantities(content, column)]
    if not quantities:
        return None
    # It is said once for the list where that has one result.
    results = [each for each in first if each.cell.result]
    scope = _accreditation(content, results[0]) if len(results) == 1 else None
    return dcc("list", name(_list_name(row, first)), *quantities, dcc("measurementMetaData", scope))


def _accreditation(content: Content, shown: Shown) -> Element:
    if not (shown.cell.result and names_accreditation(content)):
        return None
    words = "Accredited" if shown.cell.result.scope_line else "Not accredited: outside the laboratory’s scope"
    return dcc("metaData", name("Accreditation"), text("declaration", words))


def _quantities(content: Content, cells: Cells) -> Iterator[Element]:
    """Yields a column as a quantity for each of its values, and what has to stand beside it."""
    first, heading = cells[0], cells[0].heading
    if not first.cell.values:
        yield _words(cells)
        return
    forms, count = _forms(heading, first.unit), len(first.cell.values)
    kind = {"refType": _REF_TYPES[heading.role]} if heading.role in _REF_TYPES else {}
    is_one_of_several = not first.row or sum(bool(cell.result) for cell in first.row.cells.values()) > 1
    for index in range(count):
        values = _numbers(cells, [each.values[index] for each in cells], forms, lambda form: _uncertainty(cells, form))
        about = (_conformity(cells, index, forms), _accreditation(content, first) if is_one_of_several else None)
        label = name(f"{heading.label} {index + 1}" if count > 1 else heading.label)
        yield dcc("quantity", label, _remarks(cells), values, dcc("measurementMetaData", *about), **kind)
    if count > 1 and heading.role in ("reference", "indication"):
        yield dcc("quantity", name(f"{heading.label}, mean"), _numbers(cells, [each.mean for each in cells], forms))
    if not first.cell.result:
        return
    if not _has_factor(_outcome(first)) and _outcome(first).u is None:
        # D-SI has no interval without a standard uncertainty.
        for side, end in enumerate(("Lower", "Upper")):
            column = _numbers(cells, [each.ends[side] for each in cells], forms)
            yield dcc("quantity", name(f"{end} end of the coverage interval"), column)
    if heading.tur and _outcome(first).tur is not None:
        ratios = [tur_text(_outcome(each).tur or 0) for each in cells]
        yield dcc("quantity", name("Test uncertainty ratio"), _numbers(cells, ratios, forms_of("")))


def _forms(heading: Heading, unit: str) -> list[Form]:
    return forms_of(unit, difference=heading.difference or heading.role in ("error", "correction"))


def _labelled(shown: Shown, words: str) -> str:
    return f"{shown.row.number}: {words}" if shown.row and words else words


def _remarks(cells: Cells) -> Element:
    """Returns the pieces of each load, and what each U was raised to."""

    def remark(shown: Shown) -> str:
        raised = shown.cell.result and shown.cell.result.raised_to
        return _RAISED[raised] if raised else " + ".join(shown.pieces)

    return text("description", *(_labelled(each, remark(each)) for each in cells))


def _words(cells: Cells) -> Element:
    """Returns a column of text or of checks, with a line for each point."""
    is_check = cells[0].heading.kind == "check"

    def words(cell: Cell) -> str:
        return "; ".join(filter(None, [cell.text.replace("_", " ") if is_check else cell.text, *cell.texts[1:]]))

    lines = text("noQuantity", *(_labelled(each, words(each.cell)) for each in cells))
    return dcc("quantity", name(cells[0].heading.label), lines, dcc("measurementMetaData", _conformity(cells, 0, [])))


def _uncertainty(cells: Cells, form: Form) -> Element:
    if not cells[0].cell.result:
        return None
    first = _outcome(cells[0])
    coverage = _list("coverageProbability", (f"{Decimal(str(_outcome(each).p)):f}" for each in cells))
    if _has_factor(first):
        stated = si(
            "expandedMUXMLList",
            _list("valueExpandedMU", (form.size(each.moved(_outcome(each).U)) for each in cells)),
            _list("coverageFactor", (str(_outcome(each).k) for each in cells)),
            coverage,
        )
    elif first.u is None:
        return None
    else:
        stated = si(
            "coverageIntervalMUXMLList",
            _list("valueStandardMU", (form.size(each.moved(f"{_outcome(each).u:.2g}")) for each in cells)),
            _list("intervalMin", (form.value(each.ends[0]) for each in cells)),
            _list("intervalMax", (form.value(each.ends[1]) for each in cells)),
            coverage,
        )
    return si("measurementUncertaintyUnivariateXMLList", stated)


def _conformity(cells: Cells, index: int, forms: Sequence[Form]) -> Element:
    """Returns the verdicts on the value of this index in each cell. A value with no U is accepted up to its limits."""
    if cells[0].cell.decision is None:
        return None
    limits, overlap = [], _bands_overlap(cells[0].cell)
    for side, end in enumerate(("Lower", "Upper")):
        if cells[0].limits[side] is None:
            continue
        stated = [str(each.limits[side]) for each in cells]
        limits.append(_limit(end, "tolerance", _numbers(cells, stated, forms)))
        if not overlap:
            if cells[0].cell.result:
                stated = [each.moved(f"{(_outcome(each).acceptance or ())[side]:.15g}") for each in cells]
            limits.append(_limit(end, "acceptance", _numbers(cells, stated, forms)))
    decisions = dcc("conformityXMLList", " ".join(CONFORMITY[each.cell.decisions[index]] for each in cells))
    why = text("declaration", "There are no acceptance limits: the guard bands overlap.") if overlap else None
    return dcc("metaData", why, decisions, dcc("data", *limits), refType="basic_conformity")


def _limit(end: str, kind: str, numbers: Element) -> Element:
    return dcc("quantity", name(f"{end} {kind} limit"), numbers, refType=f"basic_{kind}Limit{end}")


def _numbers(
    cells: Cells,
    values: Sequence[str],
    forms: Sequence[Form],
    uncertainty: Callable[[Form], Element] = lambda form: None,
) -> Element:
    return _hybrid(
        si(
            "realListXMLList",
            _list("label", (str(each.row.number) for each in cells if each.row)),
            _list("value", map(form.value, values)),
            _list("unit", [form.unit]),
            uncertainty(form),
        )
        for form in forms
    )


def _list(tag: str, entries: Iterable[str]) -> Element:
    return si(f"{tag}XMLList", " ".join(entries))


def _hybrid(alternatives: Iterable[Element]) -> Element:
    first, *others = alternatives
    return si("hybrid", first, *others) if others else first


def _real(given: Given, figure: Decimal) -> Element:
    forms = forms_of(given.unit, difference=given.difference)
    return _hybrid(si("real", si("value", form.value(str(figure))), si("unit", form.unit)) for form in forms)


def parameter(given: Given) -> Element:
    """Returns a printed parameter as a quantity of the method."""
    value = _real(given, Decimal(given.text)) if given.is_number else text("noQuantity", given_text(given, Numbers()))
    return dcc("usedMethodQuantity", name(given.label), value)


def _condition(condition: Given) -> Element:
    value = Decimal(condition.text)
    figures = {condition.label: value}
    if spread := condition.spread:
        figures |= {"Minimum": value - Decimal(spread), "Maximum": value + Decimal(spread)}
    quantities = (dcc("quantity", name(label), _real(condition, figure)) for label, figure in figures.items())
    return dcc("influenceCondition", name(condition.label), dcc("data", *quantities))


def _adjustment(content: Content, printed: PrintedTable) -> Element:
    if not printed.stage:
        return None
    status = "afterAdjustment" if printed.table.stage == "as_left" else "beforeAdjustment"
    what = dcc("data", text("text", content["adjustment"] or printed.stage))
    return dcc("influenceCondition", name("Adjustment or repair"), dcc("status", status), what)
