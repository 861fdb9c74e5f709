"""The place that a warning or a fault concerns, in the same words in the editor, on pages and in reports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from labunc.reports.blocks import Symbol, Text

_NUMBERED = {"model": "Equation", "correlations": "Correlation", "paired": "Paired readings", "points": "Point"}


@dataclass(frozen=True)
class Places:
    """``sources`` holds the names of each input's sources.

    A ``listed`` budget is a plain list of sources, whose one input has a name that its author never chose.
    """

    sources: Mapping[str, Sequence[str]]
    equations: int
    listed: bool

    def name(self, path: str, *, field: Text = "") -> Text:
        """``inputs.m.sources.0.s`` is “m, Repeatability”. It is empty for the budget as a whole."""
        words = [word for word in (*self._follow(path.split("."))[0], field) if word]
        return tuple(part for word in words for part in (", ", word))[1:]

    def within(self, path: str) -> list[str]:
        """The keys that lead on from the place to a field."""
        return self._follow(path.split("."))[1]

    def _follow(self, keys: list[str]) -> tuple[list[Text], list[str]]:
        match keys:
            case ["inputs", name, "sources", index, *rest] if index.isdecimal():
                names, at = self.sources.get(name, ()), int(index)
                source = "".join(names[at : at + 1]) or f"Source {at + 1}"
                return [source] if self.listed else [Symbol(name), source], rest
            case ["inputs", _, *rest] if self.listed:
                return [], rest
            case ["inputs" | "outputs" | "intermediates", name, *rest]:
                return [Symbol(name)], rest
            case ["start", name]:
                return [Symbol(name)], ["start"]
            case ["curves", name, *rest]:
                return [f"Curve {name}"], rest
            case ["model", _, *rest] if self.equations < 2:
                return [] if self.listed else ["Equation"], rest
            case [part, index, *rest] if part in _NUMBERED and index.isdecimal():
                inner, rest = self._follow(rest)
                return [f"{_NUMBERED[part]} {int(index) + 1}", *inner], rest
        return [], keys
