"""Every place that takes a typed quantity gives the same answer for it, or refuses it alike."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.procedure import Record, RecordedRow, calibrate, read_procedure
from engine.standards.typed import Reader, coverage_factor
from labunc.calibrations.models import CmcForm, ScopeLine
from labunc.core.decimals import admit
from labunc.editor.understanding import understood_sizes
from labunc.equipment.models import Range, States

seeded = settings(max_examples=200, derandomize=True, deadline=None)

# Each number as it is typed, with its value. None is for text that every place must refuse.
NUMBERS = {"2": 2, "0,25": 0.25, "1.5": 1.5, "3e-2": 0.03, "4 × 10⁻¹": 0.4, "1 200,5": 1200.5, "1,234e-3": 0.001234}
NUMBERS |= {"1,500": None, "1e-400": None, "1.2.3": None}
# For each unit, what may follow a number, with its factor.
UNITS = {
    "bar": {"": 1, "bar": 1, "mbar": 1e-3, "kPa": 0.01, "psig": 0.0689475729, "bar 2": None, "V": None, "% bar": None},
    "°C": {"": 1, "°C": 1, "C": 1, "degC": 1, "mK": 1e-3, "mm": None},
    "mm": {"": 1, "µm": 1e-3, "um": 1e-3, '"': 25.4, "inches": 25.4, "mm 1": None, "mt": None},
    "rpm": {"rpm": 1, "rps": 60, "1/min": 1, "rad/s": 30 / math.pi},
}
# Each form of size, and what it comes to for a fixed size a, a part b in % and the value x.
FORMS = {
    "{a}": lambda a, b, x: a,
    "±{a}": lambda a, b, x: a,
    "±({b} % of reading + {a})": lambda a, b, x: a + b * x / 100,
    "±{b} % v. MW. ±{a}": lambda a, b, x: a + b * x / 100,
    "Q[{a}; {b} %]": lambda a, b, x: math.hypot(a, b * x / 100),
    "{a} or {b} %, whichever is greater": lambda a, b, x: max(a, b * x / 100),
    "{b} % of 50 + {a}": lambda a, b, x: a + b / 2,
}


@st.composite
def quantities(draw):
    """The wanted unit, a number with some unit as typed, and its value in the wanted unit."""
    unit, number = draw(st.sampled_from(list(UNITS))), draw(st.sampled_from(list(NUMBERS)))
    typed = draw(st.sampled_from(list(UNITS[unit])))
    value, factor = NUMBERS[number], UNITS[unit][typed]
    return unit, f"{number} {typed}".strip(), None if value is None or factor is None else value * factor


def budget(unit, value, size=1):
    source = {"name": "Only", "kind": "normal", "u": size}
    return {"model": ["y = x"], "inputs": {"x": {"value": value, "unit": unit, "sources": [source]}}, "points": []}


def in_a_row(unit, column, nominal="1", reading="1", condition="1"):
    """Returns the cells of one row, whose column y is `column`, and the calibration's condition."""
    columns = {"nominal": {"set": "number", "unit": unit}, "x": {"read": 1, "unit": unit}, "y": column}
    procedure = read_procedure({"conditions": {"c": {"unit": unit}}, "tests": {"t": {"columns": columns}}})
    record = Record({}, {"c": condition}, {"t": [RecordedRow({"nominal": nominal}, {"x": [reading], "y": ["1"]})]})
    calibrated = calibrate(procedure, record, {})
    if errors := [error for error in calibrated.errors if error.code != "waiting"]:
        raise engine.DocumentError(errors)
    return calibrated.tables[0].rows[0].cells, calibrated.conditions[0]


def answer(read, text):
    """The number that a place reads in a lab whose mark is the point, or None if it refuses the text."""
    try:
        admit(text, ".")
        return read(text)
    except (engine.Fault, engine.DocumentError):
        return None


def assert_all_give(expected, text, places):
    found = {place: answer(read, text) for place, read in places.items()}
    assert found == dict.fromkeys(places, expected and pytest.approx(expected, rel=1e-8)), text


@seeded
@given(quantities(), st.sampled_from(["", "−"]))
def test_a_value_is_the_same_everywhere(quantity, sign):
    unit, text, value = quantity
    read = {"read": 1, "unit": unit}
    places = {
        "engine": lambda text: engine.read_value(text, unit).number,
        "budget": lambda text: engine.estimates(budget(unit, text))["x"].value,
        "grid": lambda text: in_a_row(unit, read, reading=text)[0]["x"].values[0],
        "nominal": lambda text: in_a_row(unit, read, nominal=text)[0]["nominal"].values[0],
        "condition": lambda text: float(in_a_row(unit, read, condition=text)[1].text),
        "standard": lambda text: Reader(Range(unit=unit)).value(text),
        "scope": lambda text: ScopeLine(low=text, high=text, unit=unit).figures.span()[0],
        "limit": lambda text: float(in_a_row(unit, read | {"limits": f"≤ {text}"})[0]["y"].upper),
    }
    assert_all_give(value and (-value if sign else value), sign + text, places)


@seeded
@given(quantities(), st.sampled_from(list(FORMS)), st.sampled_from(["0.5", "0,02"]), st.sampled_from([-40, 25]))
def test_a_size_is_the_same_everywhere(quantity, form, part, x):
    unit, fixed, value = quantity
    text, error = form.format(a=fixed, b=part), {"read": 1, "unit": unit, "role": "error"}
    expected = value and FORMS[form](value, float(part.replace(",", ".")), abs(x))
    places = {
        "engine": lambda text: engine.read_size(text, unit, engine.At(x)).number,
        "budget": lambda text: engine.preview(budget(unit, x, text)).to_dict()["inputs"][0]["sources"][0]["u"],
        "standard": lambda text: Reader(Range(unit=unit, states=States.NONE)).uncertainty(text, x),
        "tolerance": lambda text: float(in_a_row(unit, error | {"limits": text}, str(x))[0]["y"].upper),
        "scope": lambda text: ScopeLine(cmc=text, unit=unit, form=CmcForm.FORMULA).figures.cmc_at(x, unit),
    }
    assert_all_give(expected, text, places)
    for _, terms in understood_sizes(budget(unit, str(x)), "x", {"u": text}, unit):
        assert float(terms.rpartition(" = ")[2].split()[0].replace("−", "-")) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("text", ["2", "k = 2", "k=2,0"])
def test_a_coverage_factor_is_the_same_in_a_budget_and_on_a_standards_certificate(text):
    document = budget("V", 1)
    document["inputs"]["x"]["sources"] = [{"name": "Only", "kind": "certificate", "U": 1, "k": text}]
    assert coverage_factor(text) == engine.preview(document).to_dict()["inputs"][0]["sources"][0]["divisor"] == 2
