"""The pattern that certificate numbers follow, such as `C-{year}-{number:4}`."""

import re
from datetime import date

from django.core.exceptions import ValidationError

_COUNTER = re.compile(r"\{number(?::0?([1-9]))?\}")


def series(pattern: str, day: date) -> str:
    """Certificates of one series are counted together, from 1, with however many digits."""
    return _COUNTER.sub("{number}", _dated(pattern, day))


def _dated(pattern: str, day: date) -> str:
    return pattern.replace("{year}", f"{day:%Y}").replace("{yy}", f"{day:%y}").replace("{month}", f"{day:%m}")


def certificate_number(pattern: str, day: date, count: int) -> str:
    return _COUNTER.sub(lambda found: str(count).zfill(int(found[1] or 1)), _dated(pattern, day))


def validate_pattern(pattern: str) -> None:
    if len(_COUNTER.findall(pattern)) != 1:
        raise ValidationError("Put {number} in it once, or {number:4} for four digits.")
    if re.search(r"[{}]", certificate_number(pattern, date.min, 1)):
        raise ValidationError("Braces may hold only {year}, {yy}, {month} and {number}.")
    if "{month}" in pattern and "{year}" not in pattern and "{yy}" not in pattern:
        raise ValidationError("Use {year} or {yy} with {month}, so that each month has numbers of its own.")
