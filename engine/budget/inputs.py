"""Finds each input's value, and the standard uncertainty of each of its sources."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from engine.budget.parts import Assessed, Quantity
from engine.document.schema import Document, Input
from engine.document.sources import MeasuredSensitivity, Readings, Source
from engine.document.sources.base import Setting
from engine.document.sources.bounded import Bounded
from engine.document.sources.stated import Certificate
from engine.errors import CONSEQUENCE, Fault, Findings, quote, suggestion, under
from engine.model.curves import Fit
from engine.model.units import conversion, parse_unit, pretty_unit
from engine.typed.doubts import warnings_at
from engine.typed.scale import Scale, is_synonym
from engine.typed.values import quantity
from engine.working import Step, operand, show, show_value

_SIZE_LIMIT = 1e100
# Student's t at 95.45 % for one degree of freedom is 13.97.
_LARGEST_USUAL_K = 14


@dataclass
class InputReader:
    document: Document
    fits: Mapping[str, Fit]
    findings: Findings
    # Each input's value before corrections, with its unit: what a relative size is taken of.
    estimates: dict[str, tuple[float, str]] = field(default_factory=dict)

    def read(self, unchanged: Mapping[str, Quantity]) -> dict[str, Quantity]:
        """Every input that is sound. Those in `unchanged` were worked out before."""
        steps: dict[str, list[Step]] = {}
        for name, entry in self.document.inputs.items():
            if name in unchanged:
                self.estimates[name] = (unchanged[name].estimate, entry.unit)
                continue
            with self.findings.at(f"inputs.{name}"):
                self.estimates[name] = (self._estimate(name, entry, steps.setdefault(name, [])), entry.unit)
        return {
            name: unchanged.get(name) or self._quantity(name, self.document.inputs[name], steps[name])
            for name in self.estimates
        }

    def _estimate(self, name: str, entry: Input, steps: list[Step]) -> float:
        if entry.value is not None:
            with under("value"):
                warn = warnings_at(self.findings, f"inputs.{name}.value")
                return quantity(entry.value, entry.unit, warn, entry.temperature)
        offers = []
        for index, source in enumerate(entry.sources):
            with under(f"sources.{index}"):
                if source.sensitivity is None and (offer := source.estimate(entry.unit)):
                    offers.append((source, *offer))
        offers = [offer for offer in offers if isinstance(offer[0], Readings)] or offers
        if not offers:
            raise Fault(f"Give the value of {name}, or readings whose mean it is.", key="value")
        if len({value for _, value, _ in offers}) > 1:
            raise Fault(f"Several sources could give the value of {name}; state it.", key="value")
        source, value, how = offers[0]
        result = f"{name} = {show_value(value, pretty_unit(entry.unit))}"
        clause = "JCGM 100, 4.3.7" if isinstance(source, Bounded) else "JCGM 100, 4.2.1"
        steps.append(Step(f"Value of {name}", clause, f"From {quote(source.name)}", how, result))
        return value

    def _quantity(self, name: str, entry: Input, steps: list[Step]) -> Quantity:
        estimate = self.estimates[name][0]
        value, sources, names = Decimal(repr(estimate)), [], set()
        for index, source in enumerate(entry.sources):
            with self.findings.at(path := f"inputs.{name}.sources.{index}"):
                if source.name.strip() in names:
                    raise Fault(f"{name} already has a source called {quote(source.name)}.", key="name")
                names.add(source.name.strip())
                sources.append(self._assessed(name, entry, source, path, steps))
                if source.correction is not None:
                    value = self._corrected(name, value, sources[-1], steps)
        return Quantity(name, entry, estimate, float(value), tuple(sources), tuple(steps))

    def _input_scale(self, name: str, path: str) -> Scale:
        estimate, unit = self.estimates[name]
        return Scale(unit, estimate, self.estimates, warnings_at(self.findings, path), name=name)

    def _scale(self, name: str, source: Source, path: str) -> Scale:
        scale = self._input_scale(name, path)
        if source.sensitivity is not None:
            return replace(scale, unit=source.unit or self._influence_unit(source), reading=None)
        if source.unit and parse_unit(source.unit) != parse_unit(scale.unit):
            raise Fault(
                f"A source has a unit of its own only with a sensitivity. Write the unit after the size instead, as "
                f"in 0.3 {source.unit}.",
                key="unit",
            )
        return scale

    def _influence_unit(self, source: Source) -> str:
        measured = isinstance(source.sensitivity, MeasuredSensitivity) and source.sensitivity.curve
        return self.document.curves[measured].x_unit if measured and measured in self.document.curves else ""

    def _assessed(self, name: str, entry: Input, source: Source, path: str, steps: list[Step]) -> Assessed:
        scale = self._scale(name, source, path)
        setting = Setting(scale, self.estimates[name][0], self.document.type_a == "bayesian", self._residual)
        found, unit = source.assess(setting), pretty_unit(scale.unit)
        for term in setting.relative:
            if term.of is None and is_synonym(term.unit, scale.unit):
                typed = show(term.amount, term.unit)
                self.findings.warn(
                    path,
                    f"{quote(typed)} is taken as that part of the value of {name}, not as {show(term.amount, unit)}. "
                    f"Write {quote(typed + ' of reading')} or {quote(show(term.amount, unit))} to say which you mean.",
                    "ambiguous_size",
                )
        if isinstance(source, Certificate) and source.k and not 1 <= source.k <= _LARGEST_USUAL_K:
            message = f"U is divided by k = {show(source.k)}, where 2 is usual. A coverage probability belongs in p."
            self.findings.warn(f"{path}.k", message, "unusual_k")
        numbers = "; ".join([*setting.conversions, found.numbers])
        result = f"u = {show(found.u, unit)}, ν = {show(found.dof)}, {found.distribution.label}"
        steps.append(
            Step(f"Standard uncertainty of {name}: {source.name}", found.clause, found.formula, numbers, result)
        )
        with under("sensitivity"):
            if isinstance(source.sensitivity, MeasuredSensitivity):
                weight = self._slope(source.sensitivity, scale.unit, entry.unit, f"{path}.sensitivity", steps)
            elif isinstance(source.sensitivity, str):
                weight = self._input_scale(name, path).sensitivity(source.sensitivity, scale.unit)
                result = f"sensitivity = {show(weight, pretty_unit(entry.unit))}" + (f" per {unit}" if unit else "")
                title = f"Sensitivity of {name} to {source.name}"
                steps.append(Step(title, "JCGM 100, 5.1.3", "As stated", source.sensitivity.strip(), result))
            else:
                weight = 1.0 if source.sensitivity is None else source.sensitivity
        if not abs(found.u * weight) < _SIZE_LIMIT:
            raise Fault("This uncertainty is too large to work with; choose a larger unit.")
        return Assessed(source, path, unit, weight, found)

    def _corrected(self, name: str, value: Decimal, assessed: Assessed, steps: list[Step]) -> Decimal:
        source = assessed.source
        assert source.correction is not None
        with under("correction"):
            scale = self._scale(name, source, assessed.path)
            correction = scale.signed(source.correction) * assessed.weight
        for term in scale.parts_of_negative(source.correction)[:1]:
            self.findings.warn(
                f"{assessed.path}.correction",
                f"{quote(show(term.amount, term.unit))} is taken of the size of a negative value, and keeps the sign "
                "that is written. On a standard's certificate it would change its sign with the value, as an error of "
                "gain does. If that is meant, write the opposite sign.",
                "relative_to_negative",
            )
        corrected = value + Decimal(repr(correction))
        steps.append(
            Step(
                f"Correction of {name}: {source.name}",
                "JCGM 100, 3.2.3",
                "value + correction",
                f"{show_value(float(value))} + {operand(correction)}",
                f"{name} = {show_value(float(corrected), pretty_unit(self.estimates[name][1]))}",
            )
        )
        return corrected

    def _fit(self, curve: str) -> Fit:
        if curve in self.fits:
            return self.fits[curve]
        if curve in self.document.curves:
            raise Fault(f"The curve {curve} has a fault of its own.", code=CONSEQUENCE)
        raise Fault(f"There is no curve {quote(curve)}.{suggestion(curve, self.document.curves)}")

    def _factor(self, source: str, target: str) -> float:
        """A curve's unit that is left out, or only a label, is taken to be the one that is wanted."""
        if source == target or not source or not target:
            return 1.0
        try:
            return conversion(parse_unit(source), parse_unit(target))
        except Fault:
            if self.document.units == "check":
                raise
            return 1.0

    def _residual(self, curve: str, unit: str) -> tuple[float, float]:
        fit = self._fit(curve)
        if fit.kind != "ordinary" or fit.s is None:
            raise Fault(f"{curve} is weighted by u_y, so its scatter is no estimate: give the reading's own u instead.")
        return fit.s * self._factor(self.document.curves[curve].y_unit, unit), fit.dof

    def _slope(self, measured: MeasuredSensitivity, per: str, unit: str, path: str, steps: list[Step]) -> float:
        with under("curve"):
            fit = self._fit(measured.curve)
            curve = self.document.curves[measured.curve]
            factor = self._factor(curve.y_unit, unit) * self._factor(per, curve.x_unit)
        with under("at"):
            at = quantity(measured.at, curve.x_unit, warnings_at(self.findings, path))
        if outside := fit.beyond(at, measured.curve, pretty_unit(curve.x_unit)):
            self.findings.warn(path, outside, "extrapolation")
        slope = float(fit.slope(at))
        numbers = f"slope at {show(at, pretty_unit(curve.x_unit))} = {show(slope)}"
        numbers += "" if factor == 1 else f", times {show(factor)} for the units"
        result = f"sensitivity = {show(slope * factor)}"
        steps.append(
            Step(f"Slope of {measured.curve}", "JCGM 100, 5.1.4", "dy/dx of the fitted curve", numbers, result)
        )
        return slope * factor
