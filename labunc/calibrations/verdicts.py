"""Whether a reader of the certificate comes to the verdict that was made on the unrounded figures."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from engine.rounding import round_value
from labunc.calibrations.content.format import Unrounded

DECISIONS = ("pass", "conditional_pass", "conditional_fail", "fail")
MOST_EXTRA_DIGITS = 12


def worst(decisions: Iterable[str | None]) -> str | None:
    return max(filter(None, decisions), key=DECISIONS.index, default=None)


def unrounded(reported: Mapping[str, Any], conformity: Mapping[str, Any]) -> Unrounded | None:
    """None if the printed figures give the verdict; or else the figures with as few more digits as do give it."""
    value, expanded = Decimal(reported["value"]), Decimal(reported["U"])
    if not conformity or _by_hand(value, expanded, conformity) == conformity["decision"]:
        return None
    last = int(expanded.as_tuple().exponent)
    for extra in range(1, MOST_EXTRA_DIGITS + 1):
        place = Decimal(1).scaleb(last - extra)
        value, expanded = (round_value(reported["unrounded"][key], place) for key in ("value", "U"))
        if _by_hand(value, expanded, conformity) == conformity["decision"]:
            break
    return {"value": f"{value:f}", "U": f"{expanded:f}"}


def _by_hand(value: Decimal, expanded: Decimal, conformity: Mapping[str, Any]) -> str:
    """The rule as the certificate words it, in decimal arithmetic (ILAC G8, 4.2)."""
    lower, upper, r = (
        None if conformity[key] is None else Decimal(str(conformity[key])) for key in ("lower", "upper", "r")
    )
    excess = max(side * (value - limit) for side, limit in ((-1, lower), (1, upper)) if limit is not None)
    band = expanded * (r or 0)
    if excess <= -band:
        return "pass"
    if conformity["rule"] != "non_binary" or excess > band:
        return "fail"
    return "conditional_pass" if excess <= 0 else "conditional_fail"
