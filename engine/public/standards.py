"""What standards' certificates and the scope give at a value."""

from engine import scope, standards
from engine.standards import Settings, Standard, check_signs, fill_in, ranges
from engine.standards.drawing import Use, standard_sources
from engine.standards.indications import indication, is_standard, takes_first_point
from engine.standards.lookup import blocker, range_key
from engine.standards.pieces import choose, is_sign, marked, split_marking
from engine.standards.ranges import Stated, Table, Unreadable, covers, read, same_point, with_unit
from engine.standards.typed import clean, difference

__all__ = [
    "Settings",
    "Standard",
    "Stated",
    "Table",
    "Unreadable",
    "Use",
    "blocker",
    "check_signs",
    "choose",
    "clean",
    "covers",
    "difference",
    "fill_in",
    "indication",
    "is_sign",
    "is_standard",
    "marked",
    "range_key",
    "ranges",
    "read",
    "same_point",
    "scope",
    "split_marking",
    "standard_sources",
    "standards",
    "takes_first_point",
    "with_unit",
]
