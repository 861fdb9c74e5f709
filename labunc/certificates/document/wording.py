"""The sentences of a certificate. The PDF, the DCC and the page all take them from here."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from engine.public.figures import round_uncertainty
from engine.public.procedures import MOST_DIGITS, Given, Result
from labunc.calibrations.content import printing
from labunc.calibrations.content.change_wording import worded
from labunc.calibrations.content.format import Content, is_accredited, names_accreditation
from labunc.certificates.document.conformity import Conformity
from labunc.certificates.document.result_notes import listed, quoted
from labunc.certificates.document.sections import TestSection, sections_of
from labunc.reports.blocks import Column, Table, Text, notation
from labunc.reports.numbers import MISSING, Numbers

_EVALUATED = {
    "gum": "by the law of propagation of uncertainty (JCGM 100, the GUM)",
    "monte_carlo": "by the Monte Carlo method (JCGM 101)",
    "kurtosis": "by the law of propagation of uncertainty (JCGM 100, the GUM), with $k$ from the kurtosis method",
    "eupl": "by the expanded uncertainty propagation law",
}
_PLACES = {"laboratory": "At the laboratory", "customer": "At the customer’s site", "other": "On site"}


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
    def printed(self) -> list[printing.PrintedTable]:
        return printing.printed_content(self.content)

    @cached_property
    def sections(self) -> list[TestSection]:
        """One for each test that was done."""
        return sections_of(self.content, self.printed)

    @property
    def plotted(self) -> list[TestSection]:
        return [each for each in self.sections if each.has_plots]

    @cached_property
    def conformity(self) -> Conformity:
        return Conformity(self.content, self.numbers)

    @cached_property
    def results(self) -> list[Result]:
        return printing.printed_results(self.printed)

    @property
    def not_done(self) -> str:
        titles = [table.title for table in self.content["tables"] if not table.done]
        if not titles:
            return ""
        return f"The {'tests' if titles[1:] else 'test'} {quoted(titles)} {'were' if titles[1:] else 'was'} not done."

    @property
    def omitted(self) -> str:
        """The tests that were not done though the procedure asks for them, which the cover has to name."""
        return listed([table.title for table in self.content["tables"] if not (table.done or table.optional)])

    @property
    def parameters(self) -> list[tuple[str, str]]:
        return [self._stated(each) for each in self.content["parameters"] if each.printed]

    @property
    def conditions(self) -> list[tuple[str, str]]:
        return [
            self._stated(each, ", a difference of temperatures" * each.difference)
            for each in self.content["conditions"]
        ]

    def _stated(self, given: Given, remark: str = "") -> tuple[str, str]:
        return given.label, printing.given_text(given, self.numbers) + remark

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
        if not any(is_accredited(self.content, each) for each in self.results):
            return ""
        body = f" by {lab['accreditation_body']}" if lab["accreditation_body"] else ""
        number = f", no.\u00a0{lab['accreditation_number']}" if lab["accreditation_number"] else ""
        return f"Calibration laboratory accredited{body}{number}"

    @property
    def outside_scope(self) -> str:
        outside = any(not each.scope_line for each in self.results)
        if not (outside and names_accreditation(self.content)):
            return ""
        return f"Results marked {printing.NOT_ACCREDITED} are not accredited: they lie outside the laboratory’s scope."

    def footnotes(self, section: TestSection) -> list[Text]:
        """Returns what the marks in a test's tables mean."""
        cells = [each.cell for table in section.tables for each in table.shown]
        results = [cell.result for cell in cells if cell.result]
        notes: list[Text] = (
            [self.outside_scope] if self.outside_scope and not all(r.scope_line for r in results) else []
        )
        if raised := [each for each in results if each.raised_to == "cmc"]:
            coverage = "" if all(map(_states_the_cmc_itself, raised)) else " at the coverage stated here"
            notes.append(
                notation(
                    f"In results marked {printing.AT_CMC}, $U$ is the laboratory’s calibration and measurement "
                    f"capability (CMC){coverage}, which exceeds the uncertainty evaluated."
                )
            )
        if any(each.raised_to == "floor" for each in results):
            notes.append(
                notation(
                    f"In results marked {printing.AT_FLOOR}, $U$ is the least uncertainty that the procedure allows, "
                    "which exceeds the uncertainty evaluated."
                )
            )
        if any(cell.decision == "fail" and len(cell.values) > 1 for cell in cells):
            notes.append(f"Values marked {printing.OUTSIDE} lie outside the tolerance.")
        if any(row.standards for each in section.tables for row in each.table.rows):
            notes.append("Where a point names a standard, that one was used there in place of the usual one.")
        return [*notes, *(f"{printing.UNROUNDED} {note}" for note in section.unrounded), *section.not_included]

    @cached_property
    def definition(self) -> str:
        """What the error is, if several tests have one and it is the same in all. It is then said once."""
        found = [each for section in self.sections for each in section.definitions]
        return found[0] if len(found) > 1 and len(set(found)) == 1 else ""

    @property
    def tests(self) -> list[tuple[TestSection, str, list[Text]]]:
        """Each section with the text above its tables and the footnotes below them."""
        return [
            (each, " ".join(text for text in each.explanations if text != self.definition), self.footnotes(each))
            for each in self.sections
        ]

    @property
    def uncertainty(self) -> Text:
        """ILAC P14, 5.2."""
        return notation(" ".join(self._uncertainty())) if self.results else ""

    def _uncertainty(self) -> Iterator[str]:
        outcomes = [each.outcome for each in self.results]
        p = printing.common_coverage(self.results)
        coverage = f"a coverage probability of approximately {self.numbers.probability(p)}" if p else ""
        factors = {each.k for each in outcomes}
        k = f"$k$\u00a0=\u00a0{self.numbers.text(only)}" if len(factors) == 1 and (only := factors.pop()) else "$k$"
        yield (
            f"The expanded uncertainty $U$ is the standard uncertainty multiplied by the coverage factor {k}, "
            f"for {coverage or 'the coverage probability $p$ in the table'}."
        )
        if any(each.uncorrected for each in self.results):
            yield "The size of a known effect that was left uncorrected has been added to it."
        methods = dict.fromkeys(_EVALUATED[each.method] for each in outcomes)
        yield f"It was evaluated {' or '.join(methods)}."
        if any(each.k is None for each in outcomes):
            yield "Where no $k$ is given, $U$ comes directly from the coverage interval."
        if kinds := {each.interval.kind for each in outcomes if each.interval}:
            yield (
                f"Where the distribution is skewed, the table gives the {' or '.join(sorted(kinds))} coverage "
                "interval, and $U$ is the distance to its farther end."
            )
        yield "It does not allow for changes in the item after the calibration."
        if any(column.part == "tur" for each in self.printed for column in (*each.rows.columns, *each.figures.columns)):
            yield "The test uncertainty ratio (TUR) is half the width of the tolerance divided by $U$, rounded down."

    @cached_property
    def changes(self) -> Table:
        """What an amendment has changed (ISO/IEC 17025, 7.8.8.1)."""
        amends = self.content["amends"]
        changes = worded(amends["differences"] if amends else (), self.numbers.mark)
        rows = [[each["what"], each["before"] or MISSING, each["after"] or MISSING] for each in changes]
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


def _states_the_cmc_itself(result: Result) -> bool:
    """Whether U is the figure in the scope, and not that figure brought to another coverage."""
    expanded = Decimal(result.outcome.U)
    return expanded == round_uncertainty(result.cmc or 0, min(len(expanded.as_tuple().digits), MOST_DIGITS), "up")
