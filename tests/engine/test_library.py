"""The library's procedures. Expected values are GTC's, in the cases, or worked out by hand here."""

import math
from itertools import combinations

import pytest

import engine
from engine import library
from engine.procedure import Record, check_procedure, plan, read_procedure
from engine.procedure.files import answer_of, calibrate_record, read_record
from engine.procedure.outcomes import outcome_of
from engine.reference import load_calibrations, run_case


def calibrated(record):
    return calibrate_record(read_procedure(library.document(record["procedure"])), read_record(record))


def varied(name, tests=None, **parameters):
    """Returns the tests of the answer to an example that has other parameters, or other rows."""
    record = library.example(name)
    record["parameters"] |= parameters
    record["tests"] |= tests or {}
    return answer_of(calibrated(record))["tests"]


def planned(name, test, column, **parameters):
    record = Record(library.example(name)["parameters"] | parameters)
    return [row[column] for row in plan(read_procedure(library.document(name)), record)[test]]


@pytest.mark.parametrize("case", load_calibrations(), ids=lambda case: case.name)
def test_case_holds(case):
    outcome = run_case(case)
    assert outcome.checks
    assert [check for check in outcome.checks if not check.holds] == []


@pytest.mark.parametrize("name", library.names())
def test_an_entry_is_sound_and_its_example_follows_the_plan(name):
    procedure, record = check_procedure(library.document(name)), library.example(name)
    assert all((procedure.guide, procedure.method, procedure.leaves_out))
    assert all(each.given_by and each.label for each in procedure.parameters.values())
    found = calibrated(record)
    assert [each for each in found.departures if each.deviation] == []
    assert found.warnings == []
    rows = plan(procedure, Record(record["parameters"]))
    for test, recorded in record["tests"].items():
        for wanted, row in zip(rows[test], recorded, strict=True):
            assert {key: row.get(key, "") for key in wanted} == wanted
    for result in (cell.result for table in found.tables for *_, cell in table.cells() if cell.result):
        document = found.documents[result.key]
        document["monte_carlo"] = document.get("monte_carlo", {}) | {"seed": 1}
        outcome = outcome_of(document, engine.evaluate(document, working=False).to_dict(), result.output)
        assert (outcome.warnings, result.not_included) == ([], [])


def test_the_fingerprint_follows_the_document(monkeypatch):
    assert len({library.fingerprint(name) for name in library.names()}) == 16
    before, changed = library.fingerprint("balance"), library.document("balance") | {"method": "Another"}
    assert library.fingerprint("balance") == before
    monkeypatch.setattr(library, "document", lambda name: changed)
    assert library.fingerprint("balance") != before


@pytest.mark.parametrize(
    ("unit", "capacity", "loads"),
    [
        ("g", "4100", ["0", "1000", "2000", "2000 + 1000", "2000 + 2000 + 100"]),
        ("kg", "6.2", ["0", "2", "2 + 1", "5", "5 + 1 + 0.2"]),
        ("mg", "5100", ["0", "1000", "2000 + 500", "2000 + 2000", "5000 + 100"]),
    ],
)
def test_loads_are_made_of_an_ordinary_set(unit, capacity, loads):
    assert planned("balance", "error", "load", unit=unit, max=capacity) == loads


def test_metric_weights_keep_their_unit_on_a_balance_in_pounds():
    assert planned("balance", "repeatability", "load", unit="lb", max="10") == ["2 kg"]


def test_split_finds_the_fewest_blocks_where_taking_the_largest_first_would_miss():
    blocks = [1.005, 1.02, 1.3, 1.9, 2, 3, 9, 10, 30, 40]
    for length in (41.3, 43.325, 12.9):
        [*_, text] = planned("calliper", "outside", "length", max=str(length), set_of_blocks=list(map(str, blocks)))
        stack = [float(each) for each in text.split("+")]
        assert sum(stack) == pytest.approx(length)
        assert not any(math.isclose(sum(fewer), length) for fewer in combinations(blocks, len(stack) - 1))


def test_rows_follow_from_ranges_and_channels():
    assert planned("multimeter", "dc_current", "range") == []
    ranges = {"resistance_ranges": "100; 1 MΩ", "counts": "1200000"}
    assert planned("multimeter", "resistance", "range", **ranges) == ["100 Ω", "100 Ω", "1 MΩ"]
    assert planned("multimeter", "resistance", "resolution", **ranges) == ["0.0001", "0.0001", "1"]
    assert planned("multimeter", "resistance", "resolution", counts="") == ["", "", ""]
    assert planned("pipette", "volume", "channel", channels="2") == ["1", "1", "1", "2", "2", "2"]
    assert planned("pipette", "volume", "volume", adjustment="fixed") == ["1000"]
    assert planned("micrometer", "outside", "length", max="50")[::9] == ["25 + 2.5", "50"]
    assert planned("pressure-gauge", "error", "nominal", low="-1", span="10", sequence="C")[::5] == ["-1", "9"]


def test_a_minimum_weight_that_cannot_be_reached_is_said():
    assert "out_of_reach" not in varied("balance")["in_use"]["figures"]
    figures = varied("balance", requirement="0.001")["in_use"]["figures"]
    assert "minimum_weight" not in figures
    assert figures["out_of_reach"]["value"].startswith("Not reached")


def test_several_readings_of_a_load_do_not_count_the_repeatability_twice():
    once, twice = (
        varied("balance", {"error": [{"load": "0", "I": "0"}, {"load": "50", "I": readings}]})["error"]["rows"][1]["E"]
        for readings in ("50.0002", ["50.0001", "50.0003"])
    )
    assert (twice["value"], twice["u"]) == pytest.approx((once["value"], once["u"]))


def test_a_gauge_with_a_second_mounting_and_several_readings():
    zero = {"p": "0", "M1": ["0.00", "0.02"], "M2": "0.02", "M3": "0.00", "M4": "0.00", "M5": "0.03", "M6": "0.03"}
    top = {"p": "10", "M1": "10.02", "M2": "10.04", "M3": "10.01", "M4": "10.03", "M5": "10.08", "M6": "10.09"}
    found = varied("pressure-gauge", {"error": [zero, top]}, sequence="A", reference_drift="", head="")["error"]
    row = {name: cell["value"] for name, cell in found["rows"][1].items()}
    assert (row["E"], row["b"], row["b2"], row["h"]) == pytest.approx((0.19 / 6, 0.01, 0.04, 0.05 / 3))
    widths = math.hypot(0.001, 0.01, 0.01, 0.04, 0.05 / 3)
    assert found["rows"][1]["E"]["u"] == pytest.approx(math.hypot(widths / math.sqrt(12), 0.0013 / 2))


def test_a_gauge_is_not_zeroed_under_pressure():
    rows = [{"nominal": "0", "p": "0.05", "M1": "0.051", "M2": "0.051", "M3": "0.051"}]
    found = varied("pressure-gauge", {"error": rows})["error"]
    assert found["rows"][0]["E"]["value"] == pytest.approx(0.001)
    assert "f0" not in found["figures"]


@pytest.mark.parametrize("tolerance", ["±0.25 %", "±0.25 % of span", "±0.5 kPa"])
def test_one_direction_fails_a_transmitter_with_a_falling_range(tolerance):
    rows = [{"p": "50", "up": "8.000", "down": "8.050"}]
    [row] = varied("transmitter", {"error": rows}, low="100", high="-100", tolerance=tolerance)["error"]["rows"]
    assert (row["ideal"]["value"], row["E"]["value"], row["E"]["upper"]) == pytest.approx((8, 0.15625, 0.25))
    assert (row["E"]["decision"], row["directions"]["decisions"]) == ("pass", ["pass", "fail"])


def test_a_weight_fails_if_u_is_over_a_third_of_its_mpe_and_may_have_several_references():
    cycles = {key: ["0.00", "0.01", "0.00"] for key in ("A1", "B1", "B2", "A2")}
    rows = [{"nominal": "20", **cycles}, {"nominal": "200", "against": "200", **cycles}]
    first, second = varied("weights", {"mass": rows}, comparator="0.08")["mass"]["rows"]
    assert (first["deviation"]["decision"], first["U_for_class"]["decision"]) == ("pass", "fail")
    assert second["deviation"]["value"] == pytest.approx(0.10)


def platinum(temperatures, off=0.0):
    def ohms(t):
        return 100 * (1 + 3.9083e-3 * t - 5.775e-7 * t**2 - 4.183e-12 * (t - 100) * t**3 * (t < 0))

    return [{"t": [str(t)] * 3, "R": [f"{ohms(t) + off * (t < 0):.8f}"] * 3} for t in temperatures]


def test_a_platinum_thermometer_below_zero():
    found = varied("resistance-thermometer", {"points": platinum([-80, -40, 0, 100, 200])})["points"]
    assert found["figures"]["C"]["value"] == pytest.approx(-4.183e-12, rel=1e-4, abs=0)
    assert (found["rows"][0]["E"]["value"], found["rows"][0]["E"]["upper"]) == pytest.approx((0, 0.31), abs=1e-6)


def test_an_ice_point_just_below_zero_gives_no_coefficient_c():
    found = varied("resistance-thermometer", {"points": platinum([-0.005, 50, 100, 150, 200], off=0.001)})["points"]
    assert "C" not in found["figures"]


def test_the_table_never_leaves_the_points():
    with pytest.raises(engine.DocumentError, match="outside"):
        varied("resistance-thermometer", {"table": [{"t": "200"}]})


@pytest.mark.parametrize(
    ("letter", "at_200", "at_25"), [("J", 10.779, 1.277), ("T", 9.288, 0.992), ("N", 5.913, 0.659)]
)
def test_a_thermocouple_with_its_junction_in_the_room(letter, at_200, at_25):
    rows = [{"t": ["200"] * 4, "emf": [f"{at_200 - at_25:.3f}"] * 4}]
    [row] = varied("thermocouple", {"error": rows}, type=letter, junction="25")["error"]["rows"]
    assert row["E"]["value"] == pytest.approx(0, abs=0.03)


@pytest.mark.parametrize(("unit", "t", "per_kelvin"), [("°F", 122, 1.8), ("K", 323.15, 1)])
def test_a_thermometer_on_another_scale(unit, t, per_kelvin):
    rows = [{"nominal": "50 °C", "t": ["50 °C"] * 4, "indication": [str(t + 0.25)] * 4}]
    [row] = varied("digital-thermometer", {"error": rows}, unit=unit, tolerance="±0.3 K")["error"]["rows"]
    limits = math.hypot(0.01, 0.01, 0.02, 0.01, 0.005) / math.sqrt(3)
    u = math.hypot(per_kelvin * math.hypot(0.01, limits), 0.01 / math.sqrt(12))
    assert (row["E"]["value"], row["E"]["u"], row["E"]["upper"]) == pytest.approx((0.25, u, 0.3 * per_kelvin))
    assert float(planned("digital-thermometer", "error", "nominal", unit=unit)[1]) == t


def test_a_calliper_in_inches_with_metric_blocks():
    [*_, length] = planned("calliper", "outside", "length", unit="in", max="150 mm")
    tests = {"outside": [{"length": length, "indication": "5.9060"}], "inside": [], "depth": []}
    [row] = varied("calliper", tests, unit="in", max="6", resolution="0.0005")["outside"]["rows"]
    assert row["E"]["value"] == pytest.approx(5.906 - 150 / 25.4)


def test_water_outside_the_range_of_its_formula_is_a_fault():
    record = library.example("pipette")
    record["conditions"]["water_temperature"] = "45"
    with pytest.raises(engine.DocumentError, match="from 0 to 40 °C"):
        calibrated(record)


def test_a_drift_is_a_part_of_its_own_input_where_no_nominal_value_of_its_kind_is_given():
    rows = [{"p": "200", "up": "12.000", "down": "12.000"}]
    drifts = {"ammeter_drift": "0.1 % of reading", "reference_drift": "0.2 % of reading"}
    u = math.hypot(0.0005 / 16, 0.012 / 16 / math.sqrt(3), 0.02 / 400, 0.4 / 400 / math.sqrt(3))
    for nominal in ({}, {"nominal": "200"}):
        [row] = varied("transmitter", {"error": [rows[0] | nominal]}, **drifts)["error"]["rows"]
        assert row["E"]["u"] == pytest.approx(100 * u)
