"""A procedure's or a calibration's tolerance at one point."""

import engine
from engine.typed.entered import ADMITTED
from labunc.calibrations.rules.sizes import Site


def read_tolerance(text: str, site: Site, *, about_nominal: bool) -> engine.Limits:
    """Read the limits of the result. ± lies about zero for an error, and about the nominal for a value."""
    return engine.read_limits(text, site.result_unit, site.at, mark=ADMITTED, about_value=about_nominal)


def limits(text: str, site: Site, *, about_nominal: bool) -> tuple[float | None, float | None]:
    """Return the lower and the upper limit alone."""
    found = read_tolerance(text, site, about_nominal=about_nominal)
    return found.lower, found.upper
