"""The reference cases that validate an installation."""

from engine import reference

__all__ = ["reference"]
