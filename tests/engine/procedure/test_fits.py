"""A fitted value's uncertainty against GTC, which carries each source through the normal equations."""

import math

import numpy as np
import pytest
from GTC import la, type_a, ureal

from tests.engine.procedure.small import answer, faults, refusals

X = [[0.99, 1.01], [2.02, 1.98], [3.0, 3.04], [3.97, 4.01], [5.0, 5.02]]
Y = [[2.12, 2.08], [4.36, 4.44], [6.9, 7.0], [9.53, 9.61], [12.49, 12.57]]
ROWS = [{"x": list(map(str, x)), "y": list(map(str, y))} for x, y in zip(X, Y, strict=True)]


def fitted(value="=curve(at)", **fit):
    def shared(u):
        return {"sources": [{"name": f"Shared {u}", "kind": "normal", "u": u}]}

    read, result = {"read": 2, "unit": "V"}, {"role": "value", "unit": "V"}
    points = {
        "columns": {"x": read, "y": read, "X": result | {"result": "X"}, "Y": result | {"result": "Y"}},
        "fits": {"curve": {"x": "X", "y": "Y", "terms": {"a": "1", "b": "X", "c": "X^2"}} | fit},
        "figures": {"bend": {"formula": "c", "unit": "1/V"}},
    }
    table = {"columns": {"at": {"set": "number", "unit": "V"}, "F": result | {"result": "F"}}}
    return {
        "budgets": {
            "points": {"model": ["X = x", "Y = y"], "inputs": {"x": shared(0.03), "y": shared(0.05)}},
            "table": {"model": ["F = f"], "inputs": {"f": {"value": value}}},
        },
        "tests": {"points": points, "table": table},
    }


def by_gtc(at, *, share_y=True):
    dx, dy = ureal(0, 0.03), ureal(0, 0.05)
    xs = [type_a.estimate(x) + dx for x in X]
    ys = [type_a.estimate(y) + (dy if share_y else ureal(0, 0.05)) for y in Y]
    design = la.uarray([[1 + 0 * x, x, x * x] for x in xs])
    a, b, c = la.solve(la.matmul(design.T, design), la.matmul(design.T, la.uarray(ys)))
    return a + b * at + c * at * at


@pytest.mark.parametrize("at", [1, 2.5, 5])
@pytest.mark.parametrize("share_y", [True, False])
def test_shared_sources_do_not_average_out_and_independent_ones_do(at, share_y):
    procedure = fitted(independent=[] if share_y else ["Shared 0.05"])
    found = answer(procedure, tests={"points": ROWS, "table": [{"at": str(at)}]})["tests"]
    cell, expected = found["table"]["rows"][0]["F"], by_gtc(at, share_y=share_y)
    assert (cell["value"], cell["u"], cell["dof"]) == pytest.approx((expected.x, expected.u, expected.df), rel=1e-6)
    assert found["points"]["figures"]["bend"]["value"] == pytest.approx(np.polyfit(np.mean(X, 1), np.mean(Y, 1), 2)[0])


def test_scatter_that_no_source_explains_enters_as_that_of_an_ordinary_fit():
    procedure = fitted(x="x", y="y", terms={"a": "1", "c": "x"})
    procedure["tests"]["points"]["figures"] = {}
    (row,) = answer(procedure, tests={"points": ROWS, "table": [{"at": "2"}]})["tests"]["table"]["rows"]
    line = type_a.line_fit(np.mean(X, 1), np.mean(Y, 1))
    expected = line.intercept + 2 * line.slope
    assert (row["F"]["value"], row["F"]["u"], row["F"]["dof"]) == pytest.approx((expected.x, expected.u, 3))


def test_two_fitted_values_share_their_sources():
    procedure = fitted()
    procedure["budgets"]["table"] = {"model": ["F = f - g"], "inputs": {"f": {"value": "=curve(at)"}}}
    procedure["budgets"]["table"]["inputs"]["g"] = {"value": "=curve(2[V])"}
    (row,) = answer(procedure, tests={"points": ROWS, "table": [{"at": "2.000001"}]})["tests"]["table"]["rows"]
    assert row["F"]["u"] < 1e-6 and math.isclose(row["F"]["value"], 2.4e-6, rel_tol=0.02)


def test_a_term_that_is_not_included_in_the_points_is_named_in_the_table_too():
    procedure = fitted() | {"parameters": {"bath": {"unit": "V", "optional": True}}}
    procedure["budgets"]["points"]["inputs"]["x"]["sources"].append({"name": "Bath", "kind": "normal", "u": "=bath"})
    (row,) = answer(procedure, tests={"points": ROWS, "table": [{"at": "2"}]})["tests"]["table"]["rows"]
    assert row["F"]["not_included"] == ["Bath"]


def test_nothing_is_extrapolated_and_a_fit_needs_enough_rows():
    outside = refusals(fitted(), tests={"points": ROWS, "table": [{"at": "5.2"}]})
    assert "fitted from 1 to 5.01 V" in outside["tests.table.rows.0.F"]
    assert answer(fitted(margin="0.2"), tests={"points": ROWS, "table": [{"at": "5.2"}]})["decision"] is None
    few = refusals(fitted(), tests={"points": [ROWS[0], ROWS[1], ROWS[1]], "table": [{"at": "1"}]})
    assert "at least 3 rows at different X" in few["tests.points.fits.curve"]


def test_arithmetic_on_a_fitted_value_cannot_drop_its_uncertainty():
    assert "would lose its uncertainty" in faults(fitted("=2 * curve(at)"))["budgets.table.inputs.f.value"]
