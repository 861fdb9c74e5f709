"""What one cell holds, judged without looking at its neighbours."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from engine.public.typed import numbers
from labunc.exchange.tables.units import is_unit, spelled


class Kind(StrEnum):
    EMPTY = "empty"
    NUMBER = "number"
    STAMP = "date or time"
    CODE = "an instrument's or spreadsheet's word for no value"
    FAULTY = "nearly a number"
    TEXT = "text"


class Cell(NamedTuple):
    """`point` and `comma` are the number, in ASCII with a decimal point, if that sign is the file's decimal mark."""

    text: str
    kind: Kind
    point: str | None = None
    comma: str | None = None
    unit: str = ""

    @property
    def is_reading(self) -> bool:
        """Whether it stands where a reading was meant."""
        return self.kind in (Kind.NUMBER, Kind.CODE, Kind.FAULTY)

    @property
    def rough(self) -> float:
        """The number with any doubtful mark taken as decimal: good for judging a layout, never as a result."""
        return min((float(text) for text in (self.point, self.comma) if text), key=abs)


EMPTY = Cell("", Kind.EMPTY)
LONGEST_NUMBER = 80
# What files hold besides the signs and spaces that are also typed.
WIDE_AND_DASHES = str.maketrans("—‐‑．，０１２３４５６７８９’", "---.,0123456789'")
SIMPLE = re.compile(r"([-+]?)(?=\.?[0-9])(0|[1-9][0-9]*|)(\.[0-9]+)?(?:[eE]([-+]?[0-9]{1,3}))?")
# A meter's function, the sign, the digits with whatever groups them, and the rest.
PIECES = re.compile(
    r"(?:N?(?:DC|AC)(?P<function>[VAI]) ?|N?(?P<ohm>OHM) ?)?"
    r"(?P<sign>[-+]?) *(?P<digits>[.,]?[0-9](?:[0-9.,']| (?=[0-9]))*+)(?P<rest>.*)"
)
AFTER_NUMBER = re.compile(r"(?P<minus>-(?= |$))? *(?P<unit>(?:[^\W\d_]|[°%‰℃˚]|1/).*)?")
SHORT_WORD = re.compile(r"(?![OoIeE]+$)[^\W\d]{1,4}#?")
# A frequency counter groups its decimals with commas: 10.000,000,012 MHz.
GROUPED_DECIMALS = re.compile(r"[-+]?[0-9]{1,3}\.(?:[0-9]{3},)+[0-9]{1,3}")
COUNTER_UNIT = re.compile(r"[kMG]?Hz|[mµnp]?s")
# A scanner heads a column with the channel's number and its unit: 101 (VDC).
CHANNEL_HEADING = re.compile(r"[0-9]{3,4} ?(?:<[^>]*> ?)?[(\[][^\d()]+[)\]]")
FORMS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{other}' ])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]*|(?:[0-9]{{3}} )+[0-9]{{1,3}}))?"
    )
    for mark, other in (".,", ",.")
}
MONTH = r"(?i:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[^\W\d]{0,6}\.?"
DATE = (
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?|\d{4}年\d\d?月\d\d?日"
    rf"|\d\d?\.?[- ]?{MONTH}(?:[- ]\d{{2,4}})?|{MONTH}[- ]\d\d?(?:,? \d{{4}})?)"
)
TIME = r"\d{1,3}:\d\d(?::\d\d)?(?:[.,:]\d+)?(?: ?(?i:[ap]m))?(?: ?(?:Z|UTC|[-+]\d\d:?\d\d))?"
STAMP = re.compile(rf"\[?(?:{DATE}(?:(?:,? +|T){TIME})?|{TIME}|\d{{8}}T\d{{4,6}}Z?)\]?")
OVERLOAD = re.compile(
    r"(?i)[-+]? ?(?:[O0]\.?L\.?|OV(?:LD|L|ER|F|FL|RFLW)|(?:over|under) ?(?:load|range|flow)|"
    r"out of range|inf(?:inity)?|∞|O(?:DC|AC)[VAI].*|OPEN|High|Low)(?: [a-zΩ]{1,4})?"
)
NO_VALUE = re.compile(
    r"(?i)[-+]?(?:nan|n/?a|n\.[ad]\.|null|none|err(?:or)?\.? ?-?\d*|Err:\d+|#[^\s\d]\S*[!?]|#N/?[AV]|#{3,})"
)
NO_READING = re.compile(r"[-=_*.~ ]+")
LOOKS_LIKE_DIGITS = re.compile(r"[-+<>≤≥~±(=?*]* ?[\dOolI.,]*\d[\dOolI.,]*(?:[^\w]|\d|[a-zA-Z]{1,2}(?![a-zA-Z]))*")
ONE_SLIP = re.compile(r"[-+]?(?:\d+[.,]\d*[^\W\d]{1,2}\d+|\d*[^\W\d]\d*[.,]\d{2,})(?: \S+)?")


def read_cell(text: str) -> Cell:
    if not (text := text.strip()):
        return EMPTY
    return Cell(text, Kind.TEXT) if len(text) > LONGEST_NUMBER else _judged(text)


@lru_cache(maxsize=8192)
def _judged(text: str) -> Cell:
    if simple := SIMPLE.fullmatch(text):
        sign, whole, fraction, power = simple.groups("")
        if power or len(fraction) != 4 or whole in ("", "0"):
            number = f"{sign.strip('+')}{whole or 0}{fraction}{f'e{int(power)}' if power else ''}"
            return Cell(text, Kind.NUMBER, number, None if fraction else number)
    # A spreadsheet's ways to keep a number as text, and the brackets around a balance's auxiliary digit.
    plain = re.sub(r"""^'(.*?)'?$|^=?"(.*)"$""", r"\1\2", numbers.plain(text).translate(WIDE_AND_DASHES))
    plain = re.sub(r"(?<=[\d.,])\[(\d\d?)\]", r"\1", plain)
    if NO_READING.fullmatch(plain):
        return Cell(text, Kind.EMPTY)
    if CHANNEL_HEADING.fullmatch(plain):
        return Cell(text, Kind.TEXT)
    if STAMP.fullmatch(plain):
        return Cell(text, Kind.STAMP)
    if OVERLOAD.fullmatch(plain) or NO_VALUE.fullmatch(plain):
        return Cell(text, Kind.CODE)
    return _number(text, plain) or Cell(text, Kind.FAULTY if _nearly_a_number(plain) else Kind.TEXT)


def exact_cell(number: str, unit: str = "") -> Cell:
    """A spreadsheet's numeric cell, whose decimal mark is not in doubt."""
    return Cell(f"{number} {unit}".strip(), Kind.NUMBER, number, number, unit)


def _nearly_a_number(plain: str) -> bool:
    return bool(LOOKS_LIKE_DIGITS.fullmatch(plain) or ONE_SLIP.fullmatch(plain)) and not re.fullmatch(
        r"[OolI]\d", plain
    )


def _number(text: str, cleaned: str) -> Cell | None:
    if not (found := PIECES.fullmatch(cleaned)) or re.fullmatch(r"[-+]?[\d.,]+l\d+", cleaned):
        return None
    # The engine reads the power of ten. Fortran writes it with a D.
    rest = "1" + re.sub(r"^D(?=[-+]\d)", "E", found["rest"])
    number = numbers.NUMBER.match(rest)
    if not number or not (after := AFTER_NUMBER.fullmatch(rest, number.end())) or (after["minus"] and found["sign"]):
        return None
    power = numbers.exponent_of(number)
    unit = after["unit"] or found["ohm"] or (found["function"] or "").replace("I", "A")
    if len(power.lstrip("+-")) > 3 or (unit and not SHORT_WORD.fullmatch(unit) and not is_unit(unit)):
        return None
    sign = "-" if "-" in (found["sign"], after["minus"]) else ""
    point, comma = (_ungrouped(found["digits"], mark, power, spelled(unit)) for mark in ".,")
    return (
        Cell(text, Kind.NUMBER, point and sign + point, comma and sign + comma, spelled(unit))
        if point or comma
        else None
    )


def _ungrouped(digits: str, mark: str, power: str, unit: str) -> str | None:
    """Return the number in ASCII with a decimal point, or None if it is no number with this decimal mark."""
    # 1.000,5 Hz is far more often a thousand hertz than a counter's display.
    is_plain_hertz = unit in ("Hz", "s") and re.fullmatch(r"[1-9]\d*\.\d{3},\d\d?", digits)
    if mark == "." and GROUPED_DECIMALS.fullmatch(digits) and COUNTER_UNIT.fullmatch(unit) and not is_plain_hertz:
        digits = digits.replace(",", "")
    form = FORMS[mark].fullmatch(digits)
    if not form or (form["group"] not in (None, " ") and (power or form["fraction"] == "")):
        return None
    whole = re.sub(r"\D", "", form["whole"]).lstrip("0") or "0"
    fraction = (form["fraction"] or "").replace(" ", "")
    return whole + (f".{fraction}" if fraction else "") + (f"e{int(power)}" if power else "")
