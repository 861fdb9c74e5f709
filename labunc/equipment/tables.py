"""A certificate's ranges as a page shows them: what was typed, beside the correction that comes of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from engine.public.standards import Table, Unreadable, clean
from engine.public.typed import factor_between
from engine.public.units import pretty_unit
from labunc.equipment.lookup import Calibrated, stored
from labunc.equipment.models import Range, States
from labunc.reports.numbers import Numbers, paddings

HEADINGS: dict[str, str] = {States.CORRECTION: "Correction", States.ERROR: "Error", States.VALUE: "Reference value"}
MOST_PLACES = 12


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str
    texts: list[str]


@dataclass(frozen=True)
class Shown:
    calibrated: Calibrated
    columns: list[Column]

    @property
    def rows(self) -> list[tuple[tuple[str, int], ...]]:
        return aligned([column.texts for column in self.columns])


def aligned(columns: Sequence[Sequence[str]]) -> list[tuple[tuple[str, int], ...]]:
    """Rows of cells, each with the padding that lines up its column's decimal marks."""
    return list(zip(*(zip(texts, paddings(texts), strict=True) for texts in columns), strict=True))


def small_unit(range_: Range) -> tuple[float, str]:
    """The unit in which corrections read best, with its size in the range's unit."""
    if range_.deviation_unit and (size := factor_between(range_.deviation_unit, range_.unit)):
        return size, pretty_unit(range_.deviation_unit)
    return 1.0, pretty_unit(range_.unit)


def alike(values: Sequence[float], numbers: Numbers) -> list[str]:
    """All to the same decimal place."""
    places = max(-int(Decimal(f"{value:.9g}").as_tuple().exponent) for value in values)
    return [numbers.fixed(value, max(places, 0)) if places <= MOST_PLACES else numbers.plain(value) for value in values]


def signed(values: Sequence[float], numbers: Numbers) -> list[str]:
    return [f"+{text}" if value > 0 else text for value, text in zip(values, alike(values, numbers), strict=True)]


def shown(range_: Range, numbers: Numbers) -> Shown:
    calibrated = stored(range_)
    if isinstance(calibrated, Unreadable):
        return Shown(calibrated, _as_typed(range_, numbers) if range_.points.all() else [])
    unit, (size, small) = pretty_unit(range_.unit), small_unit(range_)
    if isinstance(calibrated, Table):
        columns, stated = _as_typed(range_, numbers), calibrated.rows
    else:
        stated = calibrated.points
        columns = [
            Column(
                "Indicated value" if calibrated.polynomial else "At the ends",
                unit,
                [numbers.plain(point.at) for point in stated],
            ),
            Column("U", small, [numbers.plain(point.U / size, 6) for point in stated]),
        ]
    if range_.states != States.NONE:
        corrections = [clean(point.correction / size) for point in stated]
        columns.append(Column("Correction that is added", small, signed(corrections, numbers)))
    return Shown(calibrated, columns)


def _as_typed(range_: Range, numbers: Numbers) -> list[Column]:
    unit, small = pretty_unit(range_.unit), pretty_unit(range_.deviation_unit or range_.unit)
    stated_in = unit if range_.states == States.VALUE else small
    columns = [
        ("at", "Indicated or nominal value", unit),
        ("as_found", "As found", stated_in),
        ("deviation", HEADINGS.get(range_.states, ""), stated_in),
        ("U", "U", small),
        ("k", "k", ""),
        ("dof", "Degrees of freedom", ""),
    ]
    found = []
    for name, heading, in_unit in columns:
        default = getattr(range_, name) if name in ("k", "dof") else ""
        texts = [numbers.text(getattr(point, name) or default) for point in range_.points.all()]
        if any(texts):
            found.append(Column(heading, in_unit, texts))
    if any(markings := [point.marking for point in range_.points.all()]):
        found.insert(1, Column("Marking", "", markings))
    return found
