"""The names that release 0.1.0 had here, for programs written against it. The reader is `engine.typed`."""

from engine.typed.scale import DIVISOR, Scale, is_synonym
from engine.typed.terms import TERM_END, Term, parse_size, rename_in_size
from engine.typed.values import quantity

__all__ = ["DIVISOR", "TERM_END", "Scale", "Term", "is_synonym", "parse_size", "quantity", "rename_in_size"]
