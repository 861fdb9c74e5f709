"""The certificates that the fictitious institute issued for the demo lab's standards."""

from collections.abc import Mapping, Sequence
from typing import Any

from labunc.reports.blocks import Block, Column, Facts, Section, Table, notation
from labunc.reports.numbers import Numbers
from labunc.reports.printing import render_pdf

Entry = Mapping[str, Any]


def standard_certificate(standard: Entry, heading: Entry, ranges: Sequence[Entry]) -> bytes:
    facts = [
        ("Manufacturer and type", f"{standard['manufacturer']} {standard['model']}"),
        ("Serial number", standard["serial_number"]),
        ("Date of calibration", heading["calibrated_on"].isoformat()),
        ("Traceability", heading["traceability"]),
    ]
    sections = [Section("item", "Item", [Facts(facts)])]
    sections += [Section("results", f"Results: {each['name']}", [_results(each)]) for each in ranges]
    context = {**heading, "name": standard["name"], "found": sections, "paper": "A4"}
    return render_pdf("demo/standard_certificate.html", context)


def _results(stated: Entry) -> Block:
    unit, text, expanded = stated["unit"], Numbers().text, notation(f"$U$, with $k$ = {stated['k']}")
    if "points" not in stated:
        return Facts([("Range", f"{text(stated['low'])} to {text(stated['high'])} {unit}"), (expanded, stated["U"])])
    size_unit, at = stated.get("deviation_unit", unit), "Nominal value" if "between" in stated else "Indication"
    columns = [
        Column(at, "num", unit),
        *(Column(head, "num", size_unit) for head in (stated["states"].capitalize(), expanded)),
    ]
    return Table(columns, [[text(point[key]) for key in ("at", "deviation", "U")] for point in stated["points"]])
