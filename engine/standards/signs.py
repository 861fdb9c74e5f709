"""Notice a standard's correction that the equation would apply the wrong way round."""

from contextlib import suppress
from typing import Any

from engine import interface
from engine.errors import DocumentError, Findings
from engine.standards.drawing import Use

PROBE = {"name": "\N{OBJECT REPLACEMENT CHARACTER}", "kind": "normal", "u": 1e-30}


def check_signs(document: dict[str, Any], uses: list[Use], findings: Findings) -> None:
    """A correction is added to its own input, so that input must move the result as the one it corrects does."""
    pairs = {
        (use.input, use.source, use.at)
        for use in uses
        if use.at and use.at != use.input and use.lookup.figures and use.lookup.figures.correction
    }
    if not pairs:
        return
    inputs = dict(document["inputs"])
    for at in {at for *_, at in pairs}:
        inputs[at] = inputs[at] | {"sources": [*inputs[at].get("sources", ()), PROBE]}
    with suppress(DocumentError):
        probed = document | {"inputs": inputs, "correlations": [], "paired": []}
        for measurand, output in interface.preview(probed).to_dict()["outputs"].items():
            slopes = {(row["input"], row["source"]): row["sensitivity"] or 0 for row in output["gum"].get("budget", ())}
            for name, source, at in sorted(pairs):
                if slopes.get((name, source), 0) * slopes.get((at, PROBE["name"]), 0) < 0:
                    findings.warn(
                        f"inputs.{name}",
                        f"The standard's correction is added to {name}, but {name} and {at} move {measurand} in "
                        f"opposite directions, so it gets the wrong sign. Write ({at} + {name}) in the equation.",
                        "correction_sign",
                    )
