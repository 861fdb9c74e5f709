"""Gathers a DCC's quantities into tables, whether it lists them by column, by row or piece by piece."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from labunc.exchange import limits
from labunc.exchange.dcc.columns import joined, markings_column, names_a_marking, read_column, read_markings, role_of
from labunc.exchange.dcc.opening import Element, found_at, name_of, tag_of, text_at
from labunc.exchange.dcc.received import Column, Note, Table
from labunc.exchange.dcc.units import are_alike
from labunc.exchange.errors import refusal

BEFORE = ("beforeAdjustment", "beforeRepair")
_CONDITIONS = "influenceConditions/influenceCondition"
_ROW_NUMBER = re.compile(r"(?<=[^\W\d])[ .#]*[0-9]{1,3}$")
_TOO_MANY = f"A DCC is limited to {limits.DCC_TABLES} tables of {limits.DCC_COLUMNS} columns."


@dataclass(frozen=True)
class _Within:
    """What an element takes over from those around it."""

    names: tuple[str, ...] = ()
    is_before: bool = False
    of_mass: bool = False
    item: Element = None
    frequencies: tuple[Column, ...] = ()


@dataclass
class Gathering:
    """`items` are by their id. `notes` collects what was left out."""

    items: dict[str, Element]
    preferred: Collection[str]
    notes: list[Note] = field(default_factory=list)

    def tables(self, root: Element) -> list[Table]:
        """Returns the tables of all results. Raises DocumentError past a limit."""
        found = []
        for measurement in found_at(root, "measurementResults/measurementResult"):
            within = self._entering(measurement, _Within())
            own = self._tables(found_at(measurement, "results/result"), replace(within, names=()), within.names)
            for condition in found_at(measurement, _CONDITIONS):
                if text_at(condition, "status") in BEFORE:
                    before = replace(within, names=(), is_before=True)
                    # Results from before an adjustment may stand in the condition, and the others are then from after.
                    if earlier := [t for t in self._tables([condition], before) if t.having("error", "measured")]:
                        own = [*(replace(table, is_before=False) for table in own), *earlier]
            found += own
        tables = _stacked(found)
        if len(tables) > limits.DCC_TABLES or any(len(table.columns) > limits.DCC_COLUMNS for table in tables):
            raise refusal(_TOO_MANY)
        return tables

    def _entering(self, element: Element, outer: _Within) -> _Within:
        conditions = found_at(element, _CONDITIONS)
        stages = {text_at(each, "status") for each in conditions} - {""}
        kinds = element.get("refType", "").split()
        stages |= {stage for stage in BEFORE for kind in kinds if kind.lower().endswith(stage.lower())}
        given = (read_column(each, (), []) for one in conditions for each in found_at(one, "data/quantity"))
        frequencies = tuple(each for each in given if each and are_alike(each.unit, "Hz") and "Hz" in each.unit)
        items = [self.items[key] for key in element.get("refId", "").split() if key in self.items]
        return _Within(
            (*outer.names, name_of(element)),
            stages <= set(BEFORE) if stages else outer.is_before,
            outer.of_mass or any(kind.startswith("mass_") for kind in kinds),
            items[0] if len(items) == 1 else outer.item,
            frequencies or outer.frequencies,
        )

    def _tables(self, elements: Sequence[Element], outer: _Within, title: tuple[str, ...] = ()) -> list[Table]:
        """Returns the tables among sibling elements, finished with what stands round them."""
        columns, tables = self._gathered(elements, outer)
        tables = self._side_by_side(columns, elements) + tables
        return [replace(table, name=table.name or "".join(title)) for table in tables]

    def _gathered(
        self, elements: Sequence[Element], outer: _Within
    ) -> tuple[list[tuple[Column, _Within]], list[Table]]:
        """Returns the columns that stand alone among sibling elements, and the tables that are whole."""
        columns: list[tuple[Column, _Within]] = []
        tables: list[Table] = []
        for element in elements:
            within = self._entering(element, outer)
            if tag_of(element) == "quantity":
                found = [(column, within)] if (column := read_column(element, self.preferred, self.notes)) else []
            else:
                children = [e for e in [*element, *found_at(element, "data/*")] if tag_of(e) in ("list", "quantity")]
                found, inner = self._gathered(children, within)
                tables += inner
                if _is_one_column([column for column, _ in found], element):
                    column = joined([column for column, _ in found])
                    named = replace(column, name=column.name or name_of(element), role=column.role or role_of(element))
                    found = [(named, found[0][1])]
                else:
                    tables += self._side_by_side(found, children, within.names)
                    found = []
            columns += found
        return columns, tables

    def _side_by_side(
        self, columns: Sequence[tuple[Column, _Within]], siblings: Sequence[Element], names: Sequence[str] | None = None
    ) -> list[Table]:
        """Returns a table of the columns of each length, stage and item."""
        groups: dict[object, list[tuple[Column, _Within]]] = defaultdict(list)
        for column, within in columns:
            groups[len(column.values), within.is_before, within.item].append((column, within))
        tables = []
        for group in groups.values():
            own, first = [column for column, _ in group], group[0][1]
            rows = len(own[0].values)
            for frequency in next((within.frequencies for _, within in group if within.frequencies), ())[:1]:
                if len(frequency.values) in (1, rows):
                    own.append(Column(frequency.name, "", frequency.unit, (frequency.values * rows)[:rows]))
            quantities = [each for each in siblings if tag_of(each) == "quantity" and names_a_marking(each)]
            own += filter(None, (read_markings(each, own[0]) for each in quantities[:1]))
            is_piece = rows == 1 and first.item is not None and len(self.items) > 1
            if rows == 1 and first.item is not None and (marking := _marking_of(first.item)):
                own.append(markings_column([marking]))
            of_pieces = is_piece or own[-1].role == "marking" or any(within.of_mass for _, within in group)
            item = name_of(first.item) if first.item is not None and len(self.items) > 1 else ""
            name = ", ".join(dict.fromkeys(filter(None, [item, *(first.names if names is None else names)])))
            tables.append(Table("Pieces" if is_piece else name, own, first.is_before, of_pieces))
        return tables


def _marking_of(item: Element) -> str:
    marks = [each for each in found_at(item, "identifications/identification") if names_a_marking(each)]
    return text_at(marks[0], "value") if marks else ""


def _is_one_column(columns: Sequence[Column], element: Element) -> bool:
    """Returns whether an element holds a single column, or is a list of single values of one quantity."""
    if len(columns) < 2:
        return bool(columns)
    first = columns[0]
    return tag_of(element) == "list" and all(
        len(each.values) == 1
        and (each.name, each.role) == (first.name, first.role)
        and are_alike(each.unit, first.unit)
        for each in columns
    )


def _stacked(tables: Sequence[Table]) -> list[Table]:
    """Returns the tables with those of one name and with the same columns one below the other."""
    stacks: dict[object, list[list[Table]]] = defaultdict(list)
    for table in tables:
        name = _ROW_NUMBER.sub("", table.name) if len(table) == 1 else table.name
        alike = stacks[name, table.is_before]
        if stack := next((each for each in alike if _continues(table, each[0])), None):
            stack.append(table)
        elif len(alike) > limits.DCC_TABLES:
            raise refusal(_TOO_MANY)
        else:
            alike.append([table])
    return [_one_table(stack) for alike in stacks.values() for stack in alike]


def _keys(table: Table) -> Iterator[tuple[str, str, int]]:
    """Yields what tells each column of a table from the others: its role or else its name, and a count."""
    seen: list[tuple[str, str]] = []
    for column in table.columns:
        seen.append((column.role, "" if column.role else column.name))
        yield *seen[-1], seen.count(seen[-1])


def _continues(table: Table, first: Table) -> bool:
    """Columns with a role must be the same. Without any, all must be."""
    mine, theirs = (dict(zip(_keys(each), each.columns, strict=True)) for each in (table, first))
    needed = {key for key in mine.keys() | theirs.keys() if key[0] not in ("", "marking")} or {*mine, *theirs}
    shared = mine.keys() & theirs.keys()
    return needed <= shared and all(are_alike(mine[key].unit, theirs[key].unit) for key in shared)


def _one_table(stack: Sequence[Table]) -> Table:
    if len(stack) == 1:
        return stack[0]
    keyed = [dict(zip(_keys(table), table.columns, strict=True)) for table in stack]
    columns = []
    for key, model in {key: column for each in keyed for key, column in each.items()}.items():
        parts = [each.get(key) or _blank(model, len(table)) for table, each in zip(stack, keyed, strict=True)]
        columns.append(joined(parts))
    name = stack[0].name if stack[0].name == stack[1].name else _ROW_NUMBER.sub("", stack[0].name)
    return replace(stack[0], name=name, columns=columns, of_pieces=any(table.of_pieces for table in stack))


def _blank(like: Column, rows: int) -> Column:
    return Column(like.name, like.role, like.unit, [None] * rows, texts=[""] * rows if like.texts else [])
