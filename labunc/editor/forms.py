"""The forms that show a sheet: which fields each row has on view, and what their menus offer.

Nothing that holds a figure in force is ever out of view. Django's forms are not used, as a sheet is valid in any state.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from engine.public.budgets import METHODS
from engine.public.errors import Fault
from engine.public.units import parse_unit, pretty_unit
from labunc.core.hashing import sha256
from labunc.editor import choices, wording
from labunc.editor.references import LIMITS, Options, References
from labunc.editor.sheet import actions, equations, fields, settling
from labunc.editor.sheet.fields import Field, Form
from labunc.editor.sheet.loading import load
from labunc.editor.sheet.rows import Kind, Row, Sheet
from labunc.editor.sheet.writing import source_fields

_IN_THE_UNIT = (*choices.SIZES, "s", "d", "min", "max", "correction", "values", "groups", "bias", "biases", "u_ref")
_LAST = {"sensitivity": 1, "correction": 2, "note": 3, "uncorrected": 1, "description": 2}
_SETTINGS = {
    "Coverage": ("coverage.",),
    "Reporting": ("report.",),
    "Monte Carlo": ("monte_carlo.",),
    "Conventions": ("units", "type_a"),
}


@dataclass
class Control:
    id: str
    key: str
    label: str
    help: str
    form: Form
    value: str = field(repr=False)
    options: Options = field(default_factory=dict)
    placeholder: str = ""
    unit: str = ""


@dataclass
class RowForm:
    """`lead` names the row, `main` is always on view, `more` only while the row is open, and `hidden` never."""

    id: str
    name: str = ""
    lead: list[Control] = field(default_factory=list)
    main: list[Control] = field(default_factory=list)
    more: list[Control] = field(default_factory=list)
    hidden: list[Control] = field(default_factory=list)
    is_open: bool = False
    extra: dict[str, Any] = field(default_factory=dict)

    @cached_property
    def digest(self) -> str:
        return _digest(self)


def _digest(part: object) -> str:
    return sha256(repr(part))[:16]


class SheetForm:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.references = sheet, References(sheet)
        self.listed = bool(sheet.budget["_listed"])
        self.controls: dict[str, Control] = {}
        self.hidden: dict[str, str] = {}
        self.measurands = equations.measurands(sheet)
        self.unused = _unused_inputs(sheet)
        self.equations = list(map(self._equation, sheet.all(Kind.EQUATION)))
        self.inputs = [self._input(row, sources) for row, sources in sheet.inputs()]
        self.correlations = list(map(self._correlation, sheet.all(Kind.CORRELATION)))
        self.pairings = list(map(self._pairing, sheet.all(Kind.PAIRING)))
        self.curves = list(map(self._curve, sheet.all(Kind.CURVE)))
        self.columns = list(map(self._column, sheet.all(Kind.COLUMN)))
        self.points = [self._point(row, number) for number, row in enumerate(sheet.all(Kind.POINT), 1)]
        self.budget = self._budget(sheet.budget)

    @property
    def shape(self) -> str:
        """Differs when the page needs more than new values in its fields. Its words are the digests of its parts."""
        inputs = [form.digest for form in self.inputs]
        rows = (self.equations, inputs, self.correlations, self.pairings, self.curves, self.columns, self.points)
        return " ".join([_digest((self.listed, self.budget, rows)), *inputs])

    def values(self) -> dict[str, str]:
        """What each field of the page holds, the hidden ones included."""
        return {id: control.value for id, control in self.controls.items()} | self.hidden

    def _control(self, row: Row, spec: Field, options: Options | None = None, unit: str = "") -> Control:
        value, form = row[spec.key], spec.form
        if options is None and form in fields.MENUS:
            options = self._options(spec, value)
        if options is not None:
            form = Form.CHOICE
            if value not in options:
                options = options | {value: self.references.name(value) or value}
        elif form is Form.TEXT and "\n" in value:
            form = Form.LONG
        placeholder = spec.default or (f"in {pretty_unit(unit)}" if unit else "")
        control = Control(row.field_id(spec.key), spec.key, spec.label, spec.help, form, value, options or {})
        control.placeholder, control.unit = placeholder, unit
        self.controls[control.id] = control
        return control

    def _options(self, spec: Field, value: str) -> Options:
        if spec.form is Form.CURVE:
            return {"": "None"} | self.references.curves
        if spec.form is Form.STANDARD:
            standards = {id: str(standard) for id, standard in self.references.standards.items()}
            return {"": "Choose…" if standards else "None in the register"} | standards
        default = next((word for word in spec.options if word.lower() == spec.default.lower()), "")
        first = wording.option(default) if default else wording.UNCHOSEN.get(spec.key, "Not said")
        others = {word: wording.option(word) for word in spec.options if word != default}
        return {default if value == default else "": first} | others

    def _finish(self, row: Row, form: RowForm) -> RowForm:
        unseen = [key for key, text in row.values.items() if text and row.field_id(key) not in self.controls]
        form.hidden = [Control(row.field_id(key), key, "", "", Form.TEXT, row[key]) for key in sorted(unseen)]
        self.hidden |= {control.id: control.value for control in form.hidden}
        return form

    def _row(self, row: Row, specs: Iterable[Field], main: Iterable[str], unit: str = "") -> RowForm:
        """What is filled in an open row joins the main fields when the row is closed."""
        form, on_view = RowForm(row.id, row.name, is_open=bool(row["_open"])), {*main, *row.shown}
        for spec in specs:
            if row[spec.key].strip() and not form.is_open:
                row.show(spec.key)
                on_view.add(spec.key)
            if spec.key in on_view or form.is_open:
                control = self._control(row, spec, unit=unit if spec.key in (*_IN_THE_UNIT, *LIMITS) else "")
                (form.main if spec.key in on_view else form.more).append(control)
        return form

    def _equation(self, row: Row) -> RowForm:
        reported = row in self.measurands
        own = fields.OUTPUT if reported else fields.INTERMEDIATE
        specs = sorted(own.values(), key=lambda spec: _LAST.get(spec.key, 0))
        if not self.listed or row["role"] or row["start"]:
            roles = (equations.MEASURAND, equations.INTERMEDIATE)
            specs += [fields.START, Field("role", "Report this quantity", "", Form.CHOICE, roles)]
        specs[0] = replace(specs[0], label="Unit of the measurand" if reported else "Unit")
        form = self._row(row, specs, ["unit"] if reported and not self.listed else [], row["unit"].strip())
        if self.listed:
            form.lead = [self._control(row, Field("symbol", "Symbol of the measurand"))]
        else:
            form.lead = [
                self._control(row, Field("text", "Equation", form=Form.LONG, default="For example: T = m * g * L"))
            ]
        form.extra = {"reported": reported}
        return self._finish(row, form)

    def _input(self, row: Row, sources: list[Row]) -> RowForm:
        linked = bool(row["from_budget.revision"])
        main = ["unit", "description"] + ["value"] * (not linked) + ["temperature"] * self._is_thermal(row)
        specs = [spec for spec in fields.INPUT.values() if spec.key in main or row[spec.key]]
        specs.sort(key=lambda spec: _LAST.get(spec.key, 0))
        form = RowForm(row.id, row.name, main=[self._control(row, spec) for spec in specs])
        if not self.listed:
            form.lead = [self._control(row, Field("name", "Input"))]
        form.extra["sources"] = [self._source(source, row) for source in sources]
        if linked:
            form.extra["link"] = self._link(row)
        if row in self.unused:
            others = [other for other in self.sheet.all(Kind.INPUT) if other not in self.unused]
            form.extra["unused"] = True
            form.extra["heirs"] = {other.id: other.name for other in others if settling.is_blank(self.sheet, other)}
        return self._finish(row, form)

    def _is_thermal(self, row: Row) -> bool:
        """Whether the input may be a temperature. Another budget's result may be one if any quantity there is."""
        units = [row["unit"]]
        if revision := self.references.revisions.get(row["from_budget.revision"]):
            inner = revision.draft
            units += [entry.get("unit", "") for key in ("inputs", "outputs") for entry in inner.get(key, {}).values()]
        return any(map(_is_temperature, units))

    def _link(self, row: Row) -> dict[str, Any]:
        output = row["from_budget.output"]
        if not (revision := self.references.revisions.get(row["from_budget.revision"])):
            return {"output": output}
        newest = revision.budget.revisions.only("number", "outputs", "budget_id").first()
        is_newer = newest and newest != revision and (output or revision.outputs[0]) in newest.outputs
        return {"output": output, "revision": revision, "newer": newest if is_newer else None}

    def _source(self, row: Row, quantity: Row) -> RowForm:
        specs = source_fields(row)
        has_sensitivity = row["unit"].strip() or row["sensitivity"].strip() or row["sensitivity.curve"]
        unit = (row if has_sensitivity else quantity)["unit"].strip()
        if not self.references.curves:
            specs = {key: spec for key, spec in specs.items() if not key.startswith("sensitivity.") or row[key]}
        specs = specs | {key: replace(specs[key], label=label) for key, label in wording.SHORT.items() if key in specs}
        if self.listed:
            specs = specs | {"sensitivity": replace(specs["sensitivity"], default="1")}
        if row["unit"].strip():
            per = f"{pretty_unit(quantity['unit'])} per {pretty_unit(row['unit'])}".strip()
            specs = specs | {"sensitivity": replace(specs["sensitivity"], label=f"Sensitivity, {per}", default="")}
        specs = dict(sorted(specs.items(), key=lambda item: _LAST.get(item[0].partition(".")[0], 0)))
        main = [key for key, spec in specs.items() if spec.required] + ["unit", "sensitivity"] * self.listed
        form = self._row(row, specs.values(), main, unit)
        name, kind = Field("name", "Name of the source"), Field("kind", "Kind of source")
        form.lead = [self._control(row, kind, choices.KIND_LABELS), self._control(row, name)]
        form.name = ""
        return self._finish(row, form)

    def _correlation(self, row: Row) -> RowForm:
        options = {"": "Choose…"} | self.references.sources
        main = [
            self._control(row, Field(key, label), options) for key, label in (("first", "Between"), ("second", "And"))
        ]
        main.append(self._control(row, Field("r", "Coefficient r", "From −1 to 1.")))
        return RowForm(row.id, main=main)

    def _pairing(self, row: Row) -> RowForm:
        members = dict.fromkeys([*self.references.with_readings, *row.filled])
        specs = [Field(reference, self.references.name(reference), form=Form.CHECK) for reference in members]
        return self._finish(row, RowForm(row.id, main=[self._control(row, spec) for spec in specs]))

    def _curve(self, row: Row) -> RowForm:
        form = RowForm(row.id, row.name, [self._control(row, Field("name", "Curve"))])
        for spec in fields.CURVE.values():
            unit = row[f"{spec.key[-1]}_unit"].strip() if spec.form is Form.LIST else ""
            (form.main if spec.form is Form.LIST else form.lead).append(self._control(row, spec, unit=unit))
        return self._finish(row, form)

    def _column(self, row: Row) -> RowForm:
        spec = Field("sets", f"What “{row['_heading']}” sets" if row["_heading"] else "What this column sets")
        control = self._control(row, spec, {"": "Choose…"} | self.references.point_settings)
        return self._finish(row, RowForm(row.id, control.options[control.value], [control]))

    def _point(self, row: Row, number: int) -> RowForm:
        specs = [Field(column.id, f"Point {number}, {column.name}") for column in self.columns]
        return RowForm(row.id, str(number), main=[self._control(row, spec) for spec in specs])

    def _budget(self, row: Row) -> RowForm:
        title, description = fields.BUDGET["title"], fields.BUDGET["description"]
        form = RowForm(row.id, lead=[self._control(row, replace(title, default="What is measured"))])
        form.lead.append(self._control(row, description))
        form.extra["settings"] = {
            heading: [self._control(row, spec) for key, spec in fields.BUDGET.items() if key.startswith(prefixes)]
            for heading, prefixes in _SETTINGS.items()
        }
        stray = [key.removeprefix("methods.") for key in row.filled if key.startswith("methods.")]
        form.extra["methods"] = [
            self._control(row, Field(f"methods.{method}", wording.option(method), form=Form.CHECK))
            for method in dict.fromkeys([*METHODS, *stray])
        ]
        if self.points or row["range_formula.over"]:
            options = {"": "No formula"} | self.references.inputs
            form.extra["range"] = self._control(row, fields.BUDGET["range_formula.over"], options)
        if row["format"] not in ("", fields.BUDGET["format"].default):
            form.lead.append(self._control(row, fields.BUDGET["format"]))
        return self._finish(row, form)


def blank_sources(*, listed: bool) -> dict[str, RowForm]:
    """Return an empty source for each choice, which the page copies to add one while the server does not answer."""
    sheet = load({"model": ["y = x"], "inputs": {"x": {}}})
    # The page replaces a row's id wherever it occurs, so the id must be one that no other text holds.
    sheet.highest[Kind.SOURCE] = 987_600
    sheet.budget["_listed"] = "on" if listed else ""
    for key in choices.BY_KEY:
        actions.add_source(sheet, sheet.all(Kind.INPUT)[0], actions.Details(choice=key))
    for source, choice in zip(sheet.all(Kind.SOURCE), choices.BY_KEY.values(), strict=True):
        source["name"] = choice.name
    return dict(zip(choices.BY_KEY, SheetForm(sheet).inputs[0].extra["sources"], strict=True))


def _unused_inputs(sheet: Sheet) -> list[Row]:
    if any(row["text"].strip() != row["_settled"].strip() for row in sheet.all(Kind.EQUATION)):
        return []
    wanted = equations.wanted_inputs(sheet, constants=True)
    return [row for row in sheet.all(Kind.INPUT) if row.name not in wanted]


def _is_temperature(unit: str) -> bool:
    try:
        return parse_unit(unit).thermometer is not None
    except Fault:
        return False
