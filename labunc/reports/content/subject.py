"""One output of a result, with what is needed to write about it."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.public.units import pretty_unit
from labunc.reports.blocks import Aside, Column, Data, Prose, Symbol, Text
from labunc.reports.causes import is_identity
from labunc.reports.numbers import Numbers


def applies(method: Data | None) -> bool:
    return method is not None and method.get("applicable", True)


def unit_of(part: Data, key: str = "unit") -> str:
    return pretty_unit(part.get(key) or "")


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}\u00a0{unit}" if unit and any(sign.isdigit() for sign in figure) else figure


def prose(text: str | None, numbers: Numbers) -> Prose:
    return Prose(numbers.sentence(text or ""))


def has_equation(result: Data) -> bool:
    """If not, the budget's one input has a name that its author never chose, and a report does not show it."""
    return len(result["inputs"]) != 1 or not is_identity(result["model"])


def subjects_of(result: Data, numbers: Numbers, point: int | None = None) -> list["Subject"]:
    """The outputs of a result, or of its point with this index."""
    scope = result if point is None else result["points"][point]
    return [
        Subject(name, output, numbers, point, scope["inputs"], has_equation(result))
        for name, output in scope["outputs"].items()
    ]


@dataclass(frozen=True)
class Subject:
    name: str
    output: Data
    numbers: Numbers
    point: int | None = None
    inputs: Sequence[Data] = ()
    has_equation: bool = True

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

    @property
    def source_columns(self) -> list[Column]:
        """What leads a table with a row for each source."""
        return [Column("Input"), Column("Source", "name")] if self.has_equation else [Column("Source", "name")]

    def source_cells(self, row: Data, note: str = "") -> list[Text]:
        source = (row["source"], Aside(note)) if note else row["source"]
        return [Symbol(row["input"]), source] if self.has_equation else [source]

    def source_unit(self, row: Data) -> str:
        """The unit of a row's u. With a sensitivity it is not the input's, and a curve's is the output's."""
        sources = (source for entry in self.inputs if entry["name"] == row["input"] for source in entry["sources"])
        return next((unit_of(source) for source in sources if source["name"] == row["source"]), self.unit)

    def distribution(self, row: Data) -> Prose:
        return self.prose(row["distribution"].replace(" = ", "\u00a0=\u00a0"))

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
