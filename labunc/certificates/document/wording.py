"""The sentences of a certificate. The PDF, the DCC and the page all take them from here."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from engine.rounding import round_uncertainty
from engine.working import points_named
from labunc.calibrations.content.format import Content, Results, Row, all_rows
from labunc.calibrations.rows import MOST_DIGITS
from labunc.certificates.document import tables
from labunc.certificates.document.result_notes import reading_notes, unrounded_notes
from labunc.reports.blocks import Badge, Column, Table, Text, notation
from labunc.reports.content.summary import DECISIONS
from labunc.reports.numbers import MISSING, Numbers

_EVALUATED = {
    "gum": "by the law of propagation of uncertainty (JCGM 100, the GUM)",
    "monte_carlo": "by the Monte Carlo method (JCGM 101)",
    "kurtosis": "by the law of propagation of uncertainty (JCGM 100, the GUM), with $k$ from the kurtosis method",
    "eupl": "by the expanded uncertainty propagation law",
}
_OUTCOMES = {key: badge.text for key, badge in DECISIONS.items()} | {None: "No tolerance, and so no statement,"}
# The changes that are given in figures, and not in someone's words.
_FIGURES = ("As found", "As left", "Condition,")
_PLACES = {"laboratory": "At the laboratory", "customer": "At the customer’s site", "other": "On site"}


@dataclass(frozen=True)
class Verdict:
    """The worst decision of one stage, and which points got which (ISO/IEC 17025, 7.8.6.2)."""

    stage: str
    badge: Badge
    extent: str
    points: str


@dataclass(frozen=True)
class Wording:
    content: Content

    validity = "The results relate only to the item described, at the time of calibration."
    reproduction = "This certificate may be reproduced only in full, unless the laboratory approves in writing."

    @property
    def context(self) -> dict[str, Any]:
        """For a template. A certificate keeps the decimal mark that it was submitted with."""
        return {"content": self.content, "wording": self, "decimal_mark": self.numbers.mark}

    @cached_property
    def numbers(self) -> Numbers:
        return Numbers(self.content["lab"]["decimal_mark"])

    @cached_property
    def tables(self) -> list[tables.ResultsTable]:
        return [tables.ResultsTable(self.content, results, self.numbers) for results in self.content["results"]]

    @cached_property
    def plots(self) -> list[Any]:
        from labunc.certificates.document.plots import error_plots

        return error_plots(self.content, self.numbers)

    @property
    def lead(self) -> str:
        return " ".join(reading_notes(self.content))

    @property
    def caption(self) -> Text:
        skewed = any(row["interval"] for row in all_rows(self.content))
        return notation(f"The bars show ±$U${', or the coverage interval where one is given' if skewed else ''}.")

    @property
    def customer_contact(self) -> list[str]:
        customer = self.content["customer"]
        lines = [
            customer["contact"] and f"Contact: {customer['contact']}",
            " · ".join(filter(None, [customer["phone"], customer["email"]])),
        ]
        return list(filter(None, lines))

    @property
    def place(self) -> str:
        return _PLACES[self.content["work"]["place"]]

    @property
    def dates(self) -> str:
        work = self.content["work"]
        return " to ".join(dict.fromkeys([work["performed_on"], work["performed_until"]]))

    @property
    def accreditation(self) -> str:
        """Claimed only on a certificate that holds an accredited result."""
        lab = self.content["lab"]
        if not any(row["accredited"] for row in all_rows(self.content)):
            return ""
        body = f" by {lab['accreditation_body']}" if lab["accreditation_body"] else ""
        number = f", no.\u00a0{lab['accreditation_number']}" if lab["accreditation_number"] else ""
        return f"Calibration laboratory accredited{body}{number}"

    @property
    def outside_scope(self) -> str:
        outside = any(not row["accredited"] for row in all_rows(self.content))
        if not (outside and tables.names_accreditation(self.content)):
            return ""
        return f"Results marked {tables.NOT_ACCREDITED} are not accredited: they lie outside the laboratory’s scope."

    @property
    def footnotes(self) -> list[Text]:
        notes: list[Text] = [self.outside_scope] if self.outside_scope else []
        if raised := [row for row in all_rows(self.content) if row["cmc_applied"]]:
            coverage = "" if all(map(_states_the_cmc_itself, raised)) else " at the coverage stated here"
            notes.append(
                notation(
                    f"In results marked {tables.AT_CMC}, $U$ is the laboratory’s calibration and measurement "
                    f"capability (CMC){coverage}, which exceeds the uncertainty evaluated."
                )
            )
        return [*notes, *(f"{tables.UNROUNDED} {note}" for note in unrounded_notes(self.content))]

    @property
    def uncertainty(self) -> Text:
        """ILAC P14, 5.2."""
        return notation(" ".join(self._uncertainty()))

    def _uncertainty(self) -> Iterator[str]:
        rows = all_rows(self.content)
        p = tables.common_coverage(rows)
        coverage = f"a coverage probability of approximately {self.numbers.probability(p)}" if p else ""
        factors = {row["k"] for row in rows}
        k = f"$k$\u00a0=\u00a0{self.numbers.text(only)}" if len(factors) == 1 and (only := factors.pop()) else "$k$"
        yield (
            f"The expanded uncertainty $U$ is the standard uncertainty multiplied by the coverage factor {k}, "
            f"for {coverage or 'the coverage probability $p$ in the table'}."
        )
        if any(row["uncorrected"] for row in rows):
            yield "The size of a known effect that was left uncorrected has been added to it."
        methods = dict.fromkeys(_EVALUATED[row["method"]] for row in rows)
        yield f"It was evaluated {' or '.join(methods)}."
        if any(row["k"] is None for row in rows):
            yield "Where no $k$ is given, $U$ comes directly from the coverage interval."
        if kinds := {row["interval"]["kind"] for row in rows if row["interval"]}:
            yield (
                f"Where the distribution is skewed, the table gives the {' or '.join(sorted(kinds))} coverage "
                "interval, and $U$ is the distance to its farther end."
            )
        yield "It does not allow for changes in the item after the calibration."

    @property
    def verdicts(self) -> list[Verdict]:
        return [
            Verdict(table.title, DECISIONS[decision], _extent(table.results), " ".join(_by_outcome(table.results)))
            for table in self.tables
            if (decision := table.results["decision"])
        ]

    @property
    def specification(self) -> str:
        rule = self.content["decision_rule"]
        if not (rule and rule["specification"]):
            return "The tolerances are those in the table of results."
        return f"Source of the tolerances: {rule['specification'].removesuffix('.')}."

    @cached_property
    def changes(self) -> Table:
        """What an amendment has changed (ISO/IEC 17025, 7.8.8.1)."""
        amends, rows = self.content["amends"], []
        for change in amends["differences"] if amends else ():
            show = self.numbers.prose if change["what"].startswith(_FIGURES) else str
            rows.append([change["what"], show(change["before"]) or MISSING, show(change["after"]) or MISSING])
        return Table([Column(head, "name") for head in ("What", "Before", "Now")], rows, style="changes")

    @property
    def notes(self) -> list[tuple[str, str]]:
        """The free texts that have been entered, each under its heading."""
        content = self.content
        supplied = content["customer_data"] and (
            f"{content['customer_data']}\nThe laboratory is not responsible for these data, "
            "which can affect the validity of the results."
        )
        found = {
            "Data supplied by the customer": supplied,
            "Results from external providers": content["external_results"],
            "Opinions and interpretations": content["opinions"],
            "Remarks": content["remarks"],
        }
        return [(heading, text) for heading, text in found.items() if text]


def _states_the_cmc_itself(row: Row) -> bool:
    """Whether U is the figure in the scope, and not that figure brought to another coverage."""
    expanded = Decimal(row["U"])
    return expanded == round_uncertainty(row["cmc"] or 0, min(len(expanded.as_tuple().digits), MOST_DIGITS), "up")


def _extent(results: Results) -> str:
    """Return the words after the worst verdict: at how many points it was given, and each other count but of passes."""
    decisions = [row["decision"] for row in results["rows"]]
    count, total = decisions.count(results["decision"]), len(decisions)
    if count < total:
        words = {key: badge.text.lower() for key, badge in reversed(DECISIONS.items())} | {None: "no statement"}
        others = {
            words[key]: decisions.count(key) for key in words if key in set(decisions) - {results["decision"], "pass"}
        }
        counts = (f"{verdict} at {n} point{'s' * (n > 1)}" for verdict, n in others.items())
        return ", ".join([f"at {count} of {total} points", *counts])
    return {1: "at the point calibrated", 2: "at both points"}.get(total, f"at all {total} points")


def _by_outcome(results: Results) -> Iterator[str]:
    for decision, words in _OUTCOMES.items():
        if points := [row["point"] for row in results["rows"] if row["decision"] == decision]:
            yield f"{words} at {points_named(points)}."
