"""One output of a result, with what is needed to write about it."""

from dataclasses import dataclass

from engine.model.units import pretty_unit
from labunc.reports.blocks import Data, Prose, Symbol, Text
from labunc.reports.numbers import Numbers


def applies(method: Data | None) -> bool:
    return method is not None and method.get("applicable", True)


def unit_of(part: Data, key: str = "unit") -> str:
    return pretty_unit(part.get(key) or "")


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}\u00a0{unit}" if unit and any(sign.isdigit() for sign in figure) else figure


def prose(text: str | None, numbers: Numbers) -> Prose:
    return Prose(numbers.prose(text or ""))


def source_cells(row: Data) -> list[Text]:
    """The first two cells of a budget row."""
    return [Symbol(row["input"] or ""), row["source"]]


@dataclass(frozen=True)
class Subject:
    name: str
    output: Data
    numbers: Numbers
    point: int | None = None

    @property
    def unit(self) -> str:
        return unit_of(self.output)

    @property
    def resolution(self) -> float | None:
        """The uncertainty whose third digit is the last place shown in this output's values."""
        gum, monte_carlo = self.method("gum"), self.method("monte_carlo")
        sizes = [gum["u"] if gum else None]
        if monte_carlo:
            low, high = monte_carlo["symmetric"]
            sizes.append((high - low) / 4)
        # A first-order uncertainty that all but vanishes would ask for places that mean nothing.
        return next((size for size in sizes if size and size > (sizes[-1] or 0) / 100), None)

    def method(self, key: str) -> Data | None:
        """A method's result, if it ran and applies."""
        method: Data | None = self.output.get(key)
        return method if applies(method) else None

    def input_unit(self, name: str) -> str:
        """The unit of an input's rows in the budget."""
        gum = self.method("gum")
        return next((unit_of(row) for row in (gum["budget"] if gum else []) if row["input"] == name), "")

    def value(self, value: float | None) -> str:
        return self.numbers.like(value, self.resolution)

    def quantity(self, value: float | None) -> str:
        return with_unit(self.value(value), self.unit)

    def size(self, uncertainty: float | None) -> str:
        return with_unit(self.numbers.figure(uncertainty), self.unit)

    def interval(self, low: float, high: float) -> str:
        return f"{self.value(low)} to {self.quantity(high)}"

    def prose(self, text: str | None) -> Prose:
        return prose(text, self.numbers)
