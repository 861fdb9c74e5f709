"""Evaluates one row's budget for a result column, with its tolerance, its CMC and its floor."""

import hashlib
import json
from dataclasses import dataclass, replace

from engine.document.numbers import parse_number
from engine.document.schema import Coverage
from engine.errors import Fault, quote, suggestion
from engine.interface import Estimate
from engine.model.units import pretty_unit
from engine.procedure import judging, previews
from engine.procedure.attached import Raw, reported_method
from engine.procedure.filling import Filled
from engine.procedure.formulas.values import Amount, NoValue, Part, Uncertainty, amount, unit_of
from engine.procedure.schema import Column, Rule
from engine.procedure.sheet import Place
from engine.procedure.tables import Result
from engine.reporting.cmc import cmc_factor
from engine.rounding import round_uncertainty
from engine.scope import capability
from engine.typed import At, read_size, read_value

# ILAC P14, 5.3.
MOST_DIGITS = 2


@dataclass(frozen=True)
class JudgedResult:
    value: Amount
    result: Result
    lower: float | None
    upper: float | None


def estimate_of(filled: Filled, name: str, column: Column) -> Amount:
    """Returns the value of an input or an equation of the row's budget, in the column's unit."""
    found = _estimate(previews.estimates(json.dumps(filled.document)), name)
    value = amount(found.value, unit_of(found.unit), temperature=column.temperature or found.temperature)
    return value.to(unit_of(column.unit), lambda *_: None)


def _estimate(known: dict[str, Estimate], name: str) -> Estimate:
    if name not in known:
        raise Fault(f"The budget has no quantity {quote(name)}.{suggestion(name, known)}")
    return known[name]


def rule_of(place: Place, column: Column) -> tuple[Rule, str]:
    """Returns the decision rule and the guard band: the column's own, or else the calibration's or the procedure's."""
    record, procedure = place.givens.record, place.givens.procedure
    rule = column.rule or record.rule or procedure.rule
    band = column.guard_band or ("1" if column.rule else record.guard_band or procedure.guard_band)
    r = read_value(band, mark=record.mark)
    if not -10 <= r.number <= 10 or (r.number <= 0 and rule == "non_binary"):
        raise Fault("The guard band lies between −10 and 10 times U, and above 0 for four outcomes.", key="guard_band")
    return rule, r.digits


def evaluate_result(place: Place, filled: Filled, name: str, column: Column) -> JudgedResult:
    """Raises Fault and DocumentError. The document that it evaluates is kept for the full evaluation."""
    measurand = str(column.result)
    document, known = _document(filled, measurand, column.unit)
    document["title"] = _title(place, name, column)
    output = document["outputs"][measurand]
    site = judging.site_of(place, column)
    if site.at.value is None:
        site = judging.Site(place.at((known[measurand].value, column.unit)), site.base)
    lower, upper = judging.limits_of(place, column, site)
    output.pop("tolerance", None)
    if stated := {key: end for key, end in (("lower", lower), ("upper", upper)) if end is not None}:
        rule, r = rule_of(place, column)
        output["tolerance"] = {**stated, "rule": rule, "r": r}

    not_included = list(dict.fromkeys(filled.not_included))
    try:
        floor = judging.size_of(place, column, "floor")
    except NoValue as lack:
        if lack.state != "not_included":
            raise
        floor, not_included = None, [*not_included, "Floor under U"]
    of_scope, line = _capability(place, column, site)
    others = {key: (each.value, each.unit) for key, each in known.items()}
    stated_cmc = output.pop("cmc", None)
    own = read_size(str(stated_cmc), column.unit, At(known[measurand].value, others=others)).number if stated_cmc else 0
    if least := max(cmc := max(of_scope, own), floor or 0):
        _raise_to(document, measurand, least)

    text = json.dumps(document)
    preview = previews.preview(text, measurand)
    for input_name, read in filled.read_from.items():
        for slip in preview.slips[input_name]:
            place.warn(f"{read}: {slip.message}", slip.code or "")
    key = hashlib.sha256(f"{place.sheet.work.software}\n{text}".encode()).hexdigest()
    place.sheet.work.documents[key] = document
    result = Result(
        preview.outcome,
        key,
        measurand,
        at=site.at.value or 0.0,
        at_unit=site.at.unit or "",
        base=site.base,
        cmc=cmc or None,
        floor=floor or None,
        scope_line=line,
        uncorrected=bool(output.get("uncorrected")),
        not_included=not_included,
    )
    return JudgedResult(_value(place, filled, column, known[measurand], preview), result, lower, upper)


def _document(filled: Filled, measurand: str, unit: str) -> tuple[Raw, dict[str, Estimate]]:
    """Returns a copy that reports the measurand in the column's unit and with at most two digits of U."""
    text = json.dumps(filled.document)
    document, known = json.loads(text), previews.estimates(text)
    if measurand in document["inputs"]:
        raise Fault(f"{quote(measurand)} is an input of the budget. A result is one of its equations.", key="result")
    outputs = document["outputs"] = document.get("outputs") or {}
    outputs[measurand] = outputs.get(measurand) or {}
    if _estimate(known, measurand).unit != pretty_unit(unit):
        if outputs[measurand].get("unit") is not None:
            message = f"The budget gives {measurand} in {known[measurand].unit or 'no unit'}. Use that unit here."
            raise Fault(message, key="unit")
        outputs[measurand]["unit"] = unit
        known = previews.estimates(json.dumps(document))
    report = document["report"] = document.get("report") or {}
    report["digits"] = min(int(parse_number(str(report.get("digits") or MOST_DIGITS))), MOST_DIGITS)
    return document, known


def _title(place: Place, name: str, column: Column) -> str:
    procedure = place.givens.procedure
    results = [each for test in procedure.tests.values() for each in (*test.columns.values(), *test.figures.values())]
    if sum(bool(each.result) for each in results) == 1:
        return procedure.title
    return f"{procedure.title}: {place.sheet.test.title or place.sheet.name}, {column.label or name}"


def _capability(place: Place, column: Column, site: judging.Site) -> tuple[float, str]:
    lines = [line for line in place.sheet.work.scope if column.scope and line.quantity == column.scope]
    found = capability(lines, site.at.value or 0.0, site.at.unit or "", column.unit, place.settings(), site.base)
    place.doubt("The scope's CMC", found.line.doubts() if found else ())
    return (found.cmc, str(found.line)) if found else (0.0, "")


def _raise_to(document: Raw, name: str, least: float) -> None:
    """Gives the output its floor, rounded up so that a U raised to it, and so the guard band, is what is printed."""
    output, digits = document["outputs"][name], document["report"]["digits"]
    output["cmc"] = float(round_uncertainty(least, digits, "up"))
    p = previews.preview(json.dumps(document), name).outcome.p or 0
    factor = cmc_factor(Coverage.model_validate(document.get("coverage") or {}), reported_method(document), p)
    output["cmc"] = float(round_uncertainty(least * factor, digits, "up")) / factor


def _value(place: Place, filled: Filled, column: Column, estimate: Estimate, preview: previews.Preview) -> Amount:
    """Returns the result as later formulas and budgets take it. The results of one row share its sources."""
    outcome, sheet = preview.outcome, place.sheet
    here = (sheet.name, sheet.stage, str(place.index), place.givens.procedure.budget_of(sheet.name, column))
    parts: dict[tuple[str, ...], Part] = {}
    for source, part in preview.parts.items():
        key, brought = filled.brought.get(source, ((*here, *source), None))
        if brought:
            sign = -1 if brought.contribution < 0 else 1
            part = replace(part, contribution=sign * part.contribution, independent=brought.independent)
        parts[key] = part
    assert outcome.evaluated
    stated = float(outcome.U) if outcome.cmc_applied else outcome.evaluated.U
    is_difference = column.role in ("error", "correction") and unit_of(column.unit).is_temperature
    temperature = "difference" if is_difference else column.temperature or estimate.temperature
    value = amount(outcome.evaluated.value, unit_of(column.unit), temperature=temperature)
    return Amount(
        value.measure,
        uncertainty=Uncertainty(outcome.u or 0.0, stated, parts, preview.complete, tuple(filled.not_included)),
    )
