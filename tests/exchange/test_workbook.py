"""The workbook gives the engine's figures: as stored, and when a spreadsheet program works its formulas out."""

import copy
import io
import shutil
import subprocess

import openpyxl
import pytest

import engine
from engine.reference import load_cases
from labunc.exchange.workbook import workbook

CASES = {case.name: case.budget for case in load_cases() if not case.refused}


def normal(value, u, **keys):
    return {"value": value, "sources": [{"name": "Stated", "kind": "normal", "u": u, **keys}]}


OWN = {
    "precedence": {
        "model": [
            "y = -a^2 + 2^-b + a^b^2 - (a - b) / (a * -b) + atan2(a, b) * hypot(a, b) + abs(b - a) + max(a, b) * pi"
        ],
        "inputs": {"a": normal(1.5, 0.01, dof=3.5), "b": normal(0.7, 0.02, dof=2)},
        "coverage": {"dof": "exact"},
    },
    "negative sensitivity": {
        "model": ["y = a * exp(b)"],
        "inputs": {"a": normal(2, 0.1, sensitivity=-3, correction=0.05), "b": normal(1, 0.2, dof=7)},
        "correlations": [{"between": ["a", "b"], "r": 0.6}],
    },
    "two unknowns": {
        "model": ["p = sqrt(s) + a", "q = ln(p + q) * b", "s = p + q"],
        "outputs": {"p": {}, "q": {}},
        "start": {"p": 3, "q": 2},
        "inputs": {"a": normal(1.2, 0.05), "b": normal(1.1, 0.03)},
    },
    "inverse of a cubic": {
        "model": ["y = cal.inverse(a)"],
        "curves": {"cal": {"x": [0, 1, 2, 3, 4, 5], "y": [0.1, 1.2, 2.7, 4.9, 8.3, 12.9], "degree": 3}},
        "inputs": {"a": normal(4, 0.05)},
    },
    "curves through the origin": {
        "model": ["y = line(a) + bend.inverse(a)"],
        "curves": {
            "line": {"x": [1, 2, 3, 4], "y": [2.1, 3.9, 6.1, 8.0], "through_origin": True},
            "bend": {"x": [1, 2, 3, 4], "y": [1.2, 2.7, 4.9, 7.3], "degree": 2, "through_origin": True},
        },
        "inputs": {"a": normal(3, 0.05)},
    },
    "long and deep": {
        "model": [
            "y = " + " + ".join(f"a * b / {n}" for n in range(1, 100)) + " + " + "sin(a + " * 40 + "b" + ")" * 40
        ],
        "inputs": {"a": normal(0.5, 0.01), "b": normal(0.7, 0.02)},
    },
    "reference functions": {
        "model": [
            "y = type_K_temperature(E + type_K_emf(t)) - iec60751_temperature(W)",
            "rho = water_density(t) - air_density_cipm(p, t, 40)",
        ],
        "outputs": {"y": {"unit": "K"}, "rho": {}},
        "inputs": {
            "E": normal(-3, 0.01) | {"unit": "mV"},
            "t": normal(22, 0.1) | {"unit": "°C"},
            "W": normal(0.8, 1e-4),
            "p": normal(99, 0.1) | {"unit": "kPa"},
        },
    },
    "no source": {"model": ["y = 2 * a"], "inputs": {"a": {"value": 3}}},
}
DOCUMENTS = CASES | OWN


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def rows_under(sheet, heading):
    rows = list(sheet.iter_rows())
    start = next(index for index, row in enumerate(rows) if row[0].value == heading) + 1
    stop = next(index for index in range(start, len(rows)) if rows[index][0].value is None)
    return {row[0].value: row for row in rows[start:stop]}


def assert_agrees(content, document):
    found = rows_under(opened(content, data_only=True)["Budget"], "Measurand")
    outputs = engine.evaluate({**document, "methods": ["kragten"], "report": None}, working=False).to_dict()["outputs"]
    assert list(found) == list(outputs)
    for name, output in outputs.items():
        _, value, _, u, shifted, k, expanded = (cell.value for cell in found[name][:7])
        if "u" not in (gum := output["gum"]):
            assert u.startswith("#")
            continue
        noise = 1e-13 * abs(gum["value"]) + 1e-7 * max((row["contribution"] for row in gum["budget"]), default=0)
        assert value == pytest.approx(gum["value"], rel=1e-12, abs=noise)
        assert (u, expanded) == pytest.approx((gum["u"], gum["U"]), rel=1e-6, abs=3 * noise)
        assert k == pytest.approx(gum["k"], rel=1e-6)
        if "u" in output["kragten"]:
            assert shifted == pytest.approx(output["kragten"]["u"], rel=1e-6, abs=noise)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_stored_values(name):
    assert_agrees(workbook(DOCUMENTS[name]), DOCUMENTS[name])


def changed(document, book):
    """Raise the first value by 1 % in both the document and the workbook, if nothing else was derived from it."""
    document = copy.deepcopy(document)
    if (
        "%" in str(document["inputs"])
        or "ppm" in str(document["inputs"])
        or "dominant" in str(document.get("coverage"))
    ):
        return None
    for name, entry in document["inputs"].items():
        derived = any("min" in s or s["kind"] == "exponential" for s in entry.get("sources", []))
        if isinstance(entry.get("value"), int | float) and entry["value"] and not derived:
            entry["value"] = rows_under(book["Budget"], "Input")[name][1].value = entry["value"] * 1.01
            return document
    return None


def recalculated(documents, folder):
    """Each workbook as LibreOffice works it out, and again with an input changed. openpyxl drops stored values."""
    expected = {}
    for index, (name, document) in enumerate(documents.items()):
        book = opened(workbook(document))
        book.save(folder / f"{index}.xlsx")
        expected[f"{index}.xlsx"] = name, document
        if other := changed(document, book):
            book.save(folder / f"{index}-changed.xlsx")
            expected[f"{index}-changed.xlsx"] = f"{name}, changed", other
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", *expected]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=590)
    return [(name, (folder / "out" / file).read_bytes(), document) for file, (name, document) in expected.items()]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_gets_the_same_from_the_formulas(tmp_path):
    documents = OWN | {name: CASES[name] for name in ("gum-h2-impedance", "gum-h3-thermometer", "orifice-plate")}
    results = recalculated(documents, tmp_path)
    assert len(results) > len(documents)
    for _, content, document in results:
        assert_agrees(content, document)


def test_a_calibration_point():
    document = CASES["paper-pressure-range"]
    assert_agrees(workbook(document, 2), engine.at_point(document, 2))


def test_formulas_fit_in_a_cell():
    book = opened(workbook({**OWN["long and deep"], "model": ["y = " + "+".join(["a*b"] * 900)]}))
    assert max(len(cell.value) for sheet in book for row in sheet for cell in row if cell.data_type == "f") < 8192


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "<r><t>x</r>", "https://example.org/", "12"])
def test_text_stays_text(text):
    source = {"name": text, "kind": "readings", "values": [1, 2]}
    document = {"title": text, "model": ["y = a"], "inputs": {"a": {"description": text, "sources": [source]}}}
    book = opened(workbook(document))
    cells = [cell for sheet in book for row in sheet for cell in row if str(cell.value).strip() == text]
    assert len(cells) == 4
    assert all(cell.data_type == "s" and not cell.hyperlink for cell in cells)
