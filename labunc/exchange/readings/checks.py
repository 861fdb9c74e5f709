"""Numbers in a column that are not readings: instruments' codes, and summaries without a label."""

import math
import re
from decimal import Decimal
from statistics import fmean, median

from engine.public.errors import Fault
from engine.public.typed import exact_float
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings.result import Column
from labunc.exchange.tables.grid import Grid

SCPI_OVERLOAD = 9.9e37
SCPI_NOT_A_NUMBER = 9.91e37
NINES = re.compile(r"-?(?:9\.?){4,}0*(?:e\d+)?|-999(?:\.0*)?|-?1(?:\.0*)?e(?:9|[1-9]\d+)")


def refuse_codes(column: Column, grid: Grid) -> None:
    values = column.values
    usual = median(map(abs, values))
    for value, text, typed, line in zip(values, column.texts, column.typed, column.lines, strict=True):
        if value == SCPI_NOT_A_NUMBER:
            meaning = "is a meter's code for not a number (NaN), as after an overload or a missed reading"
        elif abs(value) >= SCPI_OVERLOAD * 0.99:
            meaning = "is how a meter reports an overload"
        elif NINES.fullmatch(text) and (abs(value) > 20 * usual or re.fullmatch(r"-?9\.?9{4,}e[1-9]\d", text)):
            meaning = "looks like an instrument's code for an overload or a missing value"
        else:
            try:
                exact_float(text)
            except Fault as fault:
                raise refusal(f"{grid.place(line)}: {quoted(typed)}: {fault.message}") from None
            continue
        raise refusal(f"{grid.place(line)}: {quoted(typed)} {meaning}, not a reading. Remove it or measure again.")


def unlabelled_summary(column: Column) -> int | None:
    """The line from which the column ends in the mean and then the standard deviation of what stands above."""
    values = column.values
    for start in range(max(len(values) - 6, 3), len(values) - 1):
        mean = fmean(values[:start])
        deviation = math.sqrt(math.fsum((value - mean) ** 2 for value in values[:start]) / (start - 1))
        is_mean = rounds_to(mean, column.texts[start]) and abs(mean) > 10 * deviation > 0
        if is_mean and any(float(text) and rounds_to(deviation, text) for text in column.texts[start + 1 :]):
            return column.lines[start]
    return None


def refuse_lone_mean(column: Column, grid: Grid, set_apart: bool) -> None:
    if set_apart and len(set(column.texts[:-1])) > 1 and rounds_to(fmean(column.values[:-1]), column.texts[-1]):
        raise refusal(
            f"{grid.place(column.lines[-1])}: {quoted(column.typed[-1])} stands apart and equals the mean of the "
            "numbers above it. Remove it if it is their mean, or make its row like the others if it is a reading."
        )


def rounds_to(value: float, text: str) -> bool:
    """Return whether the text is this value, rounded to the text's last digit."""
    last_digit = 10.0 ** int(Decimal(text).as_tuple().exponent)
    return abs(value - float(text)) <= max(0.51 * last_digit, 1e-9 * abs(value))
