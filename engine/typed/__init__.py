"""The one reader of typed quantities: values, sizes as data sheets print them, and tolerances.

Each function returns what it read, with its doubts, or raises Fault with a message that says what to write.
"""

from engine.typed.doubts import Doubt
from engine.typed.limits import Limits, read_limits
from engine.typed.sizes import At, Size, read_deviation, read_size
from engine.typed.values import Value, read_value

__all__ = ["At", "Doubt", "Limits", "Size", "Value", "read_deviation", "read_limits", "read_size", "read_value"]
