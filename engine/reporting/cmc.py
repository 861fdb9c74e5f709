"""The CMC, which is stated at about 95 % (ILAC P14, 4.3), as a floor under a U of any coverage."""

from scipy import special

from engine.document.schema import Coverage

# The coverage probabilities that count as approximately 95 %, and the factors that are usual for them.
_ABOUT_95 = (0.945, 0.96)
_USUAL_K = (1.96, 2.0)


def is_about_95(p: float) -> bool:
    return _ABOUT_95[0] <= p <= _ABOUT_95[1]


def normal_factor(p: float) -> float:
    """Return the coverage factor of a normal distribution for the coverage probability p."""
    return float(special.ndtri((1 + p) / 2))


def cmc_factor(coverage: Coverage, method: str, p: float) -> float:
    """Return the factor that brings a CMC to the coverage of a U that `method` reports.

    The CMC is taken as a normal distribution with k = 2. Only the GUM uses a fixed k, and `p` is the coverage
    probability that such a k turned out to give.
    """
    if method == "gum" and coverage.k:
        return 1.0 if is_about_95(p) or _USUAL_K[0] <= coverage.k <= _USUAL_K[1] else coverage.k / 2
    # Four digits, so that 99.73 % gives the same floor as k = 3.
    return 1.0 if is_about_95(coverage.p) else float(f"{normal_factor(coverage.p) / 2:.4g}")
