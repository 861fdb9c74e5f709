"""What a reader must know to take the figures of the results rightly."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from engine.working import points_named
from labunc.calibrations.content.format import Content, Results, all_rows
from labunc.reports.numbers import Numbers

_COLUMNS = {"nominal": "nominal value", "reference": "reference value", "indication": "indication"}


def reading_notes(content: Content) -> list[str]:
    """What the result is, which figures are means, and which temperatures are differences."""
    quantity = content["quantity"]
    means: dict[str, list[str]] = {}
    for measured in quantity["measured"]:
        what = _COLUMNS[measured["column"]] if measured["column"] else f"value of “{measured['label']}”"
        means.setdefault(_basis(content, measured["name"]), []).append(what)
    notes = [f"Each {_listed(names)} comes from {basis}." for basis, names in means.items() if basis]
    return list(filter(None, [quantity["definition"], *notes, _differences(content), _last_digit(content)]))


def unrounded_notes(content: Content) -> Iterator[str]:
    """For each verdict that would not follow from the rounded figures."""
    quantity, text = content["quantity"], Numbers(content["lab"]["decimal_mark"]).text
    for results in content["results"]:
        for row in results["rows"]:
            if finer := row["unrounded"]:
                value, expanded = (
                    f"{text(each)}\u00a0{quantity['unit']}".rstrip() for each in (finer["value"], finer["U"])
                )
                yield (
                    f"The verdict at {_place(content, results, [row['point']])} rests on the figures before rounding: "
                    f"the result is {value}, and its uncertainty {expanded}."
                )


def _place(content: Content, results: Results, points: list[int]) -> str:
    return points_named(points) + (f" {results['label'].lower()}" if len(content["results"]) > 1 else "")


def _basis(content: Content, name: str) -> str:
    """Nothing, if the input was only ever read once."""
    stages = [
        (results, {row["point"]: n for row in results["rows"] if (n := len(row["readings"].get(name, ())))})
        for results in content["results"]
    ]
    tally = Counter(count for _, counts in stages for count in counts.values())
    if max(tally, default=0) < 2:
        return ""
    usual = tally.most_common(1)[0][0]
    others = [
        f"{other} at {_place(content, results, [point for point, count in counts.items() if count == other])}"
        for results, counts in stages
        for other in sorted(set(counts.values()) - {usual})
    ]
    basis = f"the mean of {usual} readings" if usual > 1 else "one reading"
    return f"{basis} (the number of readings is {'; '.join(others)})" if others else basis


def _differences(content: Content) -> str:
    """An error or a correction is one in any case, and needs no note."""
    quantity = content["quantity"]
    names = _COLUMNS | ({"value": quantity["label"].lower()} if quantity["kind"] == "value" else {})
    if not (found := [name for key, name in names.items() if key in quantity["differences"]]):
        return ""
    return f"Each {_listed(found)} is a difference of temperatures, not a temperature."


def _last_digit(content: Content) -> str:
    """Where a reader who subtracts one column from the other would miss the result by one in the last digit."""
    quantity = content["quantity"]
    if quantity["kind"] == "value" or {quantity["reference_unit"], quantity["indication_unit"]} != {quantity["unit"]}:
        return ""
    for row in all_rows(content):
        value, difference = Decimal(row["value"]), Decimal(row["indication"] or 0) - Decimal(row["reference"] or 0)
        if abs(abs(difference) - abs(value)) == Decimal(1).scaleb(int(value.as_tuple().exponent)):
            return "Each column is rounded on its own, so a difference can be off by one in the last digit."
    return ""


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
