"""Makes the budget document of one row: an attached budget with the row's values, readings and standards put in."""

import copy
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations, count
from statistics import fmean
from typing import Any

from engine.document.limits import members
from engine.document.points import set_input, update_source
from engine.errors import Fault, Findings, quote, suggestion, under
from engine.model.units import ONE, Unit, conversion
from engine.procedure import attached
from engine.procedure.attached import Raw, point_of
from engine.procedure.formulas.evaluation import truth
from engine.procedure.formulas.parser import is_formula
from engine.procedure.formulas.values import NUMBERS, Amount, NoValue, Part, Value, flattened, one_amount, unit_of
from engine.procedure.sheet import Place
from engine.standards import check_signs, fill_in
from engine.standards.drawing import standard_sources
from engine.standards.pieces import marked

# The keys of a source that hold a plain number, and those that hold values of the input. All others are sizes.
_PLAIN = ("dof", "k", "p", "n", "beta", "replicates")
_VALUES = ("values", "min", "max")
_SIGNED = ("correction", "sensitivity", "bias")
_SERIES = ("values", "biases")


@dataclass
class Filled:
    document: Raw
    # The names of the sources that were left out, because something that they need was left empty.
    not_included: list[str] = field(default_factory=list)
    # For an input, the read column whose readings it took.
    read_from: dict[str, str] = field(default_factory=dict)
    # The sources that an earlier result or a fit brought in, by input and name, with their own key and their sign.
    brought: dict[tuple[str, str], tuple[tuple[str, ...], Part]] = field(default_factory=dict)


def filled_budget(place: Place, name: str) -> Filled:
    """Raises Fault, DocumentError, and NoValue if an input lacks its value."""
    return _Filling(place, name).run()


class _Filling:
    def __init__(self, place: Place, name: str) -> None:
        self.place, self.budget = place, place.givens.procedure.budgets[name]
        document = copy.deepcopy(self.budget.document)
        self.inputs = document["inputs"] = attached.inputs_of(document)
        for entry in self.inputs.values():
            entry["sources"] = list(entry.get("sources") or ())
        document.pop("points", None)
        document.pop("range_formula", None)
        self.filled = Filled(document)
        self.left_out: set[str] = set()
        # The inputs that took their value from the row, each with that value and its unit.
        self.taken: dict[str, tuple[float, str]] = {}

    def run(self) -> Filled:
        point = self._budget_point()
        for name in attached.taken_by_name(self.budget, self.place.knows):
            self.inputs.setdefault(name, {"sources": []})["value"] = f"=`{name}`"
        for name, entry in self.inputs.items():
            if is_formula(formula := entry.get("value")):
                with under(f"inputs.{name}.value"):
                    self._take(name, self.place.evaluate(str(formula)), adopting="unit" not in entry)
        self._apply(point, self.budget.settings)
        for name, entry in self.inputs.items():
            sources, self.place.of_input = [], self.taken.get(name)
            for index, source in enumerate(entry["sources"]):
                with under(f"inputs.{name}.sources.{index}"):
                    sources += self._source(name, source)
            entry["sources"] = sources
        self._correlate()
        self._draw_on_standards()
        return self.filled

    def _budget_point(self) -> Raw:
        """Returns the settings of the budget's own point that the row names, if it names one."""
        chosen = self.place.with_role("budget_point")
        return point_of(self.budget, chosen.value) if isinstance(chosen, Amount) else {}

    def _apply(self, point: Raw, settings: Mapping[str, Any]) -> None:
        """The row's settings go over the point's. Inputs come before their sources, which may add to them."""
        targets = sorted({**point, **settings}, key=lambda target: "/" in target)
        for target in targets:
            name, slash, source = (part.strip() for part in target.partition("/"))
            with under(f"settings.{target}"):
                if name in self.inputs and slash:
                    self._set_source(name, source, point.get(target) or {}, settings.get(target) or {})
                elif name in self.inputs:
                    self._set_input(name, settings.get(target), point.get(target))
                elif target in point:
                    self._set_output(target, point[target] or {})
                else:
                    raise Fault(f"The budget has no input {quote(name)}.{suggestion(name, self.inputs)}")

    def _set_input(self, name: str, own: Any, of_point: Any) -> None:
        if is_formula(own):
            if (value := self.place.evaluate(own)) is not None:
                return self._take(name, value, adopting=False)
            own = None
        if (setting := of_point if own is None else own) is not None:
            set_input(self.inputs[name], name, setting)
        return None

    def _set_source(self, name: str, source: str, of_point: Any, own: Any) -> None:
        sources = {str(each.get("name", "")).strip(): each for each in self.inputs[name]["sources"]}
        if source not in sources:
            raise Fault(f"{name} has no source {quote(source)}.{suggestion(source, sources)}")
        if not (isinstance(of_point, Mapping) and isinstance(own, Mapping)):
            raise Fault("Give the keys of the source that change, as in {step: =resolution}.")
        kept = {key: held for key, held in of_point.items() if key != "values" or name not in self.filled.read_from}
        applying = {key: held for key, held in own.items() if not is_formula(held) or self._applies(held)}
        update_source(sources[source], {key: held for key, held in (kept | applying).items() if held not in (None, "")})

    def _applies(self, formula: str) -> bool:
        try:
            return self.place.evaluate(formula) is not None
        except NoValue:
            return True

    def _set_output(self, target: str, setting: Mapping[str, Any]) -> None:
        document = self.filled.document
        outputs = document["outputs"] = document.get("outputs") or {}
        name = target if target != "output" else next(iter(outputs), [*attached.equations_of(document)][-1])
        outputs[name] = (outputs.get(name) or {}) | {key: held for key, held in setting.items() if key != "tolerance"}

    def _take(self, name: str, value: Value, *, adopting: bool) -> None:
        """Gives an input a value, or readings. With `adopting`, it takes their unit too."""
        entry, amounts = self.inputs[name], [one_amount(each, name) for each in flattened(value)]
        if not amounts:
            raise NoValue("absent")
        if adopting:
            entry["unit"], level = _text_of(amounts[0].unit), amounts[0].measure.level
            if amounts[0].measure.difference or (level and level.certain == 1):
                entry.setdefault("temperature", "point" if level else "difference")
        unit = unit_of(entry.get("unit") or "")
        if any(each.inexact or (each.uncertainty and len(amounts) > 1) for each in amounts):
            raise Fault(
                "This is worked out from a result or a fit, and would lose its uncertainty. Make that result an input "
                "of its own, and do the arithmetic in the budget's equation."
            )
        if amounts[0].uncertainty:
            self._bring(name, amounts[0], unit)
        texts = [self._digits(each, unit) for each in amounts]
        column = self.place.sheet.test.columns.get(str(amounts[0].measure.input))
        if is_read := bool(column and column.read and all(each.digits for each in amounts)):
            self.filled.read_from[name] = str(amounts[0].measure.input)
        entry.pop("value", None)
        self.taken[name] = fmean(map(float, texts)), entry.get("unit") or ""
        set_input(entry, name, texts if is_read or isinstance(value, list) else float(texts[0]))

    def _digits(self, value: Amount, unit: Unit) -> str:
        return value.digits if value.digits and value.unit == unit else repr(value.to(unit, self.place.warn).value)

    def _bring(self, name: str, value: Amount, unit: Unit) -> None:
        """Gives an input the sources of the result or the fit that it takes its value from."""
        assert value.uncertainty
        if not value.uncertainty.complete:
            raise Fault("This rests on partly correlated sources, so it cannot be an input of another budget.")
        factor = conversion(value.unit, unit)
        sources = self.inputs[name]["sources"]
        self.filled.not_included += value.uncertainty.not_included
        for key, part in value.uncertainty.parts.items():
            if part.contribution:
                taken = {source.get("name") for source in sources}
                label = next(text for text in _numbered(part.name) if text not in taken)
                dof = {} if math.isinf(part.dof) else {"dof": part.dof}
                sources.append({"name": label, "kind": "normal", "u": abs(part.contribution * factor), **dof})
                self.filled.brought[name, label] = key, part

    def _source(self, name: str, source: Raw) -> list[Raw]:
        """Returns the source with its formulas worked out, or nothing if it does not apply or is not included."""
        label = str(source.get("name", "")).strip()
        try:
            with under("when"):
                applies = "when" not in source or truth(self.place.evaluate(str(source.pop("when"))))
            for key, held in source.items() if applies else ():
                if key not in attached.WORDS and is_formula(held):
                    with under(key):
                        source[key] = self._figure(name, source, key, self.place.evaluate(held))
        except NoValue as lack:
            if lack.state not in ("absent", "not_included"):
                raise
            self.filled.not_included += [label] if lack.state == "not_included" else []
            applies = False
        if not applies:
            self.left_out.add(f"{name}/{label}")
        return [source] if applies else []

    def _figure(self, name: str, source: Raw, key: str, value: Value) -> Any:
        """Returns a formula's value as a budget takes it for one key of a source."""
        if value is None:
            raise NoValue("absent")
        if isinstance(value, str):
            return value
        own = unit_of(self.inputs[name].get("unit") or "")
        unit = unit_of(source.get("unit") or "") if "sensitivity" in source else own
        if key in _SERIES:
            return [self._figure(name, source, "min" if key == "values" else "bias", each) for each in flattened(value)]
        number = one_amount(value, quote(key))
        if key == "at":
            pieces = [number] if number.pieces is None else number.pieces
            texts = [marked(f"{each.value!r} {_text_of(each.unit)}".strip(), each.marking) for each in pieces]
            return texts[0] if number.pieces is None else texts
        if key in _VALUES:
            return number.to(unit, self.place.warn).value
        size = number.size_in(ONE if key in _PLAIN else own / unit if key == "sensitivity" else unit)
        if size < 0 and key not in _SIGNED:
            raise Fault(f"The size of {quote(source.get('name', ''))} comes to less than zero.", code=NUMBERS)
        return size

    def _correlate(self) -> None:
        """Drops the correlations of sources that were left out, and adds those of sources brought in twice."""
        document = self.filled.document
        if self.left_out and isinstance(declared := document.get("correlations"), list):
            document["correlations"] = [each for each in declared if not self._is_about_left_out(each)]
        for (first, (key, one)), (second, (other_key, other)) in combinations(self.filled.brought.items(), 2):
            if key == other_key:
                r = math.copysign(1, one.contribution * other.contribution)
                document.setdefault("correlations", []).append({"between": ["/".join(first), "/".join(second)], "r": r})

    def _is_about_left_out(self, correlation: Any) -> bool:
        between = members(correlation.get("between")) if isinstance(correlation, Mapping) else []
        emptied = {name for name, entry in self.inputs.items() if not entry["sources"]}
        return any(str(each) in self.left_out | emptied for each in between)

    def _draw_on_standards(self) -> None:
        document, findings = self.filled.document, Findings()
        roles = {str(source.get("standard")) for *_, source in standard_sources(document)}
        standards = {role: self.place.standard(role) for role in roles}
        uses = fill_in(document, standards, findings, self.place.settings()).uses
        findings.stop_on_errors()
        check_signs(document, uses, findings)
        for use in uses:
            self.place.drew_on(use.lookup)
        blocking = {blocker.code for blocker in self.place.blocks}
        for warning in findings.warnings:
            is_zero_point = warning.code == "standard_at_zero" and warning.path.split(".")[1] in self.taken
            if warning.code not in blocking and not is_zero_point:
                self.place.warn(warning.message, warning.code or "")


def _text_of(unit: Unit) -> str:
    return str(unit) if unit.symbols else ""


def _numbered(name: str) -> Iterator[str]:
    yield name
    yield from (f"{name} ({number})" for number in count(2))
