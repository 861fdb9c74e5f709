"""What leads a report: the statement, the verdict on it, conformity, and the warnings."""

import math
import re

from engine.public.figures import ABOUT_A_METHOD, METHOD_NAMES
from labunc.reports.blocks import Badge, Block, Data, Facts, Level, Notice, Statement, Symbol, Text, notation
from labunc.reports.content.subject import Subject, applies, has_equation, prose, with_unit
from labunc.reports.numbers import Numbers
from labunc.reports.places import Places

DECISIONS = {
    "pass": Badge("Pass", "success"),
    "conditional_pass": Badge("Conditional pass", "warning"),
    "conditional_fail": Badge("Conditional fail", "warning"),
    "fail": Badge("Fail", "error"),
}
VERDICTS = {
    "valid": Badge("Confirmed", "success"),
    "not_valid": Badge("Not confirmed", "warning"),
    "undecided": Badge("Undecided", "info"),
}
_RULES = {"simple": "Simple acceptance", "guard_band": "Guard band", "non_binary": "Guard band, four outcomes"}
# Warnings that concern a result only if it reports that method.
_SYMBOL = re.compile(r"(?:^|(?<= ))([^\W\d]\w*)(?=\s=| at \d+ point)")


def typeset(statement: str, numbers: Numbers) -> Text:
    """A statement of the engine's, with whatever stands before an equals sign or “at 5 points” set as a symbol."""
    pieces = _SYMBOL.split(numbers.prose(statement))
    return tuple(Symbol(piece) if index % 2 else piece for index, piece in enumerate(pieces))


def statement(subject: Subject, *, decided: bool = True) -> Block:
    reported = subject.output["reported"]
    if not applies(reported):
        return Notice("error", ("No result for ", Symbol(subject.name), "."), subject.prose(reported["reason"]))
    conformity = subject.method("conformity")
    return Statement(
        typeset(reported["statement"], subject.numbers),
        subject.output.get("description") or "",
        _details(subject, reported),
        DECISIONS[conformity["decision"]] if conformity and decided else None,
    )


def _details(subject: Subject, reported: Data) -> list[Text]:
    numbers, method = subject.numbers, subject.output[reported["method"]]
    details: list[Text] = [METHOD_NAMES[reported["method"]]]
    if reported.get("p") is not None:
        details.append(f"coverage probability {numbers.probability(reported['p'])}")
    if method["u"] is not None:
        details.append((Symbol("u"), " = ", subject.size(method["u"])))
    if reported["method"] == "gum":
        details.append((Symbol("ν_eff"), " = ", numbers.dof(method["dof"])))
    if reported["cmc_applied"]:
        details.append(notation("$U$ raised to the CMC"))
    return details


def verdict(subject: Subject) -> list[Block]:
    """Whether Monte Carlo confirms the GUM result, and what to do if not."""
    validation, monte_carlo = subject.method("validation"), subject.output.get("monte_carlo")
    if validation:
        message = validation["message"]
        if subject.output["comparison"]["recommended"] == "monte_carlo" != subject.output["reported"].get("method"):
            message += " Choose Monte Carlo as the budget's reported method, and evaluate it again."
        return [Notice(VERDICTS[validation["verdict"]].level, "", subject.prose(message))]
    if monte_carlo is None:
        return []
    obstacle = next(filter(lambda part: not applies(part), (monte_carlo, subject.output["gum"])), None)
    reason = (obstacle or subject.output.get("validation") or {}).get("reason")
    return [Notice("warning", "Monte Carlo cannot check the GUM result.", subject.prose(reason))]


def conformity(subject: Subject) -> list[Block]:
    found = subject.output.get("conformity")
    if found is None:
        return []
    if not applies(found):
        return [Notice("warning", "Conformity cannot be decided.", subject.prose(found["reason"]))]
    numbers = subject.numbers
    items: list[tuple[Text, Text]] = [
        ("Verdict", DECISIONS[found["decision"]]),
        ("Tolerance", _limits(subject, found["lower"], found["upper"], stated=True)),
        ("Decision rule", _RULES[found["rule"]]),
    ]
    if found["rule"] != "simple":
        band = (f"{numbers.plain(found['r'])} × ", Symbol("U"), f" = {subject.size(found['guard_band'])}")
        items += [("Guard band", band), ("Acceptance limits", _limits(subject, *found["acceptance"]))]
    items.append(("Probability of conformance", probability(found["probability"], numbers)))
    if found["tur"] is not None:
        items.append(("Test uncertainty ratio", numbers.figure(found["tur"])))
    return [Facts(items)]


def probability(value: float | None, numbers: Numbers) -> str:
    """Never rounded to a certainty."""
    if value is not None and value > 0.9999:
        return f">\u00a0{numbers.percent(0.9999, 2)}"
    if value is not None and value < 0.0001:
        return f"<\u00a0{numbers.percent(0.0001, 2)}"
    return numbers.percent(value, 2)


def _limits(subject: Subject, low: float | None, high: float | None, *, stated: bool = False) -> str:
    def show(limit: float | None) -> str:
        """Twelve digits hide the noise of a computed limit, but may be too few beside a tiny uncertainty."""
        is_fine = (subject.resolution or math.inf) < 1e-8 * abs(limit or 0)
        return subject.numbers.plain(limit, 15 if is_fine else 12) if stated else subject.value(limit)

    if low is None:
        return with_unit(f"at most {show(high)}", subject.unit)
    if high is None:
        return with_unit(f"at least {show(low)}", subject.unit)
    if low > high:
        return "None: the guard bands overlap, so nothing can pass"
    return with_unit(f"{show(low)} to {show(high)}", subject.unit)


def warnings(result: Data, numbers: Numbers) -> list[Block]:
    notes = [note for note in result["warnings"] if not _is_about_another_method(result, note)]
    return _notices(result, notes, "warning", numbers)


def advice(result: Data, numbers: Numbers) -> list[Block]:
    asides = [note for note in result["warnings"] if _is_about_another_method(result, note)]
    return _notices(result, [*result["advice"], *asides], "info", numbers)


def _is_about_another_method(result: Data, note: Data) -> bool:
    """Doubt about a method that was run only for comparison casts none on the reported result."""
    method = ABOUT_A_METHOD.get(note.get("code") or "")
    return bool(method) and all(output["reported"].get("method") != method for output in result["outputs"].values())


def _notices(result: Data, notes: list[Data], level: Level, numbers: Numbers) -> list[Block]:
    sources = {entry["name"]: [source["name"] for source in entry["sources"]] for entry in result["inputs"]}
    places = Places(sources, len(result["model"]), listed=not has_equation(result))
    return [notice(level, places.name(note["path"]), note["message"], numbers) for note in notes]


def notice(level: Level, place: Text, message: str, numbers: Numbers) -> Notice:
    return Notice(level, (place, ":") if place else "", prose(message, numbers))
