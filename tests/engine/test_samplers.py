"""The distributions against SciPy's, and the Wichmann–Hill generator against a plain loop."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from engine import distributions as ours
from engine.methods.monte_carlo.streams import WichmannHill, stream_of


def curvilinear_cdf(x):
    """A rectangle's distribution function, averaged over half-widths from 1.4 to 2.6."""
    widths = np.linspace(1.4, 2.6, 401)
    return integrate.trapezoid(np.clip((x[:, None] / widths + 1) / 2, 0, 1), widths) / 1.2


SPREAD = math.sqrt(math.log(1.25))
PAIRS = {
    "normal": (ours.Normal(2), stats.norm(0, 2)),
    "t": (ours.Student(2, 7), stats.t(7, 0, 2)),
    "t without a mean": (ours.Student(2, 1), stats.t(1, 0, 2)),
    "rectangular": (ours.Trapezoid(2, 1), stats.uniform(-2, 4)),
    "triangular": (ours.Trapezoid(2, 0), stats.triang(0.5, -2, 4)),
    "trapezoidal": (ours.Trapezoid(2, 0.4), stats.trapezoid(0.3, 0.7, -2, 4)),
    "arcsine": (ours.Arcsine(2), stats.arcsine(-2, 4)),
    "exponential": (ours.Gamma(2, 1), stats.expon(-2, 2)),
    "gamma": (ours.Gamma(2, 4), stats.gamma(4, -4, 1)),
    "gamma below one": (ours.Gamma(2, 0.25), stats.gamma(0.25, -1, 4)),
    "lognormal": (ours.LogNormal(2, 0.5), stats.lognorm(SPREAD, -4, 4 * math.exp(-(SPREAD**2) / 2))),
}


def drawn(shape, generator):
    out, spare = np.empty((2, 20_000))
    with np.errstate(all="ignore"):
        shape.sample(stream_of(generator, 1, 0), out, spare)
    return out


@pytest.mark.parametrize("generator", ["numpy", "wichmann_hill"])
@pytest.mark.parametrize("name", PAIRS)
def test_draws(name, generator):
    shape, expected = PAIRS[name]
    assert stats.kstest(drawn(shape, generator), expected.cdf).pvalue > 0.001


@pytest.mark.parametrize("generator", ["numpy", "wichmann_hill"])
@pytest.mark.parametrize("dof", [1, 2, 3, 4.0, 4.5, 9, 10])
def test_the_factor_of_a_multivariate_t(dof, generator):
    with np.errstate(all="ignore"):
        ours.widen_to_student(stream_of(generator, 1, 0), dof, out := np.empty(20_001))
    assert stats.kstest(dof / out**2, stats.chi2(dof).cdf).pvalue > 0.001


@pytest.mark.parametrize("name", PAIRS)
def test_moments_and_quantiles(name):
    shape, expected = PAIRS[name]
    z = np.linspace(-4, 4, 33)
    assert shape.from_normal(z) == pytest.approx(expected.ppf(stats.norm.cdf(z)), rel=1e-7, abs=1e-9)
    if shape.moments > 4:
        assert (0, shape.sigma**2, shape.kurtosis) == pytest.approx(expected.stats("mvk"), abs=1e-9)


def test_curvilinear_trapezoid():
    shape, z = ours.Curvilinear(2, 0.3), np.linspace(-3, 3, 25)
    assert stats.kstest(drawn(shape, "numpy"), curvilinear_cdf).pvalue > 0.001
    assert curvilinear_cdf(shape.from_normal(z)) == pytest.approx(stats.norm.cdf(z), abs=1e-5)
    second, fourth = (stats.uniform(1.4, 1.2).moment(n) / (n + 1) for n in (2, 4))
    assert (shape.sigma**2, shape.kurtosis) == pytest.approx((second, fourth / second**2 - 3))


def test_wichmann_hill_against_an_integer_loop():
    a, m = (11600, 47003, 23000, 33000), (2147483579, 2147483543, 2147483423, 2147483123)
    state, expected = [1, 22, 333, 2147483000], []
    generator = WichmannHill(list(state))
    for _ in range(33_000):
        state = [state[i] * a[i] % m[i] for i in range(4)]
        expected.append(sum(state[i] / m[i] for i in range(4)) % 1)
    pieces = [np.empty(size) for size in (7, 32_768, 225)]
    for piece in pieces:
        generator.random(out=piece)
    assert np.concatenate(pieces) == pytest.approx(expected, abs=1e-15, rel=0)
    assert generator.state == state


@pytest.mark.parametrize("generator", ["numpy", "wichmann_hill"])
def test_blocks_and_seeds_are_unrelated(generator):
    draws = np.empty((4, 20_000))
    for row, (seed, block) in zip(draws, [(1, 0), (1, 1), (2, 0), (2, 1)], strict=True):
        stream_of(generator, seed, block).random(out=row)
    assert np.abs(np.corrcoef(draws) - np.eye(4)).max() < 4 / math.sqrt(20_000)
