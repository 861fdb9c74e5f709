"""What the formulas of a draft can name, and where those formulas stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from engine.public.expressions import NAME
from engine.public.procedures import WORDS
from labunc.calibrations.procedures.kinds import kind_of
from labunc.calibrations.procedures.parts import Part, Raw, mapping

# A test, or the word parameters or conditions, with a name in it.
Place = tuple[str, str]
GIVENS = ("parameters", "conditions")
# The keys that always hold a formula, and those that hold one only after an equals sign.
FORMULAS = ("formula", "at", "relative_to", "when")
TYPED = ("limits", "lower", "upper", "floor", "step", "least_rows")

FUNCTIONS: dict[str, dict[str, str]] = {
    "Statistics": {
        "mean(x)": "of readings, of a whole column, or of several values",
        "stdev(x)": "experimental standard deviation",
        "min(x)": "smallest",
        "max(x)": "largest",
        "spread(x)": "largest less smallest",
        "sum(x)": "total",
        "count(x)": "how many",
        "hypot(x, y)": "root sum of squares",
        "rms(x)": "root mean square",
    },
    "Rows and lists": {
        "first(test.x)": "in the first row",
        "last(test.x)": "in the last row",
        "nth(test.x, 2)": "by its place",
        "previous(x)": "in the row above",
        "diff(test.x)": "each row less the one before",
        "list(1, 2, 5)": "these values",
        "steps(0, 10, 6)": "six values from 0 to 10",
        "pieces(x)": "of a load",
        "split(x, set)": "the fewest pieces of a list that make up x",
    },
    "Choosing": {
        "if(x > 0, a, b)": "a or b",
        "and(a, b)": "both hold",
        "or(a, b)": "either holds",
        "not(a)": "it does not hold",
        "given(x)": "it is not left empty",
        "default(x, y)": "x, or y if x is left empty",
    },
    "Uncertainty": {
        "U(x)": "of a result",
        "u(x)": "its standard uncertainty",
        "certificate_U(role, x)": "of a standard at x",
        "certificate_correction(role, x)": "of a standard at x",
        "slope(fit, x)": "of a fit at x",
    },
    "Arithmetic": {
        "abs(x)": "without its sign",
        "round(x, step)": "to a multiple of the step",
        "sqrt(x)": "square root",
        "exp(x)": "also ln, log10, sin, cos, tan, asin, acos, atan, atan2, sinh, cosh and tanh",
        "kelvin(x)": "a temperature from absolute zero",
        "celsius(x)": "a temperature in °C",
    },
    "Reference functions": {
        "water_density(t)": "of air-free water",
        "air_density(p, t, h)": "from pressure, temperature and humidity; also air_density_cipm",
        "iec60751_ratio(t)": "R/R₀ of a platinum thermometer",
        "iec60751_temperature(W)": "from R/R₀",
        "thermocouple_emf(type, t)": "of a type such as K",
        "thermocouple_temperature(type, E)": "from its emf",
    },
}


@dataclass(frozen=True)
class Site:
    """`holder[key]` is a formula. It is worked out in each of `tests`; None stands for the parameters alone."""

    part: Part
    holder: Raw
    key: str
    tests: list[str | None]


def written(name: str) -> str:
    """Returns a name as a formula has to write it."""
    return name if NAME.fullmatch(name) else f"`{name}`"


def names_in(root: Part, owner: str) -> dict[str, str]:
    """Returns the label of each thing that a test holds, or of each parameter or condition, by its name."""
    if owner in GIVENS:
        return {each.name: each.label for each in root.members(owner)}
    if not (test := root.find(("tests", owner))):
        return {}
    found = {each.name: each.label for key in ("columns", "figures") for each in test.members(key)}
    fits = test.members("fits")
    return found | {name: f"Coefficient of {fit.name}" for fit in fits for name in mapping(fit.raw.get("terms"))}


def place_of(root: Part, test: str | None, owner: str | None, name: str) -> Place | None:
    """Returns what a name stands for in a test: its own, or else a parameter, or else a condition."""
    owners = [owner] if owner else [test, *GIVENS]
    return next(((each, name) for each in owners if each and name in names_in(root, each)), None)


def budget_columns(root: Part) -> Iterator[tuple[Part, Part, str]]:
    """Yields each test's columns and figures that come from a budget, with the name of that budget."""
    budgets = [each.name for each in root.members("budgets")]
    for test in root.members("tests"):
        for column in (*test.members("columns"), *test.members("figures")):
            if kind_of(column) in ("result", "estimate"):
                yield test, column, str(column.raw.get("budget") or (budgets[0] if len(budgets) == 1 else test.name))


def tests_of(part: Part) -> list[str]:
    """Returns the test that a part lies in, or the tests that use the budget that it lies in."""
    if part.path[:1] == ("budgets",):
        return list(dict.fromkeys(test.name for test, _, name in budget_columns(part.root) if name == part.path[1]))
    return [part.path[1]] if part.path[:1] == ("tests",) else []


def sites(root: Part) -> Iterator[Site]:
    """Yields every formula of the document."""
    for part in root.walk():
        raw, key = part.raw, part.sort.key
        own: list[str | None] = [*tests_of(part)] or [None]
        found: list[tuple[Raw, Any, bool, list[str | None]]] = []
        if key in ("parameters", "tests", "columns", "figures"):
            found += ((raw, name, True, [None] if name == "when" else own) for name in FORMULAS)
            found += ((raw, name, False, [None] if key == "tests" else own) for name in TYPED)
        if key == "tests" and isinstance(raw.get("rows"), list):
            found += ((row, name, False, [None]) for row in raw["rows"] for name in mapping(row))
        elif key == "fits":
            found += ((raw["terms"], name, True, own) for name in mapping(raw.get("terms")))
        elif key == "inputs":
            found.append((raw, "value", False, own))
        elif key == "sources":
            found += ((raw, name, name == "when", own) for name in raw if name not in WORDS)
        elif key == "budgets":
            settings = mapping(raw.get("settings"))
            found += ((each, name, False, own) for each in (settings, *settings.values()) for name in mapping(each))
        for holder, name, always, tests in found:
            if isinstance(text := holder.get(name), str) and (always or text.lstrip().startswith("=")):
                yield Site(part, holder, name, tests)


def in_view(part: Part) -> dict[str, dict[str, str]]:
    """Returns under headings what the part's formulas can name, each as it is written and with its label."""
    root, found = part.root, {}
    tests = {each.name: each for each in root.members("tests")}
    own = [] if part.sort.key == "tests" else tests_of(part) or (list(tests) if part.path[:1] == ("budgets",) else [])
    for test in own:
        found[f"{tests[test].label}: this row"] = {written(k): v for k, v in names_in(root, test).items() if k}
    for owner in GIVENS if own else GIVENS[:1]:
        hidden = {name for test in own for name in names_in(root, test)}
        found[owner.capitalize()] = {
            f"{owner}.{written(name)}" if name in hidden else written(name): label
            for name, label in names_in(root, owner).items()
            if name
        }
    reachable = list(tests)[: max((list(tests).index(test) + 1 for test in own), default=0)]
    for test in reachable:
        names = names_in(root, test).items()
        found[f"{tests[test].label}: all rows"] = {f"{written(test)}.{written(k)}": v for k, v in names if k}
    called = [*root.members("tables"), *(fit for test in reachable for fit in tests[test].members("fits"))]
    found["Tables and fits"] = {f"{written(each.name)}()": each.sort.noun for each in called if each.name}
    found["Roles of standards"] = {written(each.name): each.label for each in root.members("standards") if own}
    return {heading: names for heading, names in found.items() if names}
