"""A standard's range or a line of the scope may hold only when another set column is in a band, as a frequency is."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from engine.document.numbers import NUMBER, plain, split_number
from engine.errors import Fault, quote, under
from engine.typed import Limits, read_limits
from engine.typed.entered import ADMITTED, convert, read_entered
from engine.working import show_value

T = TypeVar("T")
# A row's set columns by name: a number with its unit, or text.
Settings = Mapping[str, tuple[float, str] | str]
# By the name of a set column: a band such as `45 Hz to 10 kHz`, one value, or a word.
Bands = Mapping[str, str]
MOST_BANDS = 5
_SAME = 1e-12
_LAST_NUMBER = re.compile(r"[0-9][^0-9]*$")


def serving(candidates: Sequence[T], bands_of: Callable[[T], Bands], settings: Settings) -> list[T]:
    """Returns those that hold for a row.

    If some have bands in columns that the row has, it is served by those alone, and otherwise by those with no band.
    """
    banded = [each for each in candidates if bands_of(each) and bands_of(each).keys() <= settings.keys()]
    if not banded:
        return [each for each in candidates if not bands_of(each)]
    return [each for each in banded if all(_holds(band, settings[name]) for name, band in bands_of(each).items())]


def check_bands(bands: Bands) -> None:
    """Raises Fault, under the column's name, for a band that cannot be read."""
    if len(bands) > MOST_BANDS:
        raise Fault(f"Give a band for at most {MOST_BANDS} columns.")
    for name, band in bands.items():
        with under(name):
            if not (name.strip() and band.strip()):
                raise Fault("Give the column and its band, as in frequency: 45 Hz to 10 kHz.")
            if _is_numeric(band):
                _limits(band, _unit_of(band))


def described(settings: Settings, names: Sequence[str]) -> str:
    """Says in a message what a row has in those columns."""
    found = [(name, settings[name]) for name in dict.fromkeys(names) if name in settings]
    return ", ".join(f"{name} {each if isinstance(each, str) else show_value(*each)}" for name, each in found)


def _is_numeric(band: str) -> bool:
    return bool(NUMBER.match(plain(band).strip().lstrip("≤≥<>= ")))


def _unit_of(band: str) -> str:
    last = _LAST_NUMBER.search(plain(band))
    return split_number(last[0])[1] if last else ""


def _limits(band: str, unit: str) -> Limits:
    if re.search(r"\s(?:to|bis)\s|…|\.\.|^\s*[≤≥<>]", band):
        return read_limits(band, unit, mark=ADMITTED)
    value = read_entered(band, unit).number
    return Limits(value, value)


def _holds(band: str, setting: tuple[float, str] | str) -> bool:
    if not _is_numeric(band):
        return isinstance(setting, str) and " ".join(setting.split()).casefold() == " ".join(band.split()).casefold()
    try:
        unit = _unit_of(band) or ("" if isinstance(setting, str) else setting[1])
        value = read_entered(setting, unit).number if isinstance(setting, str) else convert(*setting, unit)
        found = _limits(band, unit)
    except Fault as fault:
        raise Fault(f"The row cannot be compared with the band {quote(band)}. {fault.message}") from None
    slack = _SAME * abs(value)
    return (found.lower is None or found.lower <= value + slack) and (
        found.upper is None or value - slack <= found.upper
    )
