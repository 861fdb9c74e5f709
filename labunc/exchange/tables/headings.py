"""The name and the unit in a column's heading."""

import re
from typing import NamedTuple

from engine.public.typed import SUPERSCRIPTS, plain
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.tables.units import is_unit, is_unmistakable_unit, spelled

BRACKETS = str.maketrans("（）［］【】／", "()[][]/")
BRACKETED = re.compile(r"(?: [ie]n| ?/)? ?(?:\((?P<round>(?:[^()]|\([^()]*\))+)\)|\[(?P<square>[^\[\]]+)\])")
JOINT = re.compile(r" ?/ ?|, ?| [ie]n |_| ")
# What these could stand for in a heading that has no small letters.
CAPITALS_IN_DOUBT = {
    "MV": "mV or MV",
    "MA": "mA or MA",
    "MW": "mW or MW",
    "MN": "mN or MN",
    "MS": "ms or mS",
    "MT": "mT or MT",
    "MH": "mH or MH",
    "MK": "mK or MK",
    "NM": "nm or Nm",
}
CAPITALS = {"G": "g", "M": "m", "ML": "mL"}
IN_SMALL_LETTERS = {unit.lower(): unit for unit in ("V", "mV", "kV", "mA", "kHz", "Pa", "hPa", "kPa")}
SMALL = re.compile(rf"(?<= [(\[])(?:{'|'.join(IN_SMALL_LETTERS)})(?=[)\]])")
FACTOR = re.compile(
    r"(?P<factor>parts? in 10(?:\^?(?P<parts>[3-9]|1[0-8])|(?P<raised_parts>[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))"
    r"|(?:[×x*·] ?)?(?<![\d.,])(?:10(?:\^(?P<open>\()?(?P<power>[-+]?\d\d?)(?(open)\))"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|(?:(?<=[×x*·/(\[]10)|(?<=[×x*·/] 10))(?P<lost>-[369]))"
    r"|1[eE](?P<e>-0?\d))|(?<![^\W\d])[×x] ?1(?P<times>0{3,9})|(?<![\d.,])1/1(?P<over>0{1,6})(?= ?[^\s)\]]))"
    r"(?: ?(?P<unit>[^\d\s()\[\]][^\s()\[\]]*))?[)\]]?$"
)


class Factor(NamedTuple):
    """A heading's `10⁻³ V`: its text, the power of ten, the unit if there is one, and the name before it."""

    text: str
    power: int
    unit: str
    name: str


def factor_in(heading: str) -> Factor | None:
    """Return the power of ten that ends a heading such as `U / 10⁻³ V`, `u (×10^-6)` or `Error in 1/100 mm`."""
    found = FACTOR.search(heading := plain(heading[:200]).strip())
    if not found or (found["unit"] and not is_unit(found["unit"])):
        return None
    if found["times"] or found["over"]:
        power = len(found["times"] or "") - len(found["over"] or "")
    elif parts := found["parts"] or found["raised_parts"]:
        power = -int(parts.translate(SUPERSCRIPTS))
    else:
        power = int((found["power"] or found["raised"] or found["lost"] or found["e"]).translate(SUPERSCRIPTS))
    name = re.sub(r"(?: [ie]n)?[ /,(\[]*$", "", heading[: found.start()])
    name, unit = (name, found["unit"]) if found["unit"] else _unit_in_brackets(name) or (name, "")
    return Factor(found["factor"], power, spelled(unit), name)


def split_heading(heading: str) -> tuple[str, str]:
    """Return the name and the unit in `Mass (g)`, `Mass [g] net`, `Mass / g`, `Mass in g` or `Mass, g (balance 2)`.

    Raises `DocumentError` for a heading such as `VOLTAGE (MV)`, whose capitals hide which unit is meant.
    """
    heading = " ".join(heading[:200].translate(BRACKETS).split())
    if factor_in(heading):
        return heading, ""
    if heading.islower():
        heading = SMALL.sub(lambda found: IN_SMALL_LETTERS[found[0]], heading)
    name, unit = _unit_in_brackets(heading) or _unit_after_name(heading) or (heading, "")
    if heading.isupper() and re.search("[A-Z]{3}", name):
        if doubt := CAPITALS_IN_DOUBT.get(unit.removesuffix("DC").removesuffix("AC")):
            raise refusal(
                f"The heading {quoted(heading)} is in capitals, so its unit could be {doubt}. "
                "Write the name in small letters, and the unit as it is meant."
            )
        unit = CAPITALS.get(unit, unit)
    return name, spelled(unit)


def _is_unit(text: str) -> bool:
    return is_unit(text) or text in CAPITALS_IN_DOUBT or text in CAPITALS


def _unit_in_brackets(heading: str) -> tuple[str, str] | None:
    """Return the name and unit if brackets hold a unit. Square brackets at the end hold one even if it is not known."""
    for found in reversed(list(BRACKETED.finditer(heading))):
        inside = (found["round"] or found["square"]).strip()
        name = f"{heading[: found.start()]} {heading[found.end() :].strip()}".strip()
        is_last = found.end() == len(heading)
        if _is_unit(inside) and (is_last or len(inside) > 1 or inside in "gV%°"):
            return name, inside
        for part in re.split(r"[,;] ?|^in ", inside):
            if is_unmistakable_unit(part):
                return name, part
    unknown = re.fullmatch(r"(.*?)(?: in| /)? ?\[([^\d\s-]\S{0,11})\]", heading)
    return (unknown[1], unknown[2]) if unknown and not _unit_after_name(heading) else None


def _unit_after_name(heading: str) -> tuple[str, str] | None:
    """Return the name and unit if the heading ends in a unit, or in a unit and a remark in brackets."""
    if is_unit(heading) and not re.fullmatch(r"[^\W\d]/.+", heading):
        return (heading, heading) if is_unmistakable_unit(heading) else None
    without_remark = re.sub(r" ?(?:\([^()]*\)|\[[^\[\]]*\])$", "", heading)
    for text in dict.fromkeys((heading, without_remark)):
        for joint in JOINT.finditer(text):
            unit = text[joint.end() :]
            if joint[0] == " ":
                is_found = is_unmistakable_unit(unit)
            else:
                is_found = _is_unit(unit) and (joint[0] != "_" or (len(unit) > 1 and is_unit(unit)) or unit in "gV")
            if unit and is_found:
                return text[: joint.start()], unit
    return None
