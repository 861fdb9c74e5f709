"""The parts of the page that follow every keystroke: figures, messages and the result. They hold no fields."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.template.loader import render_to_string
from django.utils.html import escape, format_html

from engine import Issue
from engine.public.errors import Fault
from engine.public.standards import indication
from engine.public.typed import NUMBER, plain
from engine.public.units import pretty_unit
from labunc.editor.forms import SheetForm
from labunc.editor.previewing import preview_of
from labunc.editor.remarks import Remark, Remarks
from labunc.editor.sheet import equations, lists
from labunc.editor.sheet.fields import STANDARD, Form
from labunc.editor.sheet.rows import Kind, Row
from labunc.editor.sheet.writing import write
from labunc.editor.sketches import sketch
from labunc.editor.understanding import understood_sizes
from labunc.equipment.drift import suggested_source
from labunc.reports.content.subject import applies
from labunc.reports.content.summary import DECISIONS, typeset
from labunc.reports.html import text_html
from labunc.reports.ishikawa import diagram
from labunc.reports.numbers import Numbers

Data = dict[str, Any]
SHARES_SHOWN = 6
EXCERPT = 40


def _alike(remarks: list[Remark]) -> list[list[Remark]]:
    """What is said in the same words about several rows is said once."""
    groups: defaultdict[tuple[str, str], list[Remark]] = defaultdict(list)
    for remark in remarks:
        groups[remark.level, remark.message].append(remark)
    return list(groups.values())


class Live:
    """`parts` holds the HTML of each live element by its id, and `invalid` the ids of the fields at fault."""

    def __init__(self, form: SheetForm, numbers: Numbers, refusals: list[Issue], *, editable: bool) -> None:
        self.form, self.sheet, self.numbers, self.editable = form, form.sheet, numbers, editable
        written = write(self.sheet, numbers.mark)
        self.draft = written.draft
        preview = preview_of(written.draft)
        self.result = None if written.faults else preview.result
        self.inputs = {entry["name"]: entry for entry in preview.inputs}
        self.remarks = Remarks(form, written)
        self.remarks.add("error", [*preview.errors, *refusals])
        if self.result:
            self.remarks.add("warning", (Issue(**note) for note in self.result["warnings"]))
            self.remarks.add("info", (Issue(**note) for note in self.result["advice"]))
        self.invalid = [remark.target for remark in self.remarks.of("error") if remark.target in form.controls]
        self.parts = dict([*self._equations(), *self._inputs(), *self._points(), *self._notes()])
        self.parts |= self._bare_units()
        self.parts[self.sheet.budget.field_id("settings")] = self._settings()
        self.parts |= {"panel": self._panel(), "tally": self._tally(), "diagram": diagram(self.result or written.draft)}

    def _render(self, name: str, **context: Any) -> str:
        common = {"decimal_mark": self.numbers.mark, "editable": self.editable}
        return render_to_string(f"editor/live/{name}.html", context | common)

    def _bare_units(self) -> dict[str, str]:
        """The unit that a number is taken in when it was typed without one: 0.05 meant in µm shows as 0.05 mm."""
        return {
            f"{id}-assumed": escape(pretty_unit(control.unit))
            for id, control in self.form.controls.items()
            if control.unit and control.form is Form.TEXT and NUMBER.fullmatch(plain(control.value).strip(" ±"))
        }

    def _equations(self) -> Iterator[tuple[str, str]]:
        known = set(self.form.references.curves.values())
        for row in self.sheet.all(Kind.EQUATION):
            marked = [r.position for r in self.remarks.of("error") if r.row == row.id and r.position is not None]
            text, at = row["text"], marked[0] if marked else None
            yield (
                row.field_id("typeset"),
                self._render(
                    "equation",
                    settled=row["_settled"] if equations.parses(row["_settled"]) else "",
                    is_current=text == row["_settled"],
                    marked=at is not None and (text[:at][-EXCERPT:], text[at : at + 1], text[at + 1 :][:EXCERPT]),
                    curves=[name for name in equations.curves_of(row) if name not in known],
                ),
            )

    def _inputs(self) -> Iterator[tuple[str, str]]:
        outputs = list(self.result["outputs"].values()) if self.result else []
        rows = outputs[0]["gum"].get("budget", []) if outputs else []
        shares = {(row["input"], row["source"]): row["share"] for row in rows}
        for quantity, sources in self.sheet.inputs():
            entry = self.inputs.get(quantity.name, {})
            assessed = {source["name"]: source for source in entry.get("sources", ())}
            yield quantity.field_id("figures"), self._value(quantity, entry, sources)
            for row in sources:
                found = assessed.get(row.name)
                yield row.field_id("sketch"), sketch(found["shape"] if found else row["kind"])
                if found:
                    share = shares.get((quantity.name, row.name))
                    count = len(lists.split(row["values"])) if row["kind"] == "readings" else 0
                    yield row.field_id("figures"), self._render("source", source=found, share=share, count=count)
                    if row["kind"] == STANDARD:
                        yield row.field_id("standard-note"), self._standard(quantity, row, found)

    def _standard(self, quantity: Row, row: Row, found: Data) -> str:
        """Which certificate the figures come from, and the drift that its predecessors show."""
        standard, drift = self.form.references.standards[row["standard"]], None
        if not row["sensitivity"].strip():
            with suppress(Fault):
                value, unit = indication(self.draft, {}, row["at"].strip() or quantity.name, quantity["unit"])
                if drift := suggested_source(standard, value, unit, row["range"]):
                    drift["size"] = f"{drift['half_width']:.3g} {unit}".strip()
        is_new = drift and all(source.name != drift["name"] for source in self.sheet.sources(quantity))
        return self._render("standard", source=found, standard=standard, drift=is_new and drift, input=quantity.id)

    def _value(self, quantity: Row, entry: Data, sources: list[Row]) -> str:
        """The value that the engine uses, where it is not simply the one that was typed."""
        if not entry:
            return ""
        if quantity["value"].strip() and not any(row["correction"] or row["standard"] for row in sources):
            return "" if sources else "Exact, as it has no source"
        return format_html("Value used: <b>{}</b> {}", self.numbers.plain(entry["value"], 10), entry["unit"])

    def _points(self) -> Iterator[tuple[str, str]]:
        evaluated = self.result.get("points", []) if self.result else []
        if self.result and not evaluated:
            yield "unevaluated", "Too many to follow as you type: press Evaluate."
        for row, point in zip(self.sheet.all(Kind.POINT), evaluated, strict=False):
            outputs = [self._summary(name, output) for name, output in point["outputs"].items()]
            yield row.field_id("figures"), self._render("point", outputs=outputs)

    def _settings(self) -> str:
        """Those that are set, for the heading of the closed section."""
        controls = [control for group in self.form.budget.extra["settings"].values() for control in group]
        stated = [f"{each.label}: {each.options.get(each.value, each.value)}" for each in controls if each.value]
        return escape(" · ".join(stated) or "The defaults suit most budgets")

    def _notes(self) -> Iterator[tuple[str, str]]:
        by_row: defaultdict[str, list[Remark]] = defaultdict(list)
        for remark in self.remarks.of("error", "warning"):
            by_row[remark.row].append(remark)
        understood = dict(self._understood())
        for id in by_row.keys() | understood.keys():
            notes = {"remarks": by_row[id], "understood": understood.get(id), "named": id == self.sheet.budget.id}
            yield f"{id}-notes", self._render("notes", **notes)

    def _understood(self) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        """For each sound source that has a size to be worked out: its row, and each such size's label and terms."""
        for quantity, rows in self.sheet.inputs():
            units = {each["name"]: each["unit"] for each in self.inputs.get(quantity.name, {}).get("sources", ())}
            stated = {each.get("name"): each for each in self.draft["inputs"].get(quantity.name, {}).get("sources", ())}
            for row in rows:
                if row.name in units and row.name in stated:
                    sizes = understood_sizes(self.draft, quantity.name, stated[row.name], units[row.name])
                    controls = ((self.form.controls.get(row.field_id(key)), terms) for key, terms in sizes)
                    if labelled := [(control.label, terms) for control, terms in controls if control]:
                        yield row.id, labelled

    def _summary(self, name: str, output: Data) -> Data:
        reported, conformity = output["reported"], output.get("conformity")
        if not applies(reported):
            return {"name": name, "reason": reported["reason"]}
        return {
            "name": name,
            "statement": text_html(typeset(reported["statement"], self.numbers)),
            "decision": DECISIONS[conformity["decision"]] if conformity and applies(conformity) else None,
        }

    def _output(self, name: str, output: Data) -> Data:
        rows = sorted(output["gum"].get("budget", []), key=lambda row: -row["contribution"])
        targets = {self.sheet.spell(row.id): row.field_id("name") for row in self.sheet.all(Kind.SOURCE)}
        shares = [row | {"target": targets.get(f"{row['input']}/{row['source']}")} for row in rows[:SHARES_SHOWN]]
        p = output["reported"].get("p")
        facts = {"shares": shares, "others": len(rows) - len(shares), "p": p and self.numbers.probability(p)}
        return output | self._summary(name, output) | facts

    def _decisions(self) -> list[Data]:
        """The numbers of the points at which each decision falls, as a pass at the inputs' own values says little."""
        found: defaultdict[str, dict[int, None]] = defaultdict(dict)
        for number, point in enumerate(self.result.get("points", []) if self.result else [], 1):
            for output in point["outputs"].values():
                if (conformity := output.get("conformity")) and applies(conformity):
                    found[conformity["decision"]][number] = None
        return [{"badge": badge, "points": list(found[key])} for key, badge in DECISIONS.items() if key in found]

    def _tally(self) -> str:
        return self._render(
            "tally",
            to_do=len(_alike(self.remarks.of("error"))) + len(self.remarks.of("missing")),
            warnings=len(_alike(self.remarks.of("warning"))),
            advice=bool(self.remarks.of("info")),
        )

    def _panel(self) -> str:
        outputs = self.result["outputs"] if self.result else {}
        method = self.sheet.budget["report.method"]
        return self._render(
            "panel",
            outputs=[self._output(name, output) for name, output in outputs.items()],
            listed=self.form.listed,
            points=len(self.sheet.all(Kind.POINT)),
            decisions=self._decisions(),
            missing=self.remarks.of("missing"),
            errors=_alike(self.remarks.of("error")),
            notices=_alike(self.remarks.of("warning", "info")),
            reported_by=self.form.controls["b0-report.method"].options[method] if method not in ("", "gum") else "",
        )
