"""A draft laid out as a sheet."""

from collections.abc import Iterator
from typing import Any

from engine.public.budgets import METHODS, kind_of
from engine.public.errors import Fault
from labunc.budgets.drafts.shape import Draft
from labunc.editor import choices
from labunc.editor.sheet import equations, lists
from labunc.editor.sheet.fields import BUDGET
from labunc.editor.sheet.rows import VERBATIM, Kind, Row, Sheet

Identity = tuple[str, ...]


def load(draft: Draft, like: Sheet | None = None) -> Sheet:
    """Rows that `like` has too keep their ids and their layout, so that the focus stays with the same thing."""
    loader = _Loader(like or Sheet())
    loader.read(draft)
    return loader.sheet


def _flat(record: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    if not isinstance(record, dict):
        yield prefix, record
        return
    for key, value in record.items():
        yield from _flat(value, f"{prefix}.{key}" if prefix else key)


def _texts(record: Draft, without: str = "") -> dict[str, str]:
    return {key: lists.join(value) for key, value in _flat(record) if key != without}


def _cell(key: str, value: Any) -> str:
    if value is None:
        return lists.LEFT_OUT
    is_lone_reading = not key and isinstance(value, list) and len(value) < 2
    return lists.join(value, " | ") + (";" if is_lone_reading else "")


def _identities(sheet: Sheet) -> Iterator[tuple[Identity, Row]]:
    """An empty equation is in no draft, so no row that is loaded takes its id."""
    for kind in Kind:
        rows = [row for row in sheet.all(kind) if kind is not Kind.EQUATION or row["text"].strip()]
        for index, row in enumerate(rows):
            if kind is Kind.COLUMN:
                yield (kind, row["sets"]), row
            elif kind is Kind.CURVE:
                yield (kind, f"{row.name}()"), row
            else:
                yield (kind, sheet.spell(row.id) if kind in (Kind.INPUT, Kind.SOURCE) else str(index)), row


class _Loader:
    def __init__(self, like: Sheet) -> None:
        self.sheet = Sheet()
        self.sheet.highest = dict(like.highest)
        self.like = like
        self.earlier = dict(_identities(like))
        self.counts = dict.fromkeys(Kind, 0)
        self.named: dict[str, str] = {}
        self.curves: dict[str, str] = {}

    def add(self, kind: Kind, values: dict[str, str], name: str | None = None) -> Row:
        earlier = self.earlier.pop((kind, str(self.counts[kind]) if name is None else name), None)
        self.counts[kind] += 1
        row = self.sheet.add(kind, values, id=earlier.id if earlier else "")
        if earlier and earlier["kind"] == row["kind"]:
            row["_shown"], row["_open"] = earlier["_shown"], earlier["_open"]
        if name is not None:
            self.named.setdefault(name, row.id)
        return row

    def refer(self, text: str) -> str:
        outer, dot, inner = text.partition(".")
        if text not in self.named and dot and outer in self.named:
            return f"{self.named[outer]}.{inner}"
        return self.named.get(text, VERBATIM + text) if text else ""

    def read(self, draft: Draft) -> None:
        for name, curve in draft.get("curves", {}).items():
            self.curves[name] = self.add(Kind.CURVE, {"name": name, "_name": name} | _texts(curve), f"{name}()").id
        for name, entry in draft.get("inputs", {}).items():
            quantity = self.add(Kind.INPUT, {"name": name, "_name": name} | _texts(entry, "sources"), name)
            for source in entry.get("sources", []):
                self.source(quantity, source)
        self.model(draft)
        for entry in draft.get("correlations", []):
            first, second = map(self.refer, entry.get("between", ("", "")))
            self.add(Kind.CORRELATION, {"first": first, "second": second, "r": entry.get("r", "")})
        for group in draft.get("paired", []):
            members = [self.refer(name) for name in group if name]
            self.add(Kind.PAIRING, dict.fromkeys(members, "on") | {"_order": "|".join(members)})
        self.points(draft.get("points", []))
        self.settings(draft)

    def source(self, quantity: Row, source: Draft) -> None:
        values = _texts(source) | {"_of": quantity.id}
        try:
            values["kind"] = kind_of(values.get("kind"))
        except Fault:
            values.setdefault("kind", "")
        for key in values.keys() & {"curve", "sensitivity.curve"}:
            values[key] = self.curves.get(values[key], VERBATIM + values[key])
        row = self.add(Kind.SOURCE, values, f"{quantity.name}/{values.get('name', '')}")
        row["_kind"] = row["kind"]
        row.show(*choices.first_keys(row["kind"], row.filled), *row.filled)

    def model(self, draft: Draft) -> None:
        outputs, held, start = (draft.get(key, {}) for key in ("outputs", "intermediates", "start"))
        texts = list(draft.get("model", []))
        defined = set(map(equations.left_side, texts))
        # A result that no equation defines belongs to one whose left side is being retyped, or else gets a row.
        strays = [name for name in outputs | held | start if name not in defined]
        named = [(equations.left_side(text) or (strays.pop(0) if strays else ""), text) for text in texts]
        for name, text in named + [(name, f"{name} = ") for name in strays] or [("", "")]:
            values = _texts(held.get(name, {}) | outputs.get(name, {})) | {"start": start.get(name, "")}
            row = self.add(Kind.EQUATION, values | {"text": text, "_name": name})
            row["_settled"] = text if equations.parses(text) else ""
            row["_rank"] = str(list(outputs).index(name)) if name in outputs else ""
            self.named.setdefault(name, row.id)
        rows = self.sheet.all(Kind.EQUATION)
        reported = set(outputs) or {rows[-1].name}
        usual = equations.final_names(self.sheet)
        for row in rows:
            if row.name and (row.name in reported) != (row.name in usual):
                row["role"] = equations.MEASURAND if row.name in reported else equations.INTERMEDIATE
        if equations.is_identity(self.sheet) and (self.like.budget["_listed"] or not self.like.all(Kind.EQUATION)):
            self.sheet.budget["_listed"], rows[0]["symbol"] = "on", rows[0].name

    def points(self, points: list[Draft]) -> None:
        columns: dict[str, Row] = {}
        for point in points:
            row = self.add(Kind.POINT, {})
            for name, setting in point.items():
                for key, value in _flat(setting):
                    target = f"{self.refer(name)}|{key}"
                    if target not in columns:
                        columns[target] = self.add(Kind.COLUMN, {"sets": target}, target)
                    row[columns[target].id] = _cell(key, value)

    def settings(self, draft: Draft) -> None:
        row = self.sheet.budget
        row.values |= {key: lists.join(value) for key, value in _flat(draft) if key in BUDGET}
        row["range_formula.over"] = self.refer(row["range_formula.over"])
        row.values |= {f"methods.{method.strip().lower()}": "on" for method in draft.get("methods", METHODS)}
