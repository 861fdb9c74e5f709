"""Each reference function's formula, its units, and the range in which it holds."""

from dataclasses import dataclass

from engine.model.reference_functions import thermocouples


@dataclass(frozen=True)
class Argument:
    symbol: str
    unit: str
    low: float
    high: float

    @property
    def extent(self) -> str:
        return f"{self.low:g} to {self.high:g} {self.unit}".replace("-", "−").rstrip()


@dataclass(frozen=True)
class Direct:
    """A function that is given by formulas in its arguments' symbols."""

    arguments: tuple[Argument, ...]
    unit: str
    # One for each piece of the first argument's range, which is cut at `joints`.
    formulas: tuple[str, ...]
    joints: tuple[float, ...] = ()
    # The equations that the formulas use, each after those that it needs.
    helpers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Inverse:
    """The inverse of the rising function `of`, for results within the range of `result`."""

    of: str
    symbol: str
    result: Argument


def _polynomial(coefficients: str) -> str:
    *lower, text = coefficients.split()
    for coefficient in reversed(lower):
        text = f"{coefficient} + t * ({text})"
    return text


def _emf(letter: str) -> Direct:
    pieces = thermocouples.PIECES[letter]
    formulas = [_polynomial(coefficients) for *_, coefficients in pieces]
    if letter == "K":
        formulas[-1] += f" + {thermocouples.TYPE_K_TERM}"
    t = Argument("t", "°C", pieces[0][0], pieces[-1][1])
    return Direct((t,), "mV", tuple(formulas), tuple(low for low, *_ in pieces[1:]))


_PRESSURE, _HUMIDITY = Argument("p", "hPa", 600, 1100), Argument("h", "%", 0, 100)
_PLATINUM = Argument("t", "°C", -200, 850)

DIRECT: dict[str, Direct] = {
    # Air-free water at 101.325 kPa: Tanaka et al., Metrologia 38 (2001) 301.
    "water_density": Direct(
        (Argument("t", "°C", 0, 40),),
        "kg/m³",
        ("999.974950 * (1 - (t - 3.983035)^2 * (t + 301.797) / (522528.9 * (t + 69.34881)))",),
    ),
    # The simplified formula of OIML R 111-1 and EURAMET cg-18.
    "air_density": Direct(
        (_PRESSURE, Argument("t", "°C", 10, 30), _HUMIDITY),
        "kg/m³",
        ("(0.34848 * p - 0.009 * h * exp(0.061 * t)) / (273.15 + t)",),
    ),
    # CIPM-2007, with 400 µmol/mol of carbon dioxide: Picard et al., Metrologia 45 (2008) 149.
    "air_density_cipm": Direct(
        (_PRESSURE, Argument("t", "°C", 15, 27), _HUMIDITY),
        "kg/m³",
        ("3.483740e-3 * q / Z * (1 - 0.3780 * x)",),
        helpers=(
            "P = 100 * p",
            "T = t + 273.15",
            "q = P / T",
            "saturation = exp(1.2378847e-5 * T^2 - 1.9121316e-2 * T + 33.93711047 - 6.3431645e3 / T)",
            "x = h / 100 * (1.00062 + 3.14e-8 * P + 5.6e-7 * t^2) * saturation / P",
            "Z = 1 - q * (1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t^2 + (5.707e-6 - 2.051e-8 * t) * x"
            " + (1.9898e-4 - 2.376e-6 * t) * x^2) + q^2 * (1.83e-11 - 0.765e-8 * x^2)",
        ),
    ),
    # R(t)/R(0 °C) of an industrial platinum resistance thermometer: IEC 60751.
    "iec60751_ratio": Direct(
        (_PLATINUM,),
        "",
        ("W - 4.183e-12 * (t - 100) * t^3", "W"),
        joints=(0,),
        helpers=("W = 1 + 3.9083e-3 * t - 5.775e-7 * t^2",),
    ),
    **{f"type_{letter}_emf": _emf(letter) for letter in thermocouples.PIECES},
}
INVERSES: dict[str, Inverse] = {
    "iec60751_temperature": Inverse("iec60751_ratio", "W", _PLATINUM),
    **{
        f"type_{letter}_temperature": Inverse(
            f"type_{letter}_emf", "E", Argument("t", "°C", low, thermocouples.PIECES[letter][-1][1])
        )
        for letter, low in thermocouples.LOWEST_INVERSE.items()
    },
}
# The number of arguments of each function that an expression can call.
REFERENCE_FUNCTIONS = {name: len(each.arguments) for name, each in DIRECT.items()} | dict.fromkeys(INVERSES, 1)


def unit_of_value(name: str) -> str:
    return INVERSES[name].result.unit if name in INVERSES else DIRECT[name].unit


def derivative_name(name: str, argument: Argument) -> str:
    return f"{name}_by_{argument.symbol}"


# The direct functions and their first and second derivatives, each with its function and what it is differentiated by.
ORDERS: dict[str, tuple[Direct, tuple[Argument, ...]]] = {name: (each, ()) for name, each in DIRECT.items()}
for _ in range(2):
    ORDERS |= {
        derivative_name(name, argument): (function, (*by, argument))
        for name, (function, by) in ORDERS.items()
        for argument in function.arguments
    }
