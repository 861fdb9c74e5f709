import math
import threading

import numpy as np
import pytest
from scipy import stats

import engine
from tests.engine.documents import budget, codes, normal, output, quantity, readings, result, source

RECTANGLE = quantity(0, source("rectangular", half_width=1))
MIXED = {
    "a": quantity(3, source("readings", s=0.2, n=6), source("arcsine", half_width=0.1)),
    "b": quantity(2, source("gamma", u=0.2)),
    "c": quantity(1, source("triangular", half_width=0.3)),
}


def mixed(trials, **settings):
    return budget(
        ["y = a * exp(b / c) - sin(a)", "z = a / b"],
        MIXED,
        outputs={"y": {}, "z": {}},
        correlations=[{"between": ["b", "c"], "r": 0.5}],
        trials=trials,
        monte_carlo=settings,
    )


@pytest.mark.parametrize(
    "document", [mixed(300_001), mixed("adaptive", digits=1), mixed(70_000, generator="wichmann_hill")]
)
def test_any_number_of_threads_gives_the_same_bits(document):
    one, *others = (engine.evaluate(document, threads=count).to_dict() for count in (1, 2, 5))
    assert others == [one, one]


def test_the_budget_changes_no_other_figure():
    with_it, without = (engine.evaluate(mixed(40_000, budget=flag)).to_dict()["outputs"]["y"] for flag in (True, False))
    assert with_it["monte_carlo"] | {"budget": [], "interaction": None} == without["monte_carlo"]


def test_a_drawn_seed_is_recorded_and_reproduces():
    first, second = (engine.evaluate(mixed(1000, seed=None)).to_dict()["outputs"]["y"]["monte_carlo"] for _ in "12")
    assert first["mean"] != second["mean"]
    assert engine.evaluate(mixed(1000, seed=first["seed"])).to_dict()["outputs"]["y"]["monte_carlo"] == first


def test_progress_rises_in_the_calling_thread_and_can_cancel():
    seen = []
    engine.evaluate(mixed(400_000), progress=lambda fraction: seen.append((fraction, threading.get_ident())))
    assert len(seen) > 5 and seen == sorted(seen) and set(seen[-1]) == {1, threading.get_ident()}

    def cancel(fraction):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        engine.evaluate(mixed(10**7), progress=cancel)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("monte-carlo")]


@pytest.mark.parametrize(
    ("expression", "function"),
    [
        ("3 - 2*x + 1000*w", lambda x, w: 3 - 2 * x + 1000 * w),
        ("(x - 1)*(w + 2)/(4 - x) - x", lambda x, w: (x - 1) * (w + 2) / (4 - x) - x),
        ("5/(2*x) + (-x)^2 - w^3 + 0*w", lambda x, w: 5 / (2 * x) + x**2 - w**3),
        ("max(x, 2*w, 1.9) - abs(x - 2)/7", lambda x, w: np.maximum(np.maximum(x, 2 * w), 1.9) - abs(x - 2) / 7),
        ("cos(9*x) * sin(9*x) + 2^w", lambda x, w: np.cos(9 * x) * np.sin(9 * x) + 2**w),
        ("x - x + w", lambda x, w: w),
    ],
)
def test_the_compiled_model_against_numpy_on_the_same_draws(expression, function):
    found = output([f"y = {expression}"], {"x": normal(2, 0.1), "w": normal(1, 0.2)}, trials=1000)["monte_carlo"]
    rng = np.random.Generator(np.random.SFC64(np.random.SeedSequence(1, spawn_key=(0,))))
    x, w = 2 + 0.1 * box_muller(rng, 500), 1 + 0.2 * box_muller(rng, 500)
    y = np.sort(function(x, w))
    assert [found["mean"], found["u"], found["median"], *found["symmetric"]] == pytest.approx(
        [y.mean(), y.std(ddof=1), np.median(y), y[24], y[974]], rel=1e-12
    )
    alone = [np.std(function(x, w * 0 + 1), ddof=1), np.std(function(x * 0 + 2, w), ddof=1)]
    assert [row["contribution"] for row in found["budget"]] == pytest.approx(alone, rel=1e-9, abs=1e-12)


def box_muller(rng, pairs):
    radius, angle = np.sqrt(-2 * np.log(1 - rng.random(pairs))), 2 * np.pi * (rng.random(pairs) - 0.5)
    return np.concatenate([radius * np.sin(angle), radius * np.cos(angle)])


def test_histogram_is_the_density():
    histogram = output(["y = x"], {"x": normal(5, 2)}, trials=300_000)["monte_carlo"]["histogram"]
    edges = np.array(histogram["edges"])
    assert histogram["density"] == pytest.approx(np.diff(stats.norm(5, 2).cdf(edges)) / np.diff(edges), abs=0.01)


def test_interaction_of_a_product():
    """The variance of x·w about 1 and 1, with u = 1 each, is 1 + 1 + 1."""
    found = output(["y = x * w"], {"x": normal(1, 1), "w": normal(1, 1)}, trials=300_000)["monte_carlo"]
    assert [*(row["share"] for row in found["budget"]), found["interaction"]] == pytest.approx([1 / 3] * 3, abs=0.01)


@pytest.mark.parametrize("r", [-0.8, 0.5, 0.9])
@pytest.mark.parametrize("other", [RECTANGLE, normal(0, 1), quantity(0, source("arcsine", half_width=1))])
def test_draws_have_the_declared_correlation(other, r):
    found = result(
        ["y = a", "z = b"],
        {"a": RECTANGLE, "b": other},
        outputs={"y": {}, "z": {}},
        correlations=[{"between": ["a", "b"], "r": r}],
        trials=200_000,
    )
    assert found["output_correlations"]["monte_carlo"]["y"]["z"] == pytest.approx(r, abs=0.008 * (1 - r * r))
    assert found["outputs"]["y"]["monte_carlo"]["symmetric"] == pytest.approx([-0.95, 0.95], abs=0.005)


def test_a_negative_sensitivity_turns_a_correlation_round():
    inputs = {"x": quantity(0, source("normal", "a", u=1, sensitivity=-2), source("normal", "b", u=1))}
    correlations = [{"between": ["x/a", "x/b"], "r": 0.5}]
    found = output(["y = x"], inputs, correlations=correlations, methods=["kragten"], trials=100_000)
    for method in ("gum", "kragten", "monte_carlo"):
        assert found[method]["u"] == pytest.approx(math.sqrt(4 + 1 - 2), rel=0.01)
    assert [row["group"] for row in found["monte_carlo"]["budget"]] == ["correlated x/a, x/b"] * 2


def test_a_correlation_that_the_shapes_cannot_have_warns():
    """A rectangle and a normal distribution reach at most √(3/π) = 0.977."""
    correlations = [{"between": ["a", "b"], "r": 1}]
    found = result(["y = a + b"], {"a": RECTANGLE, "b": normal(0, 1)}, correlations=correlations, trials=1000)
    assert "0.977" in next(each["message"] for each in found["warnings"] if each["code"] == "unreachable_correlation")


@pytest.mark.parametrize(("paired", "dof"), [("gum", 5), ("jcgm102", 4)])
def test_paired_readings_are_one_multivariate_t(paired, dof):
    a, b = np.array([1.0, 1.3, 0.8, 1.1, 1.4, 0.9]), np.array([2.1, 2.2, 1.7, 2.3, 2.5, 1.9])
    inputs = {"a": readings(*a), "b": readings(*b)}
    found = output(["y = a - b"], inputs, paired=[["a", "b"]], trials=300_000, monte_carlo={"paired": paired})
    scale = math.sqrt(np.var(a - b) * 6 / dof / 6)
    assert found["monte_carlo"]["U"] == pytest.approx(stats.t.ppf(0.975, dof) * scale, rel=0.01)


def test_two_readings_have_no_mean():
    found = result(["y = x"], {"x": readings(1, 3)}, trials=300_000, report={"method": "monte_carlo"})
    sampled = found["outputs"]["y"]["monte_carlo"]
    assert (sampled["mean"], sampled["u"], found["outputs"]["y"]["reported"]["k"]) == (None, None, None)
    assert sampled["U"] == pytest.approx(12.706, rel=0.03)
    assert "no_variance" in codes(found["warnings"])


def test_a_few_trials_outside_the_domain_are_counted():
    found = result(["w = ln(x)", "y = 2 * w"], {"x": normal(3.5, 1)}, trials=500_000)
    assert found["outputs"]["y"]["monte_carlo"]["outside_domain"] == pytest.approx(
        500_000 * stats.norm.cdf(-3.5), abs=45
    )
    assert "“ln(x)”" in next(each["message"] for each in found["warnings"] if each["code"] == "outside_domain")


def test_a_variance_that_does_not_settle_warns():
    assert "unstable_variance" in codes(result(["y = 1/x"], {"x": normal(1, 0.5)}, trials=100_000)["warnings"])


def test_few_trials_warn():
    assert "few_trials" in codes(result(["y = x"], {"x": RECTANGLE}, trials=199_999)["warnings"])
    assert "few_trials" not in codes(result(["y = x"], {"x": RECTANGLE}, trials=200_000)["warnings"])


def test_adaptive_trials_follow_the_tolerance():
    """An end of a normal 95 % interval has a standard error of 2.67 u/√M, and twice that must be within δ = 0.005."""
    coverage = {"p": 0.95, "method": "chebyshev"}  # So far off that the verdict needs no further trials.
    found = output(["y = x"], {"x": normal(0, 0.9)}, trials="adaptive", coverage=coverage)["monte_carlo"]
    assert found["converged"] and found["trials"] == pytest.approx((2 * 2.67 * 0.9 / 0.005) ** 2, rel=0.4)
    assert found["symmetric"] == pytest.approx([-1.764, 1.764], abs=0.01)
    assert found["convergence"][-1]["trials"] == found["trials"]


@pytest.mark.parametrize("seed", range(3))
def test_adaptive_trials_go_on_until_the_verdict_is_settled(seed):
    """The GUM is exact for a normal input, which stability to δ alone cannot show."""
    found = output(["y = x"], {"x": normal(0, 0.5)}, trials="adaptive", monte_carlo={"seed": seed})
    assert found["validation"]["verdict"] == "valid"


def test_adaptive_trials_stop_at_the_cap(monkeypatch):
    monkeypatch.setattr("engine.document.limits.ADAPTIVE_TRIALS", 200_000)
    found = result(["y = x"], {"x": normal(0, 0.9)}, trials="adaptive", monte_carlo={"digits": 4})
    assert found["outputs"]["y"]["monte_carlo"]["trials"] == 200_000
    assert "not_converged" in codes(found["warnings"])
