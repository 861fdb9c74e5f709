"""Words for the fields and options that the engine's classes leave without any, or word for a programmer."""

import re

from engine.public.figures import METHOD_NAMES

FIELDS = {
    "units": ("Units", "Labels suit an empirical formula whose numbers must enter as they are typed."),
    "type_a": ("Type A evaluation", "Bayesian widens u for few readings, and needs at least four."),
    "start": ("Starting value", "Only where equations depend on each other in a cycle: a rough guess."),
    "standard": ("Standard", "From the register. Its certificate's correction is added to this input."),
    "range": ("Range", "Its name on the certificate. Needed only where two ranges cover the value."),
    "temperature": (
        "Temperature or difference?",
        "20 °C in the room is a temperature; 0.5 °C too warm is a difference.",
    ),
    "at": ("Looked up at", "Another input's name, or a value. Left empty, it is this input's value."),
    "sensitivity.curve": ("Sensitivity from a curve", "In place of a number: the slope of measured data."),
    "sensitivity.at": ("Slope at", "Where on that curve the slope is taken."),
    "tolerance.lower": ("Lower tolerance limit", "Give either limit, or both, for a statement of conformity."),
    "tolerance.upper": ("Upper tolerance limit", ""),
    "range_formula.over": ("Also give U = a + b·x over", "A formula for the whole range, with this input as x."),
    "coverage.p": ("Coverage probability", "As 0.95 or 95 %."),
    "coverage.k": ("Fixed coverage factor k", "Left empty, k follows from the method."),
    "coverage.method": ("Coverage factor from", ""),
    "x": ("x values", ""),
    "y": ("y values", "One for each x."),
    "degree": ("Degree", "1 is a straight line."),
    "through_origin": ("Through the origin", "Only where y is known to be 0 at x = 0."),
    "x_unit": ("Unit of x", ""),
    "y_unit": ("Unit of y", ""),
    "u_x": ("u of x", "Optional: one for all points, or one for each."),
    "u_y": ("u of y", "Optional: one for all points, or one for each."),
}
# In a source's row, where room is short.
SHORT = {"k": "Factor k", "unit": "Its own unit"}
OPTIONS = {
    "check": "Convert and check them",
    "labels": "Treat them as labels",
    "student": "Student's t",
    "dominant": "Dominant rectangular sources",
    "chebyshev": "Chebyshev's bound",
    "gauss": "Gauss's bound",
    "truncate": "Rounded down",
    "exact": "As computed",
    **METHOD_NAMES,
    "numpy": "NumPy's generator",
    "wichmann_hill": "Wichmann–Hill",
    "jcgm102": "JCGM 102",
    "true": "Yes",
    "false": "No",
    "nearest": "To the nearest",
    "up": "Always up",
    "simple": "Simple acceptance",
    "guard_band": "With a guard band",
    "non_binary": "Guard band, with conditional results",
    "point": "A temperature",
    "difference": "A difference of temperatures",
    "from_k": "Read it from k",
    "measurand": "Yes, it is a measurand",
    "intermediate": "No, it is an intermediate step",
}
# What an empty choice means, where the engine has no default to name.
UNCHOSEN = {"temperature": "Not said", "shape": "Normal", "role": "Unless used further on"}
_KEYS_IN_MESSAGES = {
    " (temperature: point)": "",
    " (temperature: difference)": "",
    "set units to labels": f"choose “{OPTIONS['labels']}” for Units, under Coverage, methods and rounding",
    "set units to check": f"choose “{OPTIONS['check']}” for Units, under Coverage, methods and rounding",
}
_PATH_AT_A_POINT = re.compile(r" \(At this point, in \S+\)$")


def option(word: str) -> str:
    return OPTIONS.get(word, word.replace("_", " ").capitalize())


def of_the_page(message: str) -> str:
    """A message of the engine's, with the document's keys replaced by the fields that set them."""
    for key, field in _KEYS_IN_MESSAGES.items():
        message = message.replace(key, field)
    return _PATH_AT_A_POINT.sub("", message)
