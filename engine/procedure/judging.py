"""Where on the item's scale a cell lies, and the limits and the floor that hold for it there."""

from dataclasses import dataclass, replace

from engine.errors import Fault, under
from engine.procedure.formulas.parser import is_formula
from engine.procedure.formulas.values import NUMBERS, Amount, NoValue, Value, one_amount, unit_of
from engine.procedure.schema import Column
from engine.procedure.sheet import Place
from engine.result import Decision
from engine.typed import At, Limits, read_limits, read_size
from engine.typed.sizes import clean, factor_at, is_relative

# A reference value this far from the nominal, as a part of the range's largest nominal, is a point of its own.
FAR = 0.02
_NOISE = 1e-12


@dataclass(frozen=True)
class Site:
    """`base` is what a relative value is a part of, in the unit of `at`, if not of the value there."""

    at: At
    base: float | None = None

    def factor(self, source: str, target: str) -> float:
        """Returns what turns a size in one unit into the other."""
        return factor_at(source, target, self.at if self.base is None else replace(self.at, value=self.base))


def site_of(place: Place, column: Column) -> Site:
    """A cell lies at its row's nominal value, unless the procedure or a far-off reference value says otherwise."""
    where = None
    if column.at:
        with under("at"):
            stated = one_amount(place.evaluate(column.at), "The value at which it is taken")
        where = stated.value, str(stated.unit) if stated.unit.symbols else ""
    elif column.role != "value":
        where = far_reference(place)
    at = place.at(where)
    if not column.relative_to:
        return Site(at)
    with under("relative_to"):
        base = one_amount(place.evaluate(column.relative_to), "What it is relative to")
        return Site(at, base.size_in(unit_of(at.unit or "")))


def far_reference(place: Place) -> tuple[float, str] | None:
    """Returns the row's reference value if there is no nominal value, or if that is far from it."""
    test, reference, nominal = place.sheet.test, place.with_role("reference"), place.with_role("nominal")
    if isinstance(reference, list) and reference and all(isinstance(each, Amount) for each in reference):
        reference = place.evaluate(f"mean(`{test.column_with('reference')}`)")
    if not isinstance(reference, Amount):
        return None
    if not isinstance(nominal, Amount):
        return reference.value, test.columns[str(test.column_with("reference"))].unit
    if (reference.unit.dimension, reference.unit.thermometer) != (nominal.unit.dimension, nominal.unit.thermometer):
        return None
    value, largest = reference.size_in(nominal.unit), place.largest_nominal()
    is_far = largest and abs(value - nominal.value) > FAR * largest
    return (value, test.columns[str(test.column_with("nominal"))].unit) if is_far else None


def is_about_value(column: Column) -> bool:
    """Whether ± lies about the nominal value, as for a reading, and not about zero, as for an error."""
    return column.role in ("value", "reference", "indication") or (column.role is None and column.kind != "formula")


def limits_of(place: Place, column: Column, site: Site) -> tuple[float | None, float | None]:
    """Returns the lower and the upper limit in the column's unit. One that rests on something left empty is None."""
    if column.limits:
        with under("limits"):
            found = _limits(place, column, site, tolerance_of(place, column))
        return found.lower, found.upper
    lower, upper = (_end(place, column, site, key) for key in ("lower", "upper"))
    if lower is not None and upper is not None and lower > upper:
        raise Fault("The lower limit lies above the upper one.", key="lower", code=NUMBERS)
    return lower, upper


def _stated(place: Place, text: str) -> Value:
    """Returns typed text, or a formula's value. What was left empty gives None."""
    try:
        return place.evaluate(text) if is_formula(text) else text.strip() or None
    except NoValue as lack:
        if lack.state != "not_included":
            raise
        return None


def tolerance_of(place: Place, column: Column) -> str:
    """Returns the tolerance that a column's `limits` come to, as text."""
    if (value := _stated(place, column.limits)) is None or isinstance(value, str):
        return value or ""
    return f"±{one_amount(value, 'A limit').size_in(unit_of(column.unit))!r}"


def _end(place: Place, column: Column, site: Site, key: str) -> float | None:
    with under(key):
        if (value := _stated(place, getattr(column, key))) is None:
            return None
        if isinstance(value, str):
            return _limits(place, column, site, f"≤ {value}").upper
        limit, unit = one_amount(value, "A limit"), unit_of(column.unit)
        return clean(limit.to(unit, place.warn).value if limit.measure.level else limit.size_in(unit))


def _limits(place: Place, column: Column, site: Site, text: str) -> Limits:
    mark, at = place.givens.record.mark, site.at
    about_value = is_about_value(column) and at.value is not None
    if site.base is not None and is_relative(at.unit or "", column.unit):
        try:
            found = read_limits(text, column.unit, At(unit=at.unit), mark=mark)
        except Fault:
            found, factor = read_limits(text, at.unit or "", at, mark=mark), site.factor(at.unit or "", column.unit)
            lower, upper = (None if end is None else clean(end * factor) for end in (found.lower, found.upper))
            found = replace(found, lower=lower, upper=upper)
    else:
        found = read_limits(text, column.unit, at, mark=mark, about_value=about_value)
    place.doubt("Tolerance", found.doubts)
    return found


def size_of(place: Place, column: Column, key: str) -> float | None:
    """Returns a column's `floor` or `step` in its unit. Raises NoValue if it needs something that was left empty."""
    text = getattr(column, key).strip()
    with under(key):
        if (value := place.evaluate(text) if is_formula(text) else text or None) is None:
            return None
        if isinstance(value, str):
            site = site_of(place, column)
            at = site.at if site.base is None else At(unit=site.at.unit)
            return read_size(value, column.unit, at, mark=place.givens.record.mark).number
        return abs(one_amount(value, "A size").size_in(unit_of(column.unit)))


def decide(value: float, lower: float | None, upper: float | None) -> Decision:
    """Judges a value that has no U, by simple acceptance. A miss by floating-point noise alone is no miss."""
    is_low = lower is not None and value < lower - _NOISE * abs(lower)
    is_high = upper is not None and value > upper + _NOISE * abs(upper)
    return "fail" if is_low or is_high else "pass"
