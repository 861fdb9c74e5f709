"""The reader of typed quantities: values, sizes as data sheets print them, limits, and the list of units."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine import At, Fault, read_deviation, read_limits, read_size, read_value
from engine.typed.terms import rename_in_size
from tests.engine.documents import codes, faults, normal, quantity, result, source

# NIST SP 811, B.8.
FOOT_POUND_FORCE, PSI = 1.355818, 6894.757


def half_width(text, value, unit):
    """The half-width that a budget takes from the text, and the codes of its warnings."""
    found = result(["y = x"], {"x": quantity(value, source("rectangular", half_width=text), unit=unit)})
    return found["inputs"][0]["sources"][0]["u"] * math.sqrt(3), codes(found["warnings"])


@pytest.mark.parametrize(
    ("text", "value", "unit", "expected"),
    [
        ("±1 % ±2 mV", 2, "V", 0.022),
        ("0.1 % +/- 2 mV", 1, "V", 0.003),
        ("±(0.05 % rdg. + 2 digits of 1 mV)", 10, "V", 0.007),
        ("0.05% + 2 counts (1 mV)", 10, "V", 0.007),
        ("0.05 % of reading + 0.01 % of the 10 V range", 5, "V", 0.0035),
        ("0.05 % of 10 V range", 5, "mV", 5),
        ("25 µV/V of output + 3 µV", -10, "V", 253e-6),
        ("3·10⁻⁶·U + 1 µV", 10, "V", 31e-6),
        ("2 parts in 10⁷", 10, "V", 2e-6),
        ("3 parts per million", 10, "V", 3e-5),
        ("0.1 percent of reading", 10, "V", 0.01),
        ("5 mVrms", 1, "V", 0.005),
        ("2 mV DC", 1, "V", 0.002),
        ("0,5 %, mindestens 2 mV", 0.1, "V", 0.002),
        ("0.05 %FS (10 bar)", 5, "bar", 0.005),
        ("0,1 % vom Endwert 10 bar", 5, "bar", 0.01),
        ("0,1 % v. MW. + 3 mbar", 20, "bar", 0.023),
        ("0.5 psia", 80, "psi", 0.5),
        ("2 kg/cm²", 10, "bar", 1.96133),
        ("0.5 % o.r.", 20, "L/min", 0.1),
        ("±0,5 % v.M. ±0,1 K", 50, "°C", 0.35),
        ("±(0.3 °C + 0.5 % of mv)", 50, "°C", 0.55),
        ("±0.75% or ±2.2°C (whichever is greater)", 500, "°C", 3.75),
        ("greater of 2.2 °C or 0.75 %", 100, "°C", 2.2),
        ("1 °C or 0.5 %, whichever is less", 100, "°C", 0.5),
        ("±1,5 °C oder ±1,5 %, der größere Wert gilt", 200, "°C", 3),
        ("±(0.3 % or 1 °C, whichever is greater) ±1 digit of 0.1 °C", 500, "°C", 1.6),
        ("±(0.3 + 0.005|t|) °C", -200, "°C", 1.3),
        ("(0.1 % + 0.3) °C", 100, "°C", 0.4),
        ("±0.2 C", 20, "°C", 0.2),
        ("0.9 F", 20, "°C", 0.5),
        ("0.5°", 20, "°C", 0.5),
        ("0.5 ° K", 20, "°C", 0.5),
        ("0.5 degrees C", 20, "°C", 0.5),
        ("2 % r.F.", 50, "%RH", 2),
        ("(0.5 + 0.3) µm", 50, "mm", 0.0008),
        ("0,05 µm + 0,5·10⁻⁶·l", 100, "mm", 1e-4),
        ("0.05 µm + 0.5 µm/m × L", 100, "mm", 1e-4),
        ("(0.1 + 2 L/m) µm", 100, "mm", 3e-4),
        ("(1.5 + L/250) µm, L in mm", 0.5, "m", 3.5e-6),
        ("(1.5+3L/1000)µm L = measured length (mm)", 500, "mm", 0.003),
        ("Q[60 nm, 0.8e-6 L]", 100, "mm", 1e-4),
        ("Q[30, 0.4 L] nm, L in mm", 100, "mm", 5e-5),
        ("√((30 nm)² + (0.4e-6 L)²)", 100, "mm", 5e-5),
        ('±.0005"', 2, "in", 0.0005),
        ("0.5 mils", 2, "in", 0.0005),
        ('2"', 20, "°", 2 / 3600),
        ("2 arc sec", 20, "°", 2 / 3600),
        ("0.4e-6 L", 1, "m^3", 4e-10),
        ("2 d", 3, "h", 48),
        ("±0.2 dB", -10, "dBm", 0.2),
        ("0.02 dB/10 dB", 30, "dB", 0.06),
        ("0.5 ppm/K", 11.5e-6, "1/K", 5e-7),
        ("0.5 ppm/K", 11.5, "µm/(m K)", 0.5),
        ("0.001 g/100 g", 50, "mg/kg", 10),
        ("3 % of reading + 30", 400, "ppm", 42),
        ("max. 2 mbar", 5, "bar", 0.002),
        ("2 rps", 600, "rpm", 120),
        ("2 kmph", 50, "km/h", 2),
        ("1 in-lb", 5, "N·m", FOOT_POUND_FORCE / 12),
        ("1 N·m", 5, "ft-lb", 1 / FOOT_POUND_FORCE),
    ],
)
def test_a_data_sheets_specification_is_read_as_it_is_meant(text, value, unit, expected):
    assert half_width(text, value, unit) == (pytest.approx(expected, rel=1e-6), set())


@pytest.mark.parametrize(
    ("text", "value", "unit", "kept", "code"),
    [
        ("±(0.05% + 3)", 2, "V", 3.001, "bare_term"),
        ("0.0035 + 0.0005", 10, "V", 0.004, "bare_term"),
        ("0.5 + 0.3 µm", 50, "mm", 0.5003, "bare_term"),
        ("0.03% + 0.005%", 2, "V", 0.0007, "two_parts"),
        ("8 ppm of reading + 2 ppm", 10, "V", 1e-4, "two_parts"),
        ("2 %", -30, "dBm", 0.6, "part_of_level"),
        ("0.005 dB/10 dB", -20, "dBm", 0.01, "part_of_level"),
        ("0.1 MV", 20, "kV", 100, "implausible_size"),
        ("3 MV", 1, "V", 3e6, "implausible_size"),
        ("3 MΩ", 0, "Ω", 3e6, "implausible_size"),
        ("1 mil", 1, "mm", 0.0254, "ambiguous_unit"),
    ],
)
def test_a_doubtful_size_keeps_its_plain_meaning_and_warns(text, value, unit, kept, code):
    assert half_width(text, value, unit) == (pytest.approx(kept), {code})


@pytest.mark.parametrize(
    ("text", "value", "unit", "advice"),
    [
        ("0.2% + 3d", 100, "s", "3 digits of 0.01 s"),
        ("0,1 % vom Messwert + 2 Digit", 5, "bar", "2 digits of"),
        ("0,1 % v. E.", 5, "bar", "0.1 % of 10 bar"),
        ("0.01%rdg+0.005%rng", 5, "V", "0.005 % of 10 V"),
        ("1 ppm/year", 1e7, "Hz", "rate of change"),
        ("5e-10/day", 1e7, "Hz", "rate of change"),
        ("2 ppm of reading/°C", 10, "V", "rate of change"),
        ("(0.1 + 2 L) µm", 100, "mm", ", L in m"),
        ("1.5 µm + L/333", 100, "mm", "after brackets"),
        ("0.1 µm + 0.001 L", 100, "mm", "after brackets"),
        ("(0.15 + 0.002|t|) K", 373, "K", "in °C"),
        ("1 °C or 1 %", 20, "°C", "whichever is greater"),
        ("1 % or 1 °C + 0.1 °C, whichever is greater", 20, "°C", "brackets"),
        ("10 V ± 1 %", 10, "V", "two figures"),
        ("0.1 % V", 2, "V", "not one unit"),
        ("20 mVpp", 1, "V", "same way"),
        ("0.1 mV typ.", 1, "V", "remarks"),
        ("5 parts in 106", 10, "V", "10^6"),
        ("0.1 dB", 1, "mW", "2.33 %"),
        ("0.01 m", 100, "g", "no unit"),
        ("2 %RH", 1, "mg/kg", "cannot be converted"),
        ("0.5 % FS (23 °C)", 50, "°C", "remarks"),
        ("0.5 % of -1...10 bar", 5, "bar", "one number"),
        ("0.5 % FS (0-10 bar)", 5, "bar", "one number"),
        ("Class 0.6", 5, "bar", "Start with the figure"),
        ("1 mt", 1, "kg", "not a known unit"),
    ],
)
def test_a_size_that_cannot_be_known_is_refused_with_what_to_write(text, value, unit, advice):
    found = faults(["y = x"], {"x": quantity(value, source("rectangular", half_width=text), unit=unit)})
    assert advice in found["inputs.x.sources.0.half_width"]


def test_a_caller_supplies_the_range_the_span_and_the_digit():
    at = At(5, "V", full_scale=20, span=40, digit=0.001)
    size = read_size("±(0,1 % rdg + 0,01 % FS + 0,01 % of span + 2 dgt)", "mV", at)
    assert (size.number, size.doubts) == (pytest.approx(5 + 2 + 4 + 2), ())
    assert size.understood == "0.1 % × 5000 mV + 0.01 % × 20000 mV + 0.01 % × 40000 mV + 2 × 1 mV"
    for text, code in [("1 % FS", "needs_range"), ("1 % of span", "needs_span"), ("1 digit", "needs_digit")]:
        with pytest.raises(Fault) as refusal:
            read_size(text, "V", At(5))
        assert refusal.value.code == code


@pytest.mark.parametrize(
    ("text", "unit", "kind", "digits"),
    [
        ("10.020", "bar", None, "10.020"),
        ("600.000 1/min", "rpm", None, "600.000"),
        ("500 mK", "°C", None, "0.5"),
        ("293.15 K", "°C", "point", "20"),
        ("77 K", "°C", "point", "-196.15"),
        ("68 °F", "°C", "point", "20"),
        ("9 °F", "°C", "difference", "5"),
        ("-30 dBW", "dBm", None, "0"),
        ("0.3 dB", "dBm", "difference", "0.3"),
    ],
)
def test_a_value_keeps_its_digits_and_changes_its_scale_only_as_told(text, unit, kind, digits):
    assert read_value(text, unit, kind=kind) == engine.Value(float(digits), digits)


@pytest.mark.parametrize(
    ("text", "unit"),
    [("10.02 bar 2", "bar"), ("1° 1′", "°"), ("68 °F", "°C"), ("3 dB", "dBm"), ("1 psig", "psia"), ("1e-400", "")],
)
def test_a_value_that_could_be_misread_is_refused(text, unit):
    with pytest.raises(Fault):
        read_value(text, unit)


def test_many_kelvins_on_an_input_in_celsius_warn_unless_it_is_declared():
    def read(**keys):
        found = result(["y = t"], {"t": normal("77 K", 0.1, "°C", **keys)})
        return found["inputs"][0]["value"], codes(found["warnings"])

    assert read() == (77, {"temperature"})
    assert read(temperature="point") == (-196.15, set())
    assert read(temperature="difference") == (77, set())


def test_a_number_too_small_to_hold_does_not_become_zero():
    assert "1e-100" in faults(["y = x"], {"x": normal(1, "1e-400")})["inputs.x.sources.0.u"]
    assert "1e-100" in faults(["y = x + 1e-400"], {"x": normal(1, 1)})["model.0"]
    assert read_value("0.000e-400").number == 0


@pytest.mark.parametrize(
    ("text", "about_value", "expected"),
    [
        ("+0.2/-0.1", False, (-0.1, 0.2)),
        ("+20/-10 µm", True, (9.99, 10.02)),
        ("-0,1 bis 0,2", False, (-0.1, 0.2)),
        ("max(0.2 mm; 1 %)", False, (-0.2, 0.2)),
        ("±(1 + 0.1 L/mm) µm", True, (9.998, 10.002)),
    ],
)
def test_limits(text, about_value, expected):
    limits = read_limits(text, "mm", At(10), about_value=about_value)
    assert (limits.lower, limits.upper) == pytest.approx(expected)


def test_a_span_from_one_end_to_the_other_is_no_pair_of_limits():
    with pytest.raises(Fault, match="one number"):
        read_limits("0.1 % of 0 to 10 bar", "bar", At(5))


def test_a_relative_correction_of_a_negative_value_warns_that_a_certificate_means_the_opposite():
    def corrected(value):
        found = result(["y = x"], {"x": quantity(value, source("normal", u=1e-6, correction="10 ppm"), unit="V")})
        return found["inputs"][0]["value"], codes(found["warnings"])

    assert corrected(-10) == (-9.9999, {"relative_to_negative"})
    assert corrected(10) == (10.0001, set())
    assert read_deviation("10 ppm", "V", At(-10)).number == pytest.approx(-1e-4)


def test_an_input_is_renamed_in_every_form_of_size():
    assert rename_in_size("Q[1 % of a; 2 % of ab]", "a", "b") == "Q[1 % of b; 2 % of ab]"
    assert rename_in_size("1 % of a or 2 V, whichever is less", "a", "b") == "1 % of b or 2 V, whichever is less"


def converted(equation, unit, **inputs):
    inputs = {name: normal(value, 0.03, own) for name, (value, own) in inputs.items()}
    found = result([equation], inputs, outputs={"y": {"unit": unit}})["outputs"]["y"]
    return found["gum"]["value"], found["unit"]


@pytest.mark.parametrize(
    ("equation", "unit", "inputs", "expected"),
    [
        ("y = a - b", "dB", {"a": (3, "dBm"), "b": (-20, "dBm")}, (23, "dB")),
        ("y = a - b", None, {"a": (3, "dBm"), "b": (-20, "dBm")}, (23, "dB")),
        ("y = a - b", None, {"a": (3, "dBm"), "b": (-20, "dBW")}, (-7, "dB")),
        ("y = a - b", "dBc", {"a": (-50, "dBm"), "b": (10, "dBm")}, (-60, "dBc")),
        ("y = a - b", "dB", {"a": (94.2, "dB(A)"), "b": (94, "dB(A)")}, (0.2, "dB")),
        ("y = g + a", None, {"a": (3, "dBm"), "g": (10, "dB")}, (13, "dBm")),
        ("y = a + g", "dBW", {"a": (3, "dBm"), "g": (10, "dBi")}, (-17, "dBW")),
        ("y = (a + b)/2 - c", "dB", {"a": (3, "dBm"), "b": (5, "dBm"), "c": (1, "dBm")}, (3, "dB")),
        ("y = a - k*l", "dBm", {"a": (3, "dBm"), "k": (2, "dB/km"), "l": (500, "m")}, (2, "dBm")),
        ("y = v + f + g", "dBµV/m", {"v": (40, "dBµV"), "f": (12, "dB/m"), "g": (1, "dB")}, (53, "dBµV/m")),
        ("y = v", "dBµV", {"v": (-20, "dBV")}, (100, "dBµV")),
        ("y = 10^((a - b)/10[dB])", "", {"a": (3, "dBm"), "b": (-17, "dBm")}, (100, "")),
        ("y = a + c", "dBm", {"a": (3, "dBm"), "c": (0.1, "dBm")}, (3.1, "dBm")),
        ("y = a - c", "dBm", {"a": (3, "dBm"), "c": (0.1, "dBm")}, (2.9, "dBm")),
        ("y = a - b", None, {"a": (3, "dB/m"), "b": (1, "dB/m")}, (2, "dB/m")),
        ("y = a - 3", None, {"a": (10, "dBm")}, (7, "dBm")),
        ("y = a - b", "rpm", {"a": (600, "rpm"), "b": (10, "rps")}, (0, "rpm")),
        ("y = a - b", "rpm", {"a": (600, "rpm"), "b": (500, "revolutions_per_minute")}, (100, "rpm")),
        ("y = n", "rad/s", {"n": (10, "rps")}, (20 * math.pi, "rad/s")),
        ("y = n/t", "Hz", {"n": (100, "cycles"), "t": (2, "s")}, (50, "Hz")),
    ],
)
def test_decibels_and_revolutions_add_up(equation, unit, inputs, expected):
    assert converted(equation, unit, **inputs) == (pytest.approx(expected[0], abs=1e-9), expected[1])


@pytest.mark.parametrize(
    ("equation", "unit", "other"),
    [("y = a + b", "dB", "dBm"), ("y = a - b", "dB", "dBV"), ("y = a + b", "dB", "dB"), ("y = a + b", "dBm", "dBW")],
)
def test_decibels_that_do_not_come_to_the_wanted_unit_are_refused(equation, unit, other):
    inputs = {"a": normal(1, 0.1, "dBm"), "b": normal(1, 0.1, other)}
    assert list(faults([equation], inputs, outputs={"y": {"unit": unit}})) == ["model.0"]


@pytest.mark.parametrize(
    ("unit", "si", "size"),
    [
        *((name, "m", 1e-3) for name in ("millimetre", "millimeters")),
        *((name, "m", 2.54e-8) for name in ("µin", "uin", "microinch", "microinches")),
        *((name, "s", 1e-3) for name in ("msec", "millisecs", "milliseconds")),
        *((name, "Pa", PSI) for name in ("psi", "PSI", "pound_force_per_square_inch")),
        *((name, "kg", 0.45359237) for name in ("lb", "lbs", "pounds")),
        ("mcg", "kg", 1e-9),
        ("kilovolts", "V", 1e3),
        ("mTorr", "Pa", 0.1333224),
        ("daN", "N", 10),
        ("cSt", "m²/s", 1e-6),
        ("kWh", "J", 3.6e6),
        ("klux", "lx", 1e3),
        ("µε", "", 1e-6),
        ("cfm", "m³/s", 4.719474e-4),
    ],
)
def test_symbols_and_full_names_convert(unit, si, size):
    assert converted("y = x", si, x=(1, unit))[0] == pytest.approx(size, rel=1e-6)


@pytest.mark.parametrize(
    ("label", "other"),
    [("mt", "kg"), ("mils", "rad"), ("RH", "H"), ("mb", "m²"), ("cp", "L"), ("PS", "S"), ("Grad", ""), ("slpm", "W")],
)
def test_an_unlisted_symbol_is_a_label(label, other):
    assert converted("y = x", label, x=(2, label)) == (2, label)
    assert "disagree" in faults(["y = x"], {"x": normal(2, 0.1, label)}, outputs={"y": {"unit": other}})["model.0"]


PIECES = [*'0125.,;+-±()[]|%/×²" ', " or ", " of ", "Q", "max", "L", "t", "mm", "µm", "°C", " digits", "FS", "dB"]
PIECES += [", whichever is greater", ", L in mm", " parts in ", "10^6", "1e99", "ppm", " to ", "√", "1 ", "2 mm"]


@settings(max_examples=500, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=9), st.sampled_from(["mm", "°C", "%", "dBm", "", "a (b"]))
def test_any_text_gives_a_number_or_a_fault(pieces, unit):
    for read in (read_size, read_deviation, read_limits):
        try:
            found = read("".join(pieces), unit, At(-2, full_scale=10, digit=0.1))
        except Fault as fault:
            assert fault.message
        else:
            assert all(math.isfinite(each) for each in vars(found).values() if isinstance(each, float))


@pytest.mark.parametrize(
    ("text", "value", "unit", "expected", "warnings"),
    [
        ("±(0,05 % de la lecture + 2 mV)", 10, "V", 0.007, []),
        ("0,05 % L + 2 mV", 10, "V", 0.007, []),
        ("0,1 % de 10 bar", 5, "bar", 0.01, []),
        ("0,2 °C ou 0,15 %, la plus grande des deux valeurs", 300, "°C", 0.45, []),
        ("(2.5 + L/300) µm, L en mm", 300, "mm", 0.0035, []),
        ("± 1,5 % HR", 50, "%RH", 1.5, []),
        ("7·10⁻⁵·pabs, jedoch nicht kleiner als 0,3 mbar", 1, "bar", 0.0003, []),
        ("0.2 % + 10 Kohm", 1e6, "Ω", 12000, []),
        ("0.1 mmWS", 100, "Pa", 0.980665, []),
        ("±5E-8", 1e7, "Hz", 5e-8, ["ambiguous_size"]),
        ("2 ppm", 100, "mg/L", 0.0002, ["ambiguous_size"]),
        ("1 gr", 100, "g", 0.06479891, ["ambiguous_unit"]),
    ],
)
def test_french_words_loose_spellings_and_sizes_that_are_often_meant_otherwise(text, value, unit, expected, warnings):
    size, found = half_width(text, value, unit)
    assert (size, list(found)) == (pytest.approx(expected), warnings)


def test_a_mixed_fraction_of_a_percent_is_not_a_unit():
    with pytest.raises(Fault, match="is a fraction"):
        read_size("1 1/2 %", "V", At(10))


@pytest.mark.parametrize(
    ("text", "lower", "upper"),
    [
        ("0/+0.2", 10, 10.2),
        ("+21/0 µm", 10, 10.021),
        ("+0.3/+0.1", 10.1, 10.3),
        ("-0,1 / -0,3", 9.7, 9.9),
        ("9,9 à 10,1", 9.9, 10.1),
    ],
)
def test_a_drawings_deviations_may_lie_on_one_side(text, lower, upper):
    limits = read_limits(text, "mm", At(10), about_value=True)
    assert (limits.lower, limits.upper) == (lower, upper)
