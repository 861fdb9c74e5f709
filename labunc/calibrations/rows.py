"""Gives one point's document its tolerance and its CMC, and makes the certificate's row from it."""

import json
from collections.abc import Mapping
from typing import Any

from engine.document.numbers import parse_number
from engine.document.schema import Coverage
from engine.document.sizes import Scale
from engine.errors import Fault
from engine.reporting.cmc import cmc_factor
from engine.rounding import round_uncertainty
from labunc.accounts.models import Lab
from labunc.calibrations import previews
from labunc.calibrations.columns import inconsistency, round_columns
from labunc.calibrations.content import Caution, Estimates, Row
from labunc.calibrations.models import Calibration, Kind, Point, ScopeLine
from labunc.calibrations.outcomes import reported_method
from labunc.calibrations.relative import bases
from labunc.calibrations.rules.scope import capability, doubts_of
from labunc.calibrations.rules.sizes import Site
from labunc.calibrations.rules.tolerance import limits, read_tolerance
from labunc.calibrations.rules.typed import decimal_text, digits_of, value_of
from labunc.core.hashing import sha256
from labunc.core.units import convert
from labunc.reports.record import versions

SOFTWARE = json.dumps(versions())
# ILAC P14, 5.3.
MOST_DIGITS = 2
# A reference value this far from the nominal, as a part of the range's largest nominal, is a point of its own.
FAR = 0.02
# Where the item is set and not read, that distance is its own error, and suggests a slip only past this part of it.
FAR_FOR_A_SETTING = 0.1
_MISPLACED = (
    "The reference value is far from the nominal value, so the scope and any relative tolerance are taken at the "
    "reference value. Check that the readings are in the right row."
)


def _set_cmc(document: dict[str, Any], name: str, cmc: float) -> None:
    """Give the output its CMC, rounded up so that a U raised to it, and so the guard band, is just what is printed."""
    output, digits = document["outputs"][name], document["report"]["digits"]
    output["cmc"] = float(round_uncertainty(cmc, digits, "up"))
    p = previews.preview(json.dumps(document), name).outcome["p"] or 0
    factor = cmc_factor(Coverage.model_validate(document.get("coverage", {})), reported_method(document), p)
    output["cmc"] = float(round_uncertainty(cmc * factor, digits, "up")) / factor


class RowMaker:
    def __init__(self, calibration: Calibration, points: list[Point], scope: list[ScopeLine], lab: Lab) -> None:
        self.calibration, self.procedure, self.scope, self.lab = calibration, calibration.procedure, scope, lab
        self.nominals = {point: value_of(point.nominal, self.procedure.unit) for point in points}
        self.largest: dict[str, float] = {}
        for point, nominal in self.nominals.items():
            self.largest[point.range] = max(self.largest.get(point.range, 0), abs(nominal))

    def make(
        self, bare: str, names: Mapping[str, str], point: Point, readings: dict[str, list[str]], certificates: list[int]
    ) -> tuple[dict[str, Any], Row]:
        """`bare` is the point's document as the budget gives it, and `names` are those that it has for the draft's."""
        procedure, known = self.procedure, previews.estimates(bare)
        reference, indication = (
            known[names.get(name, name)].value if name else None for name in (procedure.reference, procedure.indication)
        )
        estimates = Estimates(value=known[procedure.output].value, reference=reference, indication=indication)
        site = Site(self._place(point, reference), procedure.unit, procedure.result_unit)

        document = json.loads(bare) | {"title": procedure.title}
        report = document.setdefault("report", {})
        report["digits"] = min(int(parse_number(str(report.get("digits", MOST_DIGITS)))), MOST_DIGITS)
        output = document.setdefault("outputs", {}).setdefault(procedure.output, {})
        output.pop("tolerance", None)
        if tolerance := self._tolerance(point, site):
            output["tolerance"] = tolerance
        scope_cmc, scope_line = capability(self.scope, site) or (0.0, None)
        others = {name: (each.value, each.unit) for name, each in known.items()}
        own_cmc = Scale(procedure.result_unit, estimates["value"], others, lambda _: None).size(output.pop("cmc", 0.0))
        if cmc := max(scope_cmc, own_cmc):
            _set_cmc(document, procedure.output, cmc)

        text = json.dumps(document)
        preview = previews.preview(text, procedure.output)
        doubts = inconsistency(procedure, estimates, preview.outcome["U"])
        doubts += (
            Caution(message=f"{name}: {slip['message']}", code=slip["code"])
            for name in readings
            for slip in preview.slips[names.get(name, name)]
        )
        doubts += self._typing_doubts(point, site, scope_line)
        if self._is_misplaced(point, site, was_read=procedure.indication in readings):
            doubts.append(Caution(message=_MISPLACED, code="far_from_nominal"))
        row: Row = {
            **preview.outcome,
            "doubts": doubts,
            "point": point.position,
            "range": point.range,
            "nominal": digits_of(point.nominal, procedure.unit),
            "reference": None,
            "indication": None,
            "estimates": estimates,
            "bases": bases(procedure, estimates["value"], reference, indication),
            "readings": readings,
            "lower": decimal_text(tolerance["lower"]) if "lower" in tolerance else None,
            "upper": decimal_text(tolerance["upper"]) if "upper" in tolerance else None,
            "uncorrected": bool(output.get("uncorrected")),
            "cmc": cmc or None,
            "scope_line": str(scope_line or ""),
            "scope_value": site.value,
            "in_scope": scope_line is not None,
            "accredited": bool(scope_line and (self.lab.accreditation_body or self.lab.accreditation_number)),
            "certificates": certificates,
            "key": sha256(f"{SOFTWARE}\n{text}"),
            "evaluation": None,
        }
        round_columns(procedure, row)
        return document, row

    def _tolerance(self, point: Point, site: Site) -> dict[str, Any]:
        calibration = self.calibration
        ends = limits(point.tolerance or calibration.tolerance, site, about_nominal=self.procedure.kind == Kind.VALUE)
        stated = {key: end for key, end in zip(("lower", "upper"), ends, strict=True) if end is not None}
        return stated and {**stated, "rule": calibration.rule, "r": digits_of(calibration.guard_band, "")}

    def _typing_doubts(self, point: Point, site: Site, scope_line: ScopeLine | None) -> list[Caution]:
        """What is doubtful in how the tolerance and the CMC are written. A part of zero is usual at a zero point."""
        text, about_nominal = point.tolerance or self.calibration.tolerance, self.procedure.kind == Kind.VALUE
        found = [("Tolerance", doubt) for doubt in read_tolerance(text, site, about_nominal=about_nominal).doubts]
        found += [("The scope's CMC", doubt) for doubt in (doubts_of(scope_line) if scope_line else ())]
        return [
            Caution(message=f"{place}: {doubt.message}", code=doubt.code)
            for place, doubt in found
            if doubt.code != "relative_to_zero"
        ]

    def _place(self, point: Point, reference: float | None) -> float:
        """Where on the scale the point lies: at its nominal value, unless the reference value is far from that."""
        nominal, largest = self.nominals[point], self.largest[point.range]
        if reference is None or self.procedure.kind == Kind.VALUE:
            return nominal
        try:
            reference = convert(reference, self.procedure.reference_unit, self.procedure.unit)
        except Fault:
            return nominal
        return reference if largest and abs(reference - nominal) > FAR * largest else nominal

    def _is_misplaced(self, point: Point, site: Site, *, was_read: bool) -> bool:
        nominal = self.nominals[point]
        return abs(site.value - nominal) > (0 if was_read else FAR_FOR_A_SETTING * abs(nominal))
