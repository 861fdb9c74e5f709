"""The DCC's measurement results. Each table is a list of columns, labelled with the certificate's point numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal

from labunc.calibrations.content.format import ConditionFacts, Content, Results, Row
from labunc.certificates.dcc.elements import Element, dcc, name, si, text
from labunc.certificates.dcc.units import Form, forms_of
from labunc.certificates.document.result_notes import reading_notes
from labunc.certificates.document.tables import ends, names_accreditation

CONFORMITY = {
    "pass": "pass",
    "conditional_pass": "conditionalPass",
    "conditional_fail": "conditionalFail",
    "fail": "fail",
}


def measurement_result(content: Content, results: Results, method: Element, equipment: Element) -> Element:
    tables: dict[object, list[Row]] = {}
    for row in results["rows"]:
        tables.setdefault(_shape(row), []).append(row)
    data = dcc("data", *(_table(content, rows) for rows in tables.values()))
    quantity, description = content["quantity"], text("description", *reading_notes(content))
    return dcc(
        "measurementResult",
        name(results["label"]),
        dcc("usedMethods", *method),
        equipment,
        dcc("influenceConditions", *map(_condition, content["conditions"]), _adjustment(content, results)),
        dcc("results", dcc("result", name(quantity["label"]), description, data)),
    )


def _shape(row: Row) -> object:
    """Rows share a table if they have the same columns, since a list can have no gaps."""
    limits = (row["lower"] is None, row["upper"] is None)
    return row["range"], row["accredited"], _has_factor(row), row["u"] is None, limits, _bands_overlap(row)


def _bands_overlap(row: Row) -> bool:
    """Then no value is accepted, and there are no acceptance limits to state."""
    lower, upper = row["acceptance"] or (None, None)
    return lower is not None and upper is not None and lower > upper


def _has_factor(row: Row) -> bool:
    """D-SI's expanded uncertainty is symmetric, with a k of at least 1."""
    return row["interval"] is None and row["k"] is not None and Decimal(row["k"]) >= 1


def _table(content: Content, rows: Sequence[Row]) -> Element:
    quantity = content["quantity"]
    columns = [
        _column(label, kind, rows, key, forms_of(unit, difference=key in quantity["differences"]))
        for label, kind, key, unit in [
            ("Nominal value", "basic_nominalValue", "nominal", quantity["nominal_unit"]),
            ("Reference value", "basic_referenceValue", "reference", quantity["reference_unit"]),
            ("Indication", "basic_measuredValue", "indication", quantity["indication_unit"]),
        ]
        if unit is not None
    ]
    scope = None
    if names_accreditation(content):
        words = "Accredited" if rows[0]["accredited"] else "Not accredited: outside the laboratory’s scope"
        scope = dcc("measurementMetaData", dcc("metaData", name("Accreditation"), text("declaration", words)))
    return dcc("list", name(rows[0]["range"]), *columns, *_result(content, rows), scope)


def _result(content: Content, rows: Sequence[Row]) -> Iterator[Element]:
    quantity = content["quantity"]
    is_difference = quantity["kind"] != "value" or "value" in quantity["differences"]
    forms = forms_of(quantity["unit"], difference=is_difference)
    # A correction has the opposite sign to an error, so it must not pass for one.
    kind = {"error": "basic_measurementError", "correction": "labunc_correction", "value": "basic_measuredValue"}
    values = _numbers(rows, [row["value"] for row in rows], forms, lambda form: _uncertainty(rows, form))
    yield dcc("quantity", name(quantity["label"]), values, _conformity(rows, forms), refType=kind[quantity["kind"]])
    if not _has_factor(rows[0]) and rows[0]["u"] is None:
        # D-SI has no interval without a standard uncertainty.
        for side, end in enumerate(("Lower", "Upper")):
            column = _numbers(rows, [ends(row)[side] for row in rows], forms)
            yield dcc("quantity", name(f"{end} end of the coverage interval"), column)


def _uncertainty(rows: Sequence[Row], form: Form) -> Element:
    coverage = _list("coverageProbability", (f"{Decimal(str(row['p'])):f}" for row in rows))
    if _has_factor(rows[0]):
        stated = si(
            "expandedMUXMLList",
            _list("valueExpandedMU", (form.size(row["U"]) for row in rows)),
            _list("coverageFactor", (str(row["k"]) for row in rows)),
            coverage,
        )
    elif rows[0]["u"] is None:
        return None
    else:
        stated = si(
            "coverageIntervalMUXMLList",
            _list("valueStandardMU", (form.size(f"{row['u']:.2g}") for row in rows)),
            _list("intervalMin", (form.value(ends(row)[0]) for row in rows)),
            _list("intervalMax", (form.value(ends(row)[1]) for row in rows)),
            coverage,
        )
    return si("measurementUncertaintyUnivariateXMLList", stated)


def _conformity(rows: Sequence[Row], forms: Sequence[Form]) -> Element:
    if rows[0]["decision"] is None:
        return None
    limits, overlap = [], _bands_overlap(rows[0])
    for side, key in enumerate(("lower", "upper")):
        if rows[0].get(key) is not None:
            end = key.capitalize()
            limits.append(_column(f"{end} tolerance limit", f"basic_toleranceLimit{end}", rows, key, forms))
            if overlap:
                continue
            accepted = _numbers(rows, [f"{(row['acceptance'] or ())[side]:.15g}" for row in rows], forms)
            limits.append(
                dcc("quantity", name(f"{end} acceptance limit"), accepted, refType=f"basic_acceptanceLimit{end}")
            )
    decisions = dcc("conformityXMLList", " ".join(CONFORMITY[str(row["decision"])] for row in rows))
    why = text("declaration", "There are no acceptance limits: the guard bands overlap.") if overlap else None
    metadata = dcc("metaData", why, decisions, dcc("data", *limits), refType="basic_conformity")
    return dcc("measurementMetaData", metadata)


def _column(heading: str, kind: str, rows: Sequence[Row], key: str, forms: Sequence[Form]) -> Element:
    return dcc("quantity", name(heading), _numbers(rows, [str(row.get(key)) for row in rows], forms), refType=kind)


def _numbers(
    rows: Sequence[Row],
    values: Sequence[str],
    forms: Sequence[Form],
    uncertainty: Callable[[Form], Element] = lambda form: None,
) -> Element:
    return _hybrid(
        si(
            "realListXMLList",
            _list("label", (str(row["point"]) for row in rows)),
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


def _condition(condition: ConditionFacts) -> Element:
    value = Decimal(condition["value"])
    figures = {condition["name"]: value}
    if spread := condition["spread"]:
        figures |= {"Minimum": value - Decimal(spread), "Maximum": value + Decimal(spread)}
    forms = forms_of(condition["unit"], difference=condition["is_difference"])
    quantities = (
        dcc(
            "quantity",
            name(label),
            _hybrid(si("real", si("value", form.value(str(figure))), si("unit", form.unit)) for form in forms),
        )
        for label, figure in figures.items()
    )
    return dcc("influenceCondition", name(condition["name"]), dcc("data", *quantities))


def _adjustment(content: Content, results: Results) -> Element:
    if content["results"][-1]["stage"] != "as_left":
        return None
    status = "afterAdjustment" if results["stage"] == "as_left" else "beforeAdjustment"
    what = dcc("data", text("text", content["adjustment"] or results["label"]))
    return dcc("influenceCondition", name("Adjustment or repair"), dcc("status", status), what)
