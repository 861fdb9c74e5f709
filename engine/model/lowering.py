"""Turns the equations as typed into stages of plain arithmetic, checking their names and units on the way."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np

from engine.document.numbers import split_number
from engine.document.schema import Document
from engine.errors import Fault, Findings, quote, suggestion
from engine.model import quantities
from engine.model.curves import Fit
from engine.model.decibels import DECIBEL
from engine.model.derivatives import tidy
from engine.model.doubts import doubt_label, doubt_turns
from engine.model.equations import Equations
from engine.model.ordering import torn
from engine.model.parser import CONSTANTS, FUNCTIONS
from engine.model.quantities import Measure
from engine.model.reference_functions import applying
from engine.model.reference_functions.catalogue import ORDERS, REFERENCE_FUNCTIONS
from engine.model.stages import Assignment, Cycle, Stage
from engine.model.temperature import ZERO, level_of
from engine.model.tree import Call, CurveCall, Name, Node, Number, call, fold
from engine.model.units import ONE, Unit, parse_unit, pretty_unit
from engine.typed.values import quantity


@dataclass(frozen=True)
class CurveUse:
    """The quantity `abscissa` is an x at which the equation at `path` uses the curve."""

    curve: str
    abscissa: str
    path: str


@dataclass
class Model:
    stages: list[Stage] = field(default_factory=list)
    # The unit of each equation, as it is printed.
    units: dict[str, str] = field(default_factory=dict)
    # The names of the coefficients of each curve that is used.
    coefficients: dict[str, list[str]] = field(default_factory=dict)
    curve_uses: list[CurveUse] = field(default_factory=list)
    # Each input and equation that is known to be a temperature (point), or a difference of temperatures.
    temperatures: dict[str, str] = field(default_factory=dict)


class _AlreadyReported(Exception):
    """The expression uses something whose own fault is listed."""


class Lowering:
    def __init__(
        self,
        document: Document,
        equations: Equations,
        values: Mapping[str, float],
        fits: Mapping[str, Fit],
        findings: Findings,
    ) -> None:
        self.document, self.equations, self.fits, self.findings = document, equations, fits, findings
        self.model, self.path = Model(), "model"
        self.pending: list[Assignment] = []
        self.taken = {*document.inputs, *equations.trees}
        self.measures: dict[str, Measure] = {}
        for name, entry in document.inputs.items():
            with findings.at(f"inputs.{name}.unit"):
                unit, value = self._unit(entry.unit), values.get(name, 1.0)
                level = level_of(unit, value, entry.temperature)
                self.measures[name] = Measure(
                    Name(name),
                    unit,
                    level,
                    value,
                    not entry.sources,
                    name,
                    difference=entry.temperature == "difference",
                )

    def lower(self) -> Model:
        for block in self.equations.blocks:
            if len(block) > 1 or block[0] in self.equations.needs[block[0]]:
                with self.findings.at("start"):
                    self._cycle(block)
            else:
                self._equation(block[0])
                self.model.stages += self.pending
            self.pending = []
        for name, measure in self.measures.items():
            if measure.difference or (measure.level and round(measure.level.temperatures or 0, 9) == 1):
                self.model.temperatures[name] = "difference" if measure.difference else "point"
        return self.model

    def _unit(self, text: str) -> Unit:
        return parse_unit(text) if self.document.units == "check" else ONE

    def _warn(self, message: str, code: str) -> None:
        self.findings.warn(self.path, message, code)

    def _stated_unit(self, name: str) -> str | None:
        if name in self.document.outputs:
            return self.document.outputs[name].unit
        return self.document.intermediates[name].unit if name in self.document.intermediates else None

    def _equation(self, name: str, unit_text: str | None = None) -> None:
        """Add the equation to `pending`, and what it gives to `measures`."""
        self.path = self.equations.paths[name]
        unit_text = self._stated_unit(name) if unit_text is None else unit_text
        with self.findings.at(self.path), np.errstate(all="ignore"):
            try:
                measure = self._result(name, fold(self.equations.trees[name], self._visit), unit_text)
            except _AlreadyReported:
                return
            self.pending.append(Assignment(name, measure.tree, self.path))
            numerals = measure.numerals if unit_text is None else ()
            self.measures[name] = replace(measure, tree=Name(name), numerals=numerals)
            found = DECIBEL if measure.is_ratio_of_levels else measure.unit
            self.model.units[name] = str(found) if unit_text is None else pretty_unit(unit_text)

    def _result(self, name: str, measure: Measure, unit_text: str | None) -> Measure:
        if unit_text is None and measure.summed_reference is not None:
            settled = measure.in_decibels(DECIBEL if measure.is_ratio_of_levels else measure.unit)
            # It keeps the unit of its levels, so that a later equation may still ask for it in that unit.
            return replace(settled, unit=measure.unit)
        if unit_text is None:
            unit = measure.unit if len(measure.unit.symbols) < 2 or measure.input else measure.unit.simplified()
            return measure.converted(unit, self._warn)
        unit = self._unit(unit_text)
        measure = measure.in_decibels(unit)
        if measure.unit.dimension != unit.dimension:
            hint = "For an empirical formula, set units to labels."
            if self._stated_unit(name) is None:
                hint = f"Write the starting value of {name} with its unit."
            elif measure.unit.is_dimensionless:
                hint = f"Multiply it by 1[{unit}] to give it that unit, or set units to labels."
            raise Fault(
                f"The dimensions disagree: {name} is wanted in {unit.named()}, but the right side gives "
                f"{measure.unit.simplified().named()}. {hint}",
                code="units",
            )
        doubt_turns(measure.unit, unit, measure.numerals, self._warn)
        declared = self.document.intermediates[name].temperature if name in self.document.intermediates else None
        if declared == "difference":
            return replace(measure.converted(unit, self._warn), level=None, derived=False, difference=True)
        measure = measure.to(unit, self._warn)
        return replace(measure, level=level_of(unit, 0.0, declared)) if declared else measure

    def _cycle(self, block: Sequence[str]) -> None:
        unknowns = [name for name in block if name in self.document.start]
        following = torn(block, self.equations.needs, unknowns)
        starts, unit_texts = {}, {}
        for name in unknowns:
            with self.findings.at(f"start.{name}"):
                raw = self.document.start[name]
                unit_texts[name] = self._stated_unit(name) or (split_number(raw)[1] if isinstance(raw, str) else "")
                starts[name], unit = quantity(raw, unit_texts[name]), self._unit(unit_texts[name])
                self.measures[name] = Measure(Name(name), unit, level_of(unit, starts[name]), starts[name])
        if len(starts) == len(unknowns):
            for name in (*following, *unknowns):
                self._equation(name, unit_texts.get(name))
            body = [each for each in self.pending if each.name not in starts]
            self.model.stages.append(Cycle(starts, body, [each for each in self.pending if each.name in starts]))

    def _visit(self, node: Node, parts: Sequence[Measure]) -> Measure:
        try:
            match node:
                case Number():
                    unit = self._unit(node.unit)
                    level = level_of(unit, node.value, literal=True)
                    tree, bare = replace(node, unit=""), not node.unit
                    return Measure(tree, unit, level, node.value, exact=True, bare=bare, numeric=bare)
                case Name():
                    return self._name(node.name)
                case CurveCall():
                    return self._curve(node, parts[0])
            return self._call(node, parts)
        except Fault as fault:
            fault.position = node.position
            raise

    def _name(self, name: str) -> Measure:
        if name in self.measures:
            return self.measures[name]
        if name in CONSTANTS and name not in self.taken:
            return Measure(Number(CONSTANTS[name], text="pi"), estimate=CONSTANTS[name], exact=True, numeric=True)
        raise _AlreadyReported

    def _call(self, node: Call, parts: Sequence[Measure]) -> Measure:
        function = node.function
        if function in REFERENCE_FUNCTIONS:
            return self._reference_function(function, parts)
        if function in ORDERS:
            raise Fault(f"{quote(function)} is not a function.")
        if self.document.units == "labels" and (name := parts[0].input):
            doubt_label(function, name, self.document.inputs[name].unit, self._warn)
        match function:
            case "+" | "-":
                return quantities.add(function, parts[0], parts[1], self._warn)
            case "*" | "/":
                return quantities.multiply(function, parts[0], parts[1], self._warn)
            case "^":
                return quantities.power(parts[0], parts[1], self._warn)
            case "min" | "max" | "hypot" | "atan2":
                return reduce(lambda left, right: quantities.compare(function, left, right, self._warn), parts)
            case "kelvin" | "celsius" if self.document.units == "labels":
                return Measure(call("+" if function == "kelvin" else "-", parts[0].tree, Number(ZERO["C"])))
            case "kelvin" | "celsius":
                return quantities.change_scale(function, parts[0], self._warn)
            case "log":
                self._warn("log is the natural logarithm here. Write ln or log10 to say which you mean.", "log")
                function = "ln"
        return quantities.apply(function, parts[0], self._warn)

    def _reference_function(self, name: str, parts: Sequence[Measure]) -> Measure:
        if self.document.units == "check":
            return applying.applied(name, parts, self._warn)
        labels = [self.document.inputs[part.input].unit if part.input else "" for part in parts]
        return applying.applied_to_labelled(name, parts, labels, self._warn)

    def _fresh(self, stem: str) -> str:
        name, count = stem, 1
        while name in self.taken:
            name = f"{stem}_{(count := count + 1)}"
        self.taken.add(name)
        return name

    def _held(self, stem: str, tree: Node) -> Name:
        """A name for the tree, so that it stands only once however often a polynomial uses it."""
        if isinstance(tree, Name):
            return tree
        self.pending.append(Assignment(self._fresh(stem), tree, self.path))
        return Name(self.pending[-1].name)

    def _curve(self, node: CurveCall, argument: Measure) -> Measure:
        name = node.curve
        if name not in self.document.curves:
            if name in REFERENCE_FUNCTIONS and not node.inverse:
                return self._reference_function(name, [argument])
            if name in REFERENCE_FUNCTIONS:
                raise Fault(f"Only a curve has .inverse, and {name} is a function.")
            hint = "" if name in self.taken else suggestion(name, [*FUNCTIONS, *REFERENCE_FUNCTIONS, *self.fits])
            raise Fault(f"{quote(name)} is neither a function nor a curve.{hint or ' Write * to multiply.'}")
        if name not in self.fits:
            raise _AlreadyReported
        curve, fit = self.document.curves[name], self.fits[name]
        given, found = ("y", "x") if node.inverse else ("x", "y")
        takes, gives = (self._unit(getattr(curve, f"{axis}_unit")) for axis in (given, found))
        if argument.bare:
            argument = replace(argument, unit=takes)
        if argument.unit.dimension != takes.dimension:
            raise Fault(
                f"The dimensions disagree: the {given}_unit of {name} is {takes.named()}, but it is given "
                f"{argument.unit.named()}.",
                code="units",
            )
        if node.inverse and not fit.is_monotonic:
            raise Fault(f"{name} does not rise or fall all the way across its points, so it has no inverse.")
        if name not in self.model.coefficients:
            self.model.coefficients[name] = [self._fresh(f"{name}_b{power}") for power in fit.exponents]
        coefficients = [Name(coefficient) for coefficient in self.model.coefficients[name]]
        held = self._held(f"{name}_{given}", argument.to(takes, self._warn).tree)
        result = self._held(f"{name}_x", _inverse(fit, coefficients, held)) if node.inverse else held
        self.model.curve_uses.append(CurveUse(name, result.name, self.path))
        tree = result if node.inverse else _forward(fit, coefficients, held)
        return Measure(tree, gives, level_of(gives, float(np.abs(getattr(fit, found)).max())))


def _forward(fit: Fit, coefficients: Sequence[Node], x: Node) -> Node:
    z = tidy("/", tidy("-", x, Number(fit.centre)), Number(fit.span))
    tree = coefficients[-1]
    for coefficient in reversed(coefficients[:-1]):
        tree = call("+", coefficient, call("*", tree, z))
    return call("*", tree, z) if fit.through_origin else tree


def _about(z: float, fit: Fit, coefficients: Sequence[Node]) -> list[Node]:
    """The coefficients of the same curve in powers of the distance from `z`."""
    shifted: list[Node] = [Number(0.0)] * (fit.degree + 1)
    for power, coefficient in zip(fit.exponents, coefficients, strict=True):
        for lower in range(power + 1):
            factor = Number(math.comb(power, lower) * z ** (power - lower))
            shifted[lower] = tidy("+", shifted[lower], tidy("*", factor, coefficient))
    return shifted


def _inverse(fit: Fit, coefficients: Sequence[Node], y: Node) -> Node:
    centre = fit.centre
    if fit.through_origin:
        if fit.degree == 1:
            return call("/", y, coefficients[0])
        # The branch is the one among the points, which may lie far from the origin.
        centre = float(fit.x.mean())
        coefficients = _about(centre / fit.span, fit, coefficients)
    rise, slope = call("-", y, coefficients[0]), coefficients[1]
    if fit.degree == 1:
        z = call("/", rise, slope)
    elif fit.degree == 2:
        # The root on the fitted branch, in the form that loses no digits when the curve is nearly straight.
        bend = call("*", call("*", Number(4.0), coefficients[2]), rise)
        root = call("sqrt", call("+", call("^", slope, Number(2.0)), bend))
        z = call("/", call("*", Number(2.0), rise), call("+" if fit.slope(centre) > 0 else "-", slope, root))
    else:
        z = call("root", rise, *coefficients[1:])
    return tidy("+", tidy("*", z, Number(fit.span)), Number(centre))
