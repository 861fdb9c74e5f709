"""The faults of release 0.1.0 that have been corrected, and whether they bear on a stored evaluation."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from engine.public.budgets import Coverage
from engine.public.errors import Fault, quote
from engine.public.figures import cmc_factor
from engine.public.units import FULL_TURNS, REVOLUTIONS, parse_unit, was_misread
from labunc.evaluations.models import Evaluation

Data = Mapping[str, Any]
_FAULTY_RELEASE = "0.1.0"
# The keys of a document whose text is never read as a quantity.
_PROSE = {"title", "description", "name", "note", "kind", "type", "curve", "temperature", "rule", "shape"}
_QUANTITIES = ("inputs", "intermediates", "outputs", "curves", "start", "points")
_SYMBOL = re.compile(r"(?<![^\W\d])(?<![0-9.](?=[eE][+-]?[0-9]))[^\W\d]+")


def corrections_since(original: Evaluation, again: Evaluation) -> list[str]:
    """Return a sentence for each correction that can make the re-run's figures differ from the stored ones."""
    if original.versions.get("labunc") != _FAULTY_RELEASE:
        return []
    document, stored, found = original.document, original.result or {}, again.result or {}
    return list(
        dict.fromkeys(
            [
                *_units(document),
                *_temperatures(document, stored, found),
                *_floors(document, stored, found),
                *_angles(document, stored, found),
            ]
        )
    )


def _units(document: Data) -> Iterator[str]:
    texts = [text for key in _QUANTITIES for text in _texts(document.get(key))]
    texts += re.findall(r"\[(.*?)\]", str(document.get("model")).strip("[]"))
    # What follows “of” without a number is an input's name, or a word such as “reading”.
    symbols = {symbol for text in texts for symbol in _SYMBOL.findall(re.sub(r"\bof\s+[^\W\d]\w*", "", text))}
    for symbol in sorted(filter(was_misread, symbols)):
        yield f"The unit {quote(symbol)} was given a wrong meaning."
    if any(re.search(r"[.,](?:[0-9]{3} )+1 ?/", text) for text in texts):
        yield "The 1 of a unit such as 1/min was taken as the last digit of the number before it."
    if symbols & REVOLUTIONS and any(name in text for text in texts for name in FULL_TURNS):
        yield "Revolutions were converted with a false factor of 2π."


def _texts(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, list):
        for item in part:
            yield from _texts(item)
    elif isinstance(part, dict):
        for key, item in part.items():
            if not (key in _PROSE and isinstance(item, str)):
                yield from _texts(item)


def _temperatures(document: Data, stored: Data, found: Data) -> Iterator[str]:
    places = zip([stored, *stored.get("points", ())], [found, *found.get("points", ())], strict=False)
    for before, after in places:
        for old, new in zip(before.get("inputs", ()), after.get("inputs", ()), strict=False):
            declared = document["inputs"].get(old["name"], {}).get("temperature")
            if declared and old["value"] != new["value"] and _is_in_degrees(old["unit"]):
                yield f"The temperature {old['name']} was typed in kelvins, and taken as so many degrees."


def _is_in_degrees(unit: str) -> bool:
    try:
        return parse_unit(unit).thermometer in ("C", "F")
    except Fault:
        return False


def _angles(document: Data, stored: Data, found: Data) -> Iterator[str]:
    if any(warning.get("code") == "across_the_cut" for warning in found.get("warnings", ())):
        yield "Readings of an angle on both sides of the end of the scale were averaged as they stood."
    places = zip([stored, *stored.get("points", ())], [found, *found.get("points", ())], strict=False)
    for before, after in places if "atan2" in str(document.get("model")) else ():
        for name, output in before.get("outputs", {}).items():
            again = after.get("outputs", {}).get(name, {})
            if output["gum"] == again.get("gum") and output.get("monte_carlo") != again.get("monte_carlo"):
                yield "Trials of atan2 on the other side of ±180° were counted as a full turn away."


def _floors(document: Data, stored: Data, found: Data) -> Iterator[str]:
    coverage = Coverage.model_validate(document.get("coverage") or {})
    for place in [stored, *stored.get("points", ()), found, *found.get("points", ())]:
        for output in place.get("outputs", {}).values():
            if (reported := output.get("reported", {})).get("cmc_applied"):
                if cmc_factor(coverage, reported["method"], reported["p"]) != 1:
                    yield "The CMC was not brought from 95 % to the coverage of U."
                if "conformity" in output:
                    yield "The probability of conformance ignored that U was raised to the CMC."
