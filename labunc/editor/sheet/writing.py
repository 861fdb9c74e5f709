"""The draft that a sheet stands for, and the field that each of its paths came from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from engine import Issue
from engine.public.budgets import METHODS
from engine.public.typed import settle_commas
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.drafts.text import WORDS
from labunc.editor.sheet import equations, fields, lists
from labunc.editor.sheet.fields import Field, Form
from labunc.editor.sheet.rows import Kind, Row, Sheet

Place = tuple[Row, str]


@dataclass
class Written:
    """`unstored` lists the fields on show that the draft cannot hold, and `faults` says what to do about them."""

    draft: Draft = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    faults: list[Issue] = field(default_factory=list)
    unstored: list[Place] = field(default_factory=list)

    def place_of(self, path: str) -> Place | None:
        while path and path not in self.places:
            path = path.rpartition(".")[0]
        return self.places.get(path)


def write(sheet: Sheet, mark: str = ".") -> Written:
    """`mark` is the lab's decimal mark. Where it is a comma, `10,002` is ten, and is written so that it stays ten."""
    writer = _Writer(sheet, mark)
    writer.settings()
    writer.model()
    writer.inputs()
    writer.relations()
    writer.points()
    writer.names()
    return writer.written


def source_fields(row: Row) -> fields.Fields:
    """The fields of its kind, and any stray key that it came with, so that it can be seen and emptied."""
    known = fields.of_source(row["kind"])
    stray = [key for key in row.shown if key not in known and key not in ("name", "kind")]
    return known | {key: Field(key, key, "This kind of source has no such field.") for key in stray}


class _Writer:
    def __init__(self, sheet: Sheet, mark: str) -> None:
        self.sheet, self.mark = sheet, mark
        self.written = Written()
        self.draft, self.places = self.written.draft, self.written.places

    def fault(self, row: Row, key: str, message: str) -> None:
        self.places[row.field_id(key)] = row, key
        self.written.faults.append(Issue(row.field_id(key), message))

    def put(self, record: Draft, key: str, value: Any, place: Place) -> None:
        outer, dot, inner = key.partition(".")
        if outer in record and not (dot and isinstance(record[outer], dict)):
            self.fault(*place, f"The {outer.replace('_', ' ') or 'value'} is given in two ways: empty one of them.")
            self.written.unstored.append(place)
        elif dot:
            self.put(record.setdefault(outer, {}), inner, value, place)
        else:
            record[key] = value

    def record(self, row: Row, path: str, wanted: Iterable[Field], first: str = "") -> Draft:
        record: Draft = {}
        self.places[path] = row, first
        for each in wanted:
            self.places[f"{path}.{each.key}".lstrip(".")] = row, each.key
            self.places.setdefault(f"{path}.{each.key.partition('.')[0]}".lstrip("."), (row, each.key))
            if row[each.key].strip():
                self.put(record, each.key, self.value(each, row[each.key]), (row, each.key))
        return record

    def figures(self, typed: Any) -> Any:
        """Text, or lists of it. Where the mark is no comma, a doubtful one stays for the engine to refuse."""
        if isinstance(typed, list):
            return list(map(self.figures, typed))
        return settle_commas(typed, self.mark) if typed and self.mark == "," else typed

    def value(self, each: Field, text: str) -> Any:
        if each.form is Form.CURVE or each.key == "range_formula.over":
            return self.sheet.spell(text)
        if each.key in WORDS:
            return text
        if each.form is Form.GROUPS:
            return self.figures(lists.split_groups(text))
        return self.figures(lists.split(text) if each.form is Form.LIST else text)

    def settings(self) -> None:
        row = self.sheet.budget
        self.draft |= self.record(row, "", fields.BUDGET.values())
        del self.places[""]
        self.places["methods"] = row, "methods.gum"
        methods = [key.removeprefix("methods.") for key in row.filled if key.startswith("methods.")]
        if set(methods) != set(METHODS):
            self.draft["methods"] = [name for name in METHODS if name in methods] + sorted({*methods} - {*METHODS})

    def model(self) -> None:
        rows, measurands = self.sheet.all(Kind.EQUATION), equations.measurands(self.sheet)
        typed = [row for row in rows if row["text"].strip()]
        self.draft |= {"model": [row["text"] for row in typed], "outputs": {}, "intermediates": {}, "start": {}}
        self.places |= {f"model.{index}": (row, "text") for index, row in enumerate(typed)}
        if rows:
            self.places |= {"model": (rows[0], "text"), "start": (rows[-1], "start")}
        if typed and not measurands:
            self.fault(rows[-1], "role", "At least one equation must be reported as a measurand.")
        for row in [*measurands, *(row for row in rows if row not in measurands)]:
            key, wanted = ("outputs", fields.OUTPUT) if row in measurands else ("intermediates", fields.INTERMEDIATE)
            # What is said about a result is stored under its name, so it needs one of its own.
            if not row.name or row not in typed or f"start.{row.name}" in self.places:
                self.written.unstored += [(row, each) for each in (*wanted, "start") if row[each].strip()]
                continue
            record = self.record(row, f"{key}.{row.name}", wanted.values(), "text")
            if record or row in measurands:
                self.draft[key][row.name] = record
            self.places[f"start.{row.name}"] = row, "start"
            if row["start"].strip():
                self.draft["start"][row.name] = self.figures(row["start"])

    def inputs(self) -> None:
        inputs = self.draft["inputs"] = {}
        for row, sources in self.sheet.inputs():
            path = f"inputs.{row.name}"
            entry = inputs[row.name] = self.record(row, path, fields.INPUT.values(), "name")
            if row["from_budget.revision"]:
                entry["from_budget"] = {key: row[f"from_budget.{key}"] for key in ("revision", "output")}
            entry["sources"] = [self.source(source, f"{path}.sources.{index}") for index, source in enumerate(sources)]
        self.draft["curves"] = {
            row.name: self.record(row, f"curves.{row.name}", fields.CURVE.values(), "name")
            for row in self.sheet.all(Kind.CURVE)
        }

    def source(self, row: Row, path: str) -> Draft:
        return self.record(row, path, [Field("name", ""), Field("kind", ""), *source_fields(row).values()], "name")

    def relations(self) -> None:
        self.draft |= {"correlations": [], "paired": []}
        for index, row in enumerate(self.sheet.all(Kind.CORRELATION)):
            path = f"correlations.{index}"
            between = [self.sheet.spell(row[key]) for key in ("first", "second")]
            self.draft["correlations"].append(self.record(row, path, [Field("r", "")], "r") | {"between": between})
            self.places |= {f"{path}.between": (row, "first"), f"{path}.between.1": (row, "second")}
            self.places.setdefault("correlations", (row, "r"))
        for index, row in enumerate(self.sheet.all(Kind.PAIRING)):
            members = [each for each in dict.fromkeys([*row["_order"].split("|"), *row.filled]) if row[each]]
            self.draft["paired"].append(list(map(self.sheet.spell, members)))
            self.places[f"paired.{index}"] = row, ""

    def points(self) -> None:
        points, columns = self.sheet.all(Kind.POINT), self.sheet.all(Kind.COLUMN)
        self.draft["points"] = [self.point(row, f"points.{index}", columns) for index, row in enumerate(points)]
        for column in columns:
            cells = [(point, column.id) for point in points if point[column.id].strip()]
            if cells and not self.sheet.spell(column["sets"].rpartition("|")[0]):
                self.fault(column, "sets", "Choose what this column sets; until then its numbers are not saved.")
                self.written.unstored += cells

    def names(self) -> None:
        """A name that cannot be taken stays in its field, while the draft has the last one that could."""
        named = [(row, "name") for kind in (Kind.INPUT, Kind.CURVE) for row in self.sheet.all(kind)]
        named += [(row, "symbol") for row in self.sheet.all(Kind.EQUATION) if self.sheet.budget["_listed"]]
        self.written.unstored += [(row, key) for row, key in named if row[key].strip() != row.name]

    def point(self, row: Row, path: str, columns: list[Row]) -> Draft:
        point: Draft = {}
        self.places[path] = row, columns[0].id if columns else ""
        for column in columns:
            reference, _, key = column["sets"].rpartition("|")
            name, text = self.sheet.spell(reference), row[column.id]
            if not name or not text.strip():
                continue
            self.places.setdefault(f"{path}.{name}", (row, column.id))
            value = self.figures(_cell(key, text))
            if key and isinstance(point.setdefault(name, {}), dict):
                self.places[f"{path}.{name}.{key}"] = row, column.id
                self.put(point[name], key, value, (row, column.id))
            else:
                # Several columns for one input are its repeated readings.
                point[name] = [*_listed(point[name]), *_listed(value)] if name in point else value
        return point


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _cell(key: str, text: str) -> Any:
    if text.strip().lower() == lists.LEFT_OUT:
        return None
    if key == "groups":
        return lists.split_groups(text)
    return lists.split(text) if key in ("values", "biases") or (not key and ";" in text) else text
