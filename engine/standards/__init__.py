"""Reference standards: what their certificates give at a value, and how a budget draws on that."""

from engine.standards.bands import Settings
from engine.standards.drawing import fill_in
from engine.standards.lookup import Certificate, Lookup, Standard
from engine.standards.pieces import Piece
from engine.standards.signs import check_signs

__all__ = ["Certificate", "Lookup", "Piece", "Settings", "Standard", "check_signs", "fill_in"]
