"""Gives one point's document its tolerance and its CMC, and makes the certificate's row from it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

import engine
from engine.document.numbers import parse_number
from engine.document.sizes import Scale
from engine.errors import Fault
from engine.rounding import round_uncertainty, round_value
from labunc.accounts.models import Lab
from labunc.calibrations.content import Outcome, Row
from labunc.calibrations.models import Calibration, Kind, Point, ScopeLine
from labunc.calibrations.outcomes import outcome_of
from labunc.calibrations.quantities import equation_values
from labunc.calibrations.relative import bases
from labunc.calibrations.rules.scope import capability
from labunc.calibrations.rules.sizes import Site
from labunc.calibrations.rules.tolerance import limits
from labunc.calibrations.rules.typed import convert, decimal_text, digits_of, factor, value_of, with_point
from labunc.core.hashing import sha256
from labunc.reports.record import versions

SOFTWARE = json.dumps(versions())
# ILAC P14, 5.3.
MOST_DIGITS = 2
# A reference value this far from the nominal, as a part of the range's largest nominal, is a point of its own.
FAR = 0.02
# Where the item is set and not read, that distance is its own error, and suggests a slip only past this part of it.
FAR_FOR_A_SETTING = 0.1
# For a column in a unit that has no fixed relation to that of U.
UNRELATED_DIGITS = 8
# The engine's advice that points to a mistyped reading, or to an instrument that had not settled.
SLIPS = ("outlier", "drift")


@dataclass(frozen=True)
class Preview:
    outcome: Outcome
    value: float
    inputs: dict[str, tuple[float, str]]
    slips: dict[str, list[str]]


class RowMaker:
    def __init__(self, calibration: Calibration, points: list[Point], scope: list[ScopeLine], lab: Lab) -> None:
        self.calibration, self.procedure, self.scope, self.lab = calibration, calibration.procedure, scope, lab
        self.largest: dict[str, float] = {}
        for point in points:
            with suppress(Fault):
                self.largest[point.range] = max(self.largest.get(point.range, 0), abs(self._nominal(point)))

    def make(
        self,
        document: dict[str, Any],
        names: Mapping[str, str],
        point: Point,
        readings: dict[str, list[str]],
        certificates: list[int],
    ) -> tuple[dict[str, Any], Row]:
        procedure, nominal = self.procedure, self._nominal(point)
        document["title"] = procedure.title
        report = document.setdefault("report", {})
        report["digits"] = min(int(parse_number(str(report.get("digits", MOST_DIGITS)))), MOST_DIGITS)
        output = document.setdefault("outputs", {}).setdefault(procedure.output, {})
        own_cmc = output.pop("cmc", None)

        found = self._place(document, point, nominal)
        preview = _preview(json.dumps(document), procedure.output)
        reference, indication = (_shown(document, preview, names.get(n, n)) for n in self._columns)
        warnings = self._inconsistency(preview, reference, indication)
        warnings += (f"{name}: {slip}" for name in readings for slip in preview.slips[names.get(name, name)])
        actual = self._actual(point, nominal, reference)
        if actual != nominal:
            found = self._place(document, point, actual)
            if procedure.indication in readings or abs(actual - nominal) > FAR_FOR_A_SETTING * abs(nominal):
                warnings.append(
                    "The reference value is far from the nominal value, so the scope and any relative tolerance are "
                    "taken at the reference value. Check that the readings are in the right row."
                )
        cmc = found[0] if found else 0.0
        if own_cmc is not None:
            cmc = max(cmc, Scale(procedure.result_unit, preview.value, preview.inputs, lambda _: None).size(own_cmc))
        if cmc:
            output["cmc"] = _floor(cmc, report["digits"])
        text = json.dumps(document)
        outcome = _preview(text, procedure.output).outcome

        tolerance = output.get("tolerance", {})
        site = Site(actual, procedure.unit, procedure.result_unit)
        return document, {
            **outcome,
            "doubts": warnings,
            "point": point.position,
            "range": point.range,
            "nominal": digits_of(self._typed(point.nominal), procedure.unit),
            "reference": _rounded(reference, procedure.reference_unit, outcome["U"], site),
            "indication": _rounded(indication, procedure.indication_unit, outcome["U"], site),
            "bases": bases(procedure, preview.value, reference, indication),
            "differences": self._differences(text, names),
            "readings": readings,
            "lower": decimal_text(tolerance["lower"]) if "lower" in tolerance else None,
            "upper": decimal_text(tolerance["upper"]) if "upper" in tolerance else None,
            "uncorrected": bool(output.get("uncorrected")),
            "cmc": cmc or None,
            "scope_line": str(found[1]) if found else "",
            "scope_value": actual,
            "in_scope": found is not None,
            "accredited": found is not None and bool(self.lab.accreditation_body or self.lab.accreditation_number),
            "certificates": certificates,
            "key": sha256(f"{SOFTWARE}\n{text}"),
            "evaluation": None,
        }

    @property
    def _columns(self) -> tuple[str, str]:
        return self.procedure.reference, self.procedure.indication

    def _differences(self, text: str, names: Mapping[str, str]) -> list[str]:
        """Which columns are differences of temperatures: 9 °F is 5 K if it is one, and −12.8 °C if not."""
        procedure = self.procedure
        if factor(procedure.unit, "K") is None and factor(procedure.result_unit, "K") is None:
            return []
        columns = {"value": procedure.output, "reference": procedure.reference, "indication": procedure.indication}
        columns["nominal"] = procedure.reference or procedure.indication or procedure.output
        return [column for column, name in columns.items() if names.get(name, name) in _temperature_differences(text)]

    def _typed(self, text: str) -> str:
        return with_point(text, self.lab.decimal_mark)

    def _nominal(self, point: Point) -> float:
        return value_of(self._typed(point.nominal), self.procedure.unit)

    def _place(self, document: dict[str, Any], point: Point, value: float) -> tuple[float, ScopeLine] | None:
        """Write the tolerance and the CMC at this value into the output, in place of any that it had."""
        calibration, procedure = self.calibration, self.procedure
        output, site = document["outputs"][procedure.output], Site(value, procedure.unit, procedure.result_unit)
        typed = self._typed(point.tolerance or calibration.tolerance)
        ends = limits(typed, site, about_nominal=procedure.kind == Kind.VALUE)
        output.pop("tolerance", None)
        output.pop("cmc", None)
        if stated := {key: end for key, end in zip(("lower", "upper"), ends, strict=True) if end is not None}:
            output["tolerance"] = stated | {"rule": calibration.rule, "r": self._typed(calibration.guard_band)}
        if found := capability(self.scope, site):
            output["cmc"] = _floor(found[0], document["report"]["digits"])
        return found

    def _actual(self, point: Point, nominal: float, reference: float | None) -> float:
        """Where on the scale the point lies: at its nominal value, unless the reference value is far from that."""
        if reference is None or self.procedure.kind == Kind.VALUE:
            return nominal
        try:
            reference = convert(reference, self.procedure.reference_unit, self.procedure.unit)
        except Fault:
            return nominal
        largest = self.largest[point.range]
        return reference if largest and abs(reference - nominal) > FAR * largest else nominal

    def _inconsistency(self, preview: Preview, reference: float | None, indication: float | None) -> list[str]:
        """A reader will subtract one column from the other, and should find the result."""
        procedure = self.procedure
        ratios = [factor(unit, procedure.result_unit) for unit in (procedure.reference_unit, procedure.indication_unit)]
        if procedure.kind == Kind.VALUE or reference is None or indication is None or not (ratios[0] and ratios[1]):
            return []
        expected = (indication * ratios[1] - reference * ratios[0]) * (1 if procedure.kind == Kind.ERROR else -1)
        if abs(expected - preview.value) <= 10.0 ** int(Decimal(preview.outcome["U"]).as_tuple().exponent):
            return []
        return [
            f"The {procedure.kind} is not the difference between the indication and the reference value as printed: "
            "the budget applies further corrections."
        ]


def _floor(cmc: float, digits: int) -> float:
    """The least U that may be printed. With it as the floor, a guard band is made of the U on the certificate."""
    return float(round_uncertainty(cmc, digits, "up"))


@lru_cache(maxsize=2048)
def _preview(text: str, output: str) -> Preview:
    """Kept, so that typing one reading does not compute every other point again."""
    document = json.loads(text)
    result = engine.preview(document).to_dict()
    inputs = {entry["name"]: (entry["value"], entry["unit"]) for entry in result["inputs"]}
    advice = [remark for remark in result["advice"] if remark["code"] in SLIPS]
    slips = {
        name: [each["message"] for each in advice if each["path"].startswith(f"inputs.{name}.")] for name in inputs
    }
    return Preview(outcome_of(document, result, output), result["outputs"][output]["gum"]["value"], inputs, slips)


@lru_cache(maxsize=2048)
def _temperature_differences(text: str) -> set[str]:
    return engine.temperature_differences(json.loads(text))


def _shown(document: dict[str, Any], preview: Preview, name: str) -> float | None:
    if not name:
        return None
    return preview.inputs[name][0] if name in preview.inputs else _equation(json.dumps(document), name)


@lru_cache(maxsize=2048)
def _equation(text: str, name: str) -> float:
    return equation_values(json.loads(text), [name])[name][0]


def _rounded(value: float | None, unit: str, uncertainty: str, site: Site) -> str | None:
    """A reference value or an indication, to the place that the last digit of U has in its unit."""
    if value is None:
        return None
    try:
        size = float(uncertainty) / site.in_result_unit(1, unit)
    except Fault:
        return decimal_text(value, UNRELATED_DIGITS)
    digits = min(len(Decimal(uncertainty).as_tuple().digits), MOST_DIGITS)
    return f"{round_value(value, round_uncertainty(size, digits)):f}"
