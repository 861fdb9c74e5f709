"""Reading numbers, sizes and tolerances as they are typed."""

from engine.document import numbers
from engine.document.numbers import (
    NUMBER,
    SUPERSCRIPTS,
    exact_float,
    parse_number,
    plain,
    settle_commas,
    split_number,
    without_symbol,
)
from engine.typed.doubts import ignore
from engine.typed.entered import ADMITTED, convert, read_entered, value_factor
from engine.typed.scale import DIVISOR, Scale
from engine.typed.sizes import factor_between, is_relative
from engine.typed.terms import TERM_END, parse_size, rename_in_size
from engine.typed.units import is_weight_in_disguise, step_factor
from engine.typed.values import decimal_text

__all__ = [
    "ADMITTED",
    "DIVISOR",
    "NUMBER",
    "SUPERSCRIPTS",
    "TERM_END",
    "Scale",
    "convert",
    "decimal_text",
    "exact_float",
    "factor_between",
    "ignore",
    "is_relative",
    "is_weight_in_disguise",
    "numbers",
    "parse_number",
    "parse_size",
    "plain",
    "read_entered",
    "rename_in_size",
    "settle_commas",
    "split_number",
    "step_factor",
    "value_factor",
    "without_symbol",
]
