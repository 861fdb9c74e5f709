"""Tells the technician what a change of parameters means for the readings that are already in."""

from collections.abc import Iterator

from engine.public.errors import quote
from engine.public.units import pretty_unit
from labunc.calibrations.models import Stage
from labunc.calibrations.work.services.planning import planned_rows
from labunc.calibrations.work.sheet import Sheet


def consequences(before: Sheet, after: Sheet) -> Iterator[str]:
    """Yields a sentence for each test with readings whose unit has changed, or whose points no longer follow."""
    if before.calibration.parameters == after.calibration.parameters:
        return
    was_planned, planned = planned_rows(before.calibration), planned_rows(after.calibration)
    for name, test in after.design.tests.items():
        read = {column for point in after.points[name] for stage in Stage for column in point.readings(stage)}
        if not read or name not in before.design.tests:
            continue
        title, earlier = quote(test.title or name), before.design.tests[name].columns
        units = {(earlier[key].unit, test.columns[key].unit) for key in read & earlier.keys() & test.columns.keys()}
        for old, new in sorted(pair for pair in units if pair[0] != pair[1]):
            yield (
                f"The readings of {title} were not converted. "
                f"Those typed without a unit count as {pretty_unit(new)} in place of {pretty_unit(old)}."
            )
        if was_planned.get(name) != planned.get(name):
            yield f"The points of {title} stay as they were, because it has readings. Check them under Points."
