"""Where a cell comes from: the cells, parameters and conditions that it uses, and the readings behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from engine.public.procedures import CONDITIONS, PARAMETERS, Heading, Procedure, Row, Table
from labunc.calibrations.common.pages import trace_url
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.lone_cells import cell_text
from labunc.calibrations.content.printing import given_text
from labunc.calibrations.content.shown import Shown
from labunc.reports.numbers import Numbers


@dataclass(frozen=True)
class Used:
    """Something that a cell uses, by its name in formulas. Each of `values` has its trace's address, if it has one."""

    name: str
    label: str
    values: list[tuple[str, str]] = field(default_factory=list)
    # Said in place of values.
    note: str = ""


class Tracer:
    def __init__(self, content: Content, design: Procedure, numbers: Numbers) -> None:
        self.content, self.design, self.numbers = content, design, numbers

    def uses(self, shown: Shown) -> list[Used]:
        """Returns what the cell is directly computed from. What does not apply to this calibration is left out."""
        found: list[Used] = []
        for test, name in dict.fromkeys(self._through_fits(shown.heading.uses)):
            if test in (PARAMETERS, CONDITIONS):
                found += self._given(test, name)
            elif (table := self._table(test, shown.table)) and not table.done:
                found.append(Used(f"{test}.{name}", table.title, note="not done"))
            elif table and (fit := self._fit(test, name)):
                found.append(Used(name, "Least-squares fit", note=fit))
            elif cells := [each for each in self._cells(shown, test, name) if each.cell.state != "absent"]:
                heading, is_own = cells[0].heading, test == shown.table.test
                label = heading.label if is_own else f"{cells[0].table.title}: {heading.label}"
                found.append(Used(name if is_own else f"{test}.{name}", label, list(map(self.linked, cells))))
        return found

    def linked(self, shown: Shown) -> tuple[str, str]:
        """Returns a cell's text with its unit, and the address of its trace."""
        url = trace_url(self.content["calibration"], shown.table, shown.row, shown.heading)
        return cell_text(shown, self.numbers), url

    def _through_fits(self, uses: Sequence[tuple[str, str]]) -> Iterator[tuple[str, str]]:
        """Yields the uses, with a coefficient's fit in its place, and each fit followed by its two columns."""
        for test, name in uses:
            fits = self.design.tests[test].fits if test in self.design.tests else {}
            own = next((key for key, fit in fits.items() if name == key or name in fit.terms), None)
            yield from [(test, own), (test, fits[own].x), (test, fits[own].y)] if own else [(test, name)]

    def _fit(self, test: str, name: str) -> str:
        fit = self.design.tests[test].fits.get(name)
        return f"{fit.y} = {' + '.join(f'{key} × ({term})' for key, term in fit.terms.items())}" if fit else ""

    def _given(self, part: str, name: str) -> list[Used]:
        givens = self.content["parameters"] if part == PARAMETERS else self.content["conditions"]
        if given := next((each for each in givens if each.name == name), None):
            return [Used(name, given.label, [(given_text(given, self.numbers), "")])]
        named = getattr(self.design, part).get(name)
        return [Used(name, named.label or name, note="left empty")] if named and named.optional else []

    def _table(self, test: str, beside: Table) -> Table | None:
        """Returns a test at the same stage, or else at the only one at which it was done."""
        tables = [each for each in self.content["tables"] if each.test == test]
        return next((each for each in tables if each.stage == beside.stage), tables[0] if tables else None)

    def _cells(self, user: Shown, test: str, name: str) -> list[Shown]:
        """Returns a figure, the cell in the user's own row, or a whole column if more than that row may be meant."""
        if (table := self._table(test, user.table)) is None:
            return []
        if figure := _named(table.figure_headings, name):
            return [Shown(table, None, figure)]
        if (column := _named(table.columns, name)) is None:
            return []
        rows: Sequence[Row] = table.rows
        if user.row and table is user.table and not self._takes_other_rows(user, name):
            rows = [user.row]
        return [Shown(table, row, column) for row in rows]

    def _takes_other_rows(self, user: Shown, name: str) -> bool:
        test, formula = user.table.test, user.heading.formula.replace("`", "")
        fits = self.design.tests[test].fits
        is_fitted = any(name in (fit.x, fit.y) and (test, key) in user.heading.uses for key, fit in fits.items())
        return is_fitted or f"{test}.{name}" in formula or f"previous({name}" in formula


def columns_behind(table: Table, heading: Heading) -> list[Heading]:
    """Returns a column and those of its table that it is computed from, however indirectly, in the table's order."""
    found = [heading]
    for each in found:
        found += [other for other in table.columns if (table.test, other.name) in each.uses and other not in found]
    return sorted(found, key=table.columns.index)


def _named(headings: Sequence[Heading], name: str) -> Heading | None:
    return next((each for each in headings if each.name == name), None)
