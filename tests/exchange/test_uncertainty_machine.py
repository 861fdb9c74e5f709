"""Configurations of the NIST Uncertainty Machine. Means and standard deviations are checked against SciPy's."""

import math

import pytest
from scipy import stats

import engine
from labunc.exchange.documents import read_budgets


def configuration(variables, *expressions, tail="correlation=false"):
    lines = [
        *("version=1.5", "seed=11", f"nbVar={len(variables)}", "nbReal=20000"),
        *(f"variable{n}={variable}" for n, variable in enumerate(variables)),
        *(f"expression={expression}" for expression in expressions),
        *("outputFile=./UserData/results", "symmetrical=false", tail),
    ]
    return "\r\n".join(lines)


def outputs(text):
    (budget,) = read_budgets(text.encode(), "run.um")
    return [output["gum"] for output in engine.preview(budget.document).to_dict()["outputs"].values()]


@pytest.mark.parametrize(
    ("fields", "oracle", "keeps_shape"),
    [
        ("0;0.2", stats.bernoulli(0.2), False),
        ("2;2;5", stats.beta(2, 5), False),
        ("3;6", stats.chi2(6), True),
        ("4;2.5", stats.expon(scale=2.5), True),
        ("5;6;3", stats.gamma(4, scale=1.5), True),
        ("6;4;1.5", stats.gamma(4, scale=1.5), True),
        ("8;1;2;0;Inf", stats.truncnorm(-0.5, math.inf, 1, 2), False),
        ("9;3;0.5", stats.norm(3, 0.5), True),
        ("17;2;5", stats.uniform(2, 3), True),
        ("11;3;0.5;5", stats.norm(3, 0.5), True),
        ("12;3;0.5;5", stats.t(5, 3, 0.5), True),
        ("12;3;0.5;2", stats.norm(3, 0.5), True),
        ("13;3;0.5", stats.norm(3, 0.5), True),
        ("14;2;6", stats.triang(0.5, 2, 4), True),
        ("15;2;3;6", stats.triang(0.25, 2, 4), False),
        ("19;2;3", stats.weibull_min(2, scale=3), False),
        ("22;2;5;10;14", stats.beta(2, 5, 10, 4), False),
        ("23;4;0.5", stats.norm(4, 0.5), True),
        ("24;1;2;3;4;5", stats.norm(3, math.sqrt(2.5)), False),
        ("26;5;4;7;0.95", stats.norm(5, 1.5 / stats.norm.ppf(0.975)), False),
        ("27;10;0.3", stats.binom(10, 0.3), False),
        ("28;6;4", stats.nbinom(4, 0.4), False),
        ("29;9", stats.poisson(9), False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_distributions(fields, oracle, keeps_shape):
    text = configuration([f"x;{fields}"], "x")
    (result,) = outputs(text)
    assert (result["value"], result["u"]) == pytest.approx((oracle.mean(), oracle.std()))
    assert bool(read_budgets(text)[0].notes) is not keeps_shape


def test_each_program_has_its_own_names_and_may_reassign_them():
    first, second = outputs(
        configuration(
            ["e;7;3;0.1", "d.x;20;8", "d_x;20;2"],
            "a &lt;- e*2;a = a + d.x;a / d_x;",
            "a = log(d.x, base=2) # three;e = e^2;-e**1 + a*pi",
        )
    )
    assert (first["value"], first["u"]) == pytest.approx((7, 0.1))
    assert (second["value"], second["u"]) == pytest.approx((3 * math.pi - 9, 0.6))


def test_correlations_are_the_upper_triangle_row_by_row():
    tail = "correlation=true\ncopula=1\ncopulaValue=4\ncorrelationValue;0.1;0.2;0.3"
    text = configuration(["a;7;0;1", "b;7;0;2", "c;7;0;4"], "a + b + c", tail=tail)
    assert outputs(text)[0]["u"] ** 2 == pytest.approx(21 + 2 * (0.1 * 2 + 0.2 * 4 + 0.3 * 8))
    assert "Student copula" in read_budgets(text)[0].notes[0]


def test_the_oldest_files_have_no_version_or_seed():
    (budget,) = read_budgets("nbVar=1\nnbReal=10000\nvariable0=x;7;1;2\nexpression=x\noutputFile=r\ncorrelation=false")
    assert budget.document["monte_carlo"] == {"trials": 10000, "seed": 5}


@pytest.mark.parametrize(
    ("variable", "expression", "words"),
    [
        ("x;7;1;1", "Mod(x + 2i)", "complex numbers"),
        ("x;7;1;1", "f = function(t) t - x;uniroot(f, c(0, 9))$root", "root finding"),
        ("x;7;1;1", "det(matrix(x))", "matrices"),
        ("x;7;1;1", "besselJ(x, 0)", "besselJ"),
        ("x;7;1;1", "x %% 2", "not plain arithmetic"),
        ("x;7;1;1", "x + z", "“z”"),
        ("x;7;1;1", "asinh(" * 60 + "x" + ")" * 60, "limited to 10,000"),
        ("x;25", "x", "not the number of a distribution"),
        ("x;7;1", "x", "cannot be its parameters"),
        ("x;10;5;2", "x", "cannot be its parameters"),
        ("x;26;5;0.1;0.2;0.95", "x", "ends of an interval"),
    ],
    ids=lambda value: value[:16],
)
def test_refusals(variable, expression, words):
    with pytest.raises(engine.DocumentError, match=words):
        read_budgets(configuration([variable], expression))
