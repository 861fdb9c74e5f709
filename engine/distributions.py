"""The distributions of a source's deviation. Each has mean zero (JCGM 101, 6.4)."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray
from scipy import special

Array = NDArray[np.float64]


class Stream(Protocol):
    """The part of NumPy's Generator that sampling needs."""

    def random(self, *, out: Array) -> Any: ...

    def standard_gamma(self, shape: float, *, out: Array) -> Any: ...


def student_factor(p: float, dof: float) -> float:
    """The two-sided Student factor t(p, ν) (JCGM 100, G.3.2)."""
    return float(special.ndtri((1 + p) / 2) if math.isinf(dof) else special.stdtrit(dof, (1 + p) / 2))


def trapezoid_factor(p: float, beta: float) -> float:
    """The coverage factor of a trapezoid whose top is β times its base (EA-4/02, S10.13)."""
    half_width = p * (1 + beta) / 2 if beta > p / (2 - p) else 1 - math.sqrt((1 - p) * (1 - beta**2))
    return half_width / math.sqrt((1 + beta**2) / 6)


def draw_normal(stream: Stream, out: Array, spare: Array, scale: float = 1.0) -> None:
    """Box–Muller (JCGM 101, C.4), with the sine and cosine from the half angle's tangent, which is far quicker."""
    half = len(out) // 2
    if len(out) % 2:
        draw_normal(stream, pair := np.empty(2), np.empty(2), scale)
        out[-1] = pair[0]
    if not half:
        return
    radius, sine, cosine = spare[:half], out[:half], out[half : 2 * half]
    _draw_logarithm(stream, radius, -2.0)
    np.sqrt(radius, out=radius)
    radius *= scale
    stream.random(out=sine)
    sine -= 0.5
    sine *= math.pi
    np.tan(sine, out=sine)
    np.square(sine, out=cosine)
    cosine += 1
    np.divide(radius, cosine, out=cosine)
    cosine *= 2
    sine *= cosine
    cosine -= radius


def _draw_logarithm(stream: Stream, out: Array, factor: float) -> None:
    """factor × ln r, with r uniform on (0, 1]."""
    stream.random(out=out)
    np.subtract(1, out, out=out)
    np.log(out, out=out)
    out *= factor


def widen_to_student(stream: Stream, dof: float, out: Array) -> None:
    """Fill `out` with √(ν/χ²), the factor that turns normal draws into Student's t (JCGM 102, 5.3.2.4)."""
    _draw_chi_squared(stream, dof, out)
    np.divide(dof, out, out=out)
    np.sqrt(out, out=out)


def _draw_chi_squared(stream: Stream, dof: float, out: Array) -> None:
    """−2 ln r has two degrees of freedom and a normal's square has one. For a few, their sum is the quicker way."""
    if dof not in range(2, 10):
        stream.standard_gamma(dof / 2, out=out)
        out *= 2
        return
    part, spare = np.empty((2, len(out)))
    _draw_logarithm(stream, out, -2.0)
    for _ in range(int(dof) // 2 - 1):
        _draw_logarithm(stream, part, -2.0)
        out += part
    if dof % 2:
        draw_normal(stream, part, spare)
        out += np.square(part, out=part)


@dataclass(frozen=True)
class Distribution(ABC):
    """A shape, stretched by `scale`."""

    scale: float
    shape: ClassVar[str]
    symmetric: ClassVar[bool] = True

    @property
    def label(self) -> str:
        return self.shape

    @property
    def moments(self) -> float:
        """Only moments of a lower order than this exist."""
        return math.inf

    @property
    @abstractmethod
    def sigma(self) -> float:
        """The standard deviation; infinite where there is none."""

    @property
    @abstractmethod
    def kurtosis(self) -> float:
        """The excess kurtosis; infinite where there is none."""

    @abstractmethod
    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        """Fill `out` with draws. `spare` is scratch space of the same size."""

    @abstractmethod
    def from_normal(self, z: Array) -> Array:
        """The deviations that have the same probabilities as the standard normal values `z`."""


class Symmetric(Distribution):
    @abstractmethod
    def tail(self, q: Array) -> Array:
        """The deviation, at scale 1, that is exceeded with probability q ≤ ½."""

    def from_normal(self, z: Array) -> Array:
        return np.copysign(self.scale * self.tail(special.ndtr(-np.abs(z))), z)


@dataclass(frozen=True)
class Normal(Distribution):
    shape = "normal"

    @property
    def sigma(self) -> float:
        return self.scale

    @property
    def kurtosis(self) -> float:
        return 0.0

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        draw_normal(stream, out, spare, self.scale)

    def from_normal(self, z: Array) -> Array:
        return self.scale * z


@dataclass(frozen=True)
class Student(Symmetric):
    dof: float
    shape = "t"

    @property
    def label(self) -> str:
        return "Student's t"

    @property
    def moments(self) -> float:
        return self.dof

    @property
    def sigma(self) -> float:
        return self.scale * math.sqrt(self.dof / (self.dof - 2)) if self.dof > 2 else math.inf

    @property
    def kurtosis(self) -> float:
        return 6 / (self.dof - 4) if self.dof > 4 else math.inf

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        """Bailey's polar form, √(ν(r^(−2/ν) − 1)) times the sine of a random angle, which needs no rejections."""
        Arcsine(self.scale * math.sqrt(self.dof)).sample(stream, out, spare)
        _draw_logarithm(stream, spare, -2 / self.dof)
        np.expm1(spare, out=spare)
        np.sqrt(spare, out=spare)
        out *= spare

    def tail(self, q: Array) -> Array:
        return np.asarray(-special.stdtrit(self.dof, q))


def scaled_t(scale: float, dof: float) -> Distribution:
    """Student's t, or the normal distribution that it becomes with infinite degrees of freedom."""
    return Normal(scale) if math.isinf(dof) else Student(scale, dof)


@dataclass(frozen=True)
class Trapezoid(Symmetric):
    """Half-width `scale`, and a top that is `beta` times the base: 1 is rectangular and 0 triangular."""

    beta: float

    @property
    def shape(self) -> str:  # type: ignore[override]
        return {0.0: "triangular", 1.0: "rectangular"}.get(self.beta, "trapezoidal")

    @property
    def label(self) -> str:
        return f"trapezoidal, β = {self.beta:.3g}" if 0 < self.beta < 1 else self.shape

    @property
    def sigma(self) -> float:
        return self.scale * math.sqrt((1 + self.beta**2) / 6)

    @property
    def kurtosis(self) -> float:
        alpha = (1 - self.beta) / (1 + self.beta)
        return -1.2 * (1 + alpha**4) / (1 + alpha**2) ** 2

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        stream.random(out=out)
        out *= self.scale * (1 + self.beta)
        if self.beta < 1:
            stream.random(out=spare)
            spare *= self.scale * (1 - self.beta)
            out += spare
        out -= self.scale

    def tail(self, q: Array) -> Array:
        on_slope = q < (1 - self.beta) / (2 * (1 + self.beta))
        return np.where(on_slope, 1 - np.sqrt(2 * q * (1 - self.beta**2)), (0.5 - q) * (1 + self.beta))


@dataclass(frozen=True)
class Arcsine(Symmetric):
    shape = "arcsine"

    @property
    def sigma(self) -> float:
        return self.scale / math.sqrt(2)

    @property
    def kurtosis(self) -> float:
        return -1.5

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        # sin θ = 2 tan(θ/2)/(1 + tan²(θ/2)), because NumPy's tangent is several times faster than its sine.
        stream.random(out=out)
        out -= 0.5
        out *= math.pi / 2
        np.tan(out, out=out)
        np.square(out, out=spare)
        spare += 1
        out /= spare
        out *= 2 * self.scale

    def tail(self, q: Array) -> Array:
        return np.cos(math.pi * q)


@dataclass(frozen=True)
class Curvilinear(Symmetric):
    """A rectangle whose half-width is itself only known to the fraction `doubt` of it (JCGM 101, 6.4.3)."""

    doubt: float
    shape = "curvilinear"

    @property
    def label(self) -> str:
        return "curvilinear trapezoid"

    @property
    def sigma(self) -> float:
        return self.scale * math.sqrt(1 / 3 + self.doubt**2 / 9)

    @property
    def kurtosis(self) -> float:
        b = self.doubt
        return 1.8 * (1 + 2 * b**2 + b**4 / 5) / (1 + b**2 / 3) ** 2 - 3

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        stream.random(out=spare)
        spare *= 2 * self.doubt
        spare += 1 - self.doubt
        stream.random(out=out)
        out -= 0.5
        out *= 2 * self.scale
        out *= spare

    def tail(self, q: Array) -> Array:
        b = self.doubt
        on_top = (0.5 - q) * 2 * b / math.atanh(b)
        # On the slope, s = x/(1 + b) solves 1 − s + s ln s = c. It is convex, so Newton's steps close in from below.
        c = np.clip(4 * b * q / (1 + b), 1e-30, 0.999999)
        s = np.maximum(1 - np.sqrt(2 * c), (1 - b) / (1 + b))
        for _ in range(12):
            s = np.minimum(s - (1 - s + s * np.log(s) - c) / np.log(s), 1 - 1e-15)
        return np.where(on_top <= 1 - b, on_top, s * (1 + b))


@dataclass(frozen=True)
class Gamma(Distribution):
    """A gamma distribution less its mean; `scale` is the standard deviation. Order 1 is exponential."""

    order: float
    symmetric = False

    @property
    def shape(self) -> str:  # type: ignore[override]
        return "exponential" if self.order == 1 else "gamma"

    @property
    def sigma(self) -> float:
        return self.scale

    @property
    def kurtosis(self) -> float:
        return 6 / self.order

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        stream.standard_gamma(self.order, out=out)
        out -= self.order
        out *= self.scale / math.sqrt(self.order)

    def from_normal(self, z: Array) -> Array:
        q, low = special.ndtr(-np.abs(z)), z < 0
        draws = np.empty_like(z)
        draws[low], draws[~low] = special.gammaincinv(self.order, q[low]), special.gammainccinv(self.order, q[~low])
        return (draws - self.order) * (self.scale / math.sqrt(self.order))


@dataclass(frozen=True)
class LogNormal(Distribution):
    """A lognormal distribution less its mean; `scale` is the standard deviation, and `spread` that over the mean."""

    spread: float
    shape = "lognormal"
    symmetric = False

    @property
    def sigma(self) -> float:
        return self.scale

    @property
    def kurtosis(self) -> float:
        w = 1 + self.spread**2
        return w**4 + 2 * w**3 + 3 * w**2 - 6

    def sample(self, stream: Stream, out: Array, spare: Array) -> None:
        draw_normal(stream, out, spare)
        out[:] = self.from_normal(out)

    def from_normal(self, z: Array) -> Array:
        variance = math.log1p(self.spread**2)
        return np.expm1(math.sqrt(variance) * z - variance / 2) * (self.scale / self.spread)
