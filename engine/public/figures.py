"""Results, and how their figures are rounded and named."""

from engine.reporting.cmc import cmc_factor, is_about_95
from engine.reporting.comparison import ABOUT_A_METHOD, METHOD_NAMES
from engine.result import Decision, Remark, ResultDict
from engine.rounding import round_uncertainty, round_value
from engine.working import points_named, show

__all__ = [
    "ABOUT_A_METHOD",
    "METHOD_NAMES",
    "Decision",
    "Remark",
    "ResultDict",
    "cmc_factor",
    "is_about_95",
    "points_named",
    "round_uncertainty",
    "round_value",
    "show",
]
