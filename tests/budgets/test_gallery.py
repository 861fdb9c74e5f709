import math
import statistics

import pytest

import engine
from labunc.budgets import services
from labunc.budgets.gallery import examples
from labunc.budgets.resolving import preview

# The value and u, each with half a unit of its last digit: published in the example's origin. The orifice plate's were
# computed with the fluids library; the values of cadmium and Brinell and the u of the mass, from their equations.
EXPECTED = {
    "torque": (700.1032, 5e-5, 0.0025, 5e-5),
    "fuel-cell": (0.49412, 5e-6, 0.00034, 5e-6),
    "cadmium": (1002.69972, 5e-6, 0.835, 5e-4),
    "brinell": (0.204 * 29400 / (math.pi * 10 * (10 - math.sqrt(91))), 1e-9, 11, 0.5),
    "orifice-plate": (0.659114038, 5e-10, 0.0019966, 5e-9),
    "thermometer": (-0.1494, 5e-5, 0.0041, 5e-5),
    "end-gauge": (50.000838, 5e-7, 3.2e-5, 5e-7),
    "mass": (10000.025, 5e-4, 0.0292617, 5e-8),
    "multimeter": (0.1, 1e-9, 0.030, 5e-4),
    "calliper": (100, 1e-6, 32, 0.5),
}


def test_there_are_eleven():
    assert set(examples()) == {*EXPECTED, "pressure-gauge"}


@pytest.mark.parametrize("slug", EXPECTED)
def test_an_example_gives_the_figures_of_its_origin(technician, slug):
    budget = services.start_from(technician, examples()[slug])
    [output] = engine.preview(services.export(budget)).to_dict()["outputs"].values()
    value, value_within, u, u_within = EXPECTED[slug]
    assert output["gum"]["value"] == pytest.approx(value, abs=value_within)
    assert output["gum"]["u"] == pytest.approx(u, abs=u_within)
    assert examples()[slug].origin in budget.description


def test_the_pressure_gauge_adds_its_own_sources_to_the_published_reference(technician):
    budget = services.start_from(technician, examples()["pressure-gauge"])
    found = preview(services.read(budget), points=True)["points"][0]["outputs"]["E"]["gum"]
    readings = [13.03, 13.01, 13.04, 13.02, 13.03, 13.05]
    u = math.hypot(0.04231549, statistics.stdev(readings) / 6**0.5, 0.01 / 12**0.5, 0.02 / 3**0.5)
    assert (found["value"], found["u"], found["U"]) == pytest.approx((0.03, u, 2 * u + 0.0029), abs=1e-8)
