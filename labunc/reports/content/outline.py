"""The order in which the page, the PDF and the terminal tell a result."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from labunc.reports.blocks import Block, Chapter, Data, Equations, Notice, Paragraph, Plot, Section, Symbol, Text
from labunc.reports.causes import branches_of
from labunc.reports.content import budget, inputs, methods, points, summary, working
from labunc.reports.content.readings import readings
from labunc.reports.content.subject import Subject, has_equation, subjects_of
from labunc.reports.numbers import Numbers

ANNEX_POINTS = 12
"""An annex holds the working of every point up to this many points. Past it, each point has a report of its own."""
PRINTED_POINTS = 24
"""The most points at which paper lists every source."""


def _filled(sections: Iterable[Section]) -> list[Section]:
    return [section for section in sections if section.blocks]


@dataclass(frozen=True)
class Outline:
    """A result, or one of its calibration points."""

    document: Data
    result: Data
    numbers: Numbers
    point: int | None = None

    @property
    def scope(self) -> Data:
        """The part of the result that holds the inputs and outputs in question."""
        scope: Data = self.result if self.point is None else self.result["points"][self.point]
        return scope

    @property
    def point_count(self) -> int:
        return len(self.result.get("points") or [])

    @property
    def point_title(self) -> Text:
        return "" if self.point is None else points.point_title(self.result, self.point, self.numbers)

    @property
    def subjects(self) -> list[Subject]:
        return subjects_of(self.result, self.numbers, self.point)

    @property
    def spans_points(self) -> bool:
        return self.point is None and self.point_count > 0

    def summary(self) -> Section:
        blocks: list[Block] = []
        if self.spans_points:
            blocks += [points.overview(self.result, subject) for subject in self.subjects]
            blocks.append(Paragraph("At the inputs' own values:", aside=True))
        for subject in self.subjects:
            blocks += [summary.statement(subject, decided=not self.spans_points), *summary.verdict(subject)]
        if "monte_carlo" not in self.subjects[0].output:
            blocks.append(Notice("info", "Monte Carlo was not run,", "so nothing has checked the approximations made."))
        return Section("result", "Result", [*blocks, *summary.warnings(self.result, self.numbers)])

    def findings(self, subject: Subject, most_points: int | None = None) -> list[Section]:
        """Everything about one output but its statement."""
        sections = []
        where = " at the inputs' own values" if self.spans_points else ""
        if self.spans_points:
            by_point = points.sources_by_point(self.result, subject, most_points)
            sections += [
                Section("points", "Results by point", points.results_by_point(self.result, subject)),
                Section("range", "Uncertainty over the range", points.range_formula(subject)),
                Section("sources-by-point", "Sources by point", by_point, folded=self.point_count > ANNEX_POINTS),
            ]
        sections += [
            Section("conformity", f"Conformity{where}", summary.conformity(subject)),
            Section("budget", f"Uncertainty budget{where}", budget.gum_budget(subject)),
            Section("monte-carlo", "Monte Carlo", methods.monte_carlo(subject)),
            Section("comparison", "Comparison of the methods", methods.comparison(subject)),
            Section("monte-carlo-budget", "Monte Carlo budget", budget.monte_carlo_budget(subject)),
            *methods.other_methods(subject),
        ]
        return _filled(sections)

    def basis(self) -> list[Section]:
        """The model and what was put into it."""
        description = [Paragraph(self.result["description"])] if self.result.get("description") else []
        model: Block = Equations(self.result["model"])
        if not (named := has_equation(self.result)):
            model = Paragraph("There is no equation: each source adds to the value, times its sensitivity.")
        here = {**self.result, **self.scope}
        _, causes = branches_of(here)
        sources = [
            *inputs.inputs(self.scope["inputs"], self.numbers, named=named),
            *readings(self.document, self.numbers, self.point, named=named),
            *inputs.input_correlations(self.document, self.numbers, named=named),
        ]
        return _filled(
            [
                Section("model", "Model", [*description, model]),
                Section("inputs", "Inputs and sources", sources),
                *inputs.curves(self.result, self.numbers),
                Section("causes", "Causes of uncertainty", [Plot("causes", "", here)] if causes else []),
            ]
        )

    def remarks(self) -> list[Section]:
        correlations = inputs.output_correlations(self.scope, self.numbers)
        return _filled(
            [
                Section("correlations", "Correlations between the measurands", correlations),
                Section("advice", "Advice", summary.advice(self.result, self.numbers)),
            ]
        )

    def working(self, subject: Subject) -> list[Section]:
        """For a page, which shows one of them at a time."""
        stages = working.common_working(self.scope, self.numbers) + working.output_working(subject)
        return [replace(stage, blocks=[*working.unnamed_input(self.result), *stage.blocks]) for stage in stages]

    def report(self) -> list[Chapter]:
        """All of it, for paper."""
        return [Chapter("", [self.summary(), *self.basis()]), *self._by_output(), Chapter("", self.remarks())]

    def digest(self) -> list[Chapter]:
        """What a page shows unfolded, without the inputs: for a terminal."""
        found = [Chapter(each.title, [s for s in each.sections if not s.folded]) for each in self._by_output()]
        closing = [*inputs.curves(self.result, self.numbers), *self.remarks()]
        title = (
            self.result["title"] or "",
            ". " if self.result["title"] and self.point_title else "",
            self.point_title,
        )
        return [Chapter(title if any(title) else "", [self.summary()]), *found, Chapter("", closing)]

    def annex(self) -> list[Chapter]:
        """The working, and then each calibration point's result with the steps that lead to it."""
        chapters = [Chapter("", _filled([Section("notation", "Notation", working.unnamed_input(self.result))]))]
        chapters += self._working()
        if self.point is not None:
            return chapters
        if self.point_count > ANNEX_POINTS:
            note = f"With more than {ANNEX_POINTS} points, each point's working is in the report of that point."
            return [*chapters, Chapter("", [Section("points", "Calibration points", [Paragraph(note)])])]
        for index in range(self.point_count):
            at = replace(self, point=index)
            results = [
                Section("result", "Result", [summary.statement(each), *summary.verdict(each), *budget.gum_budget(each)])
                for each in at.subjects
            ]
            chapters += [Chapter(at.point_title, results), *at._working(brief=True)]
        return chapters

    def budget_annex(self) -> list[Section]:
        """For a certificate: each output's statement, budget and histogram."""
        sections = []
        for subject in self.subjects:
            blocks = [summary.statement(subject), *budget.gum_budget(subject), *methods.histogram(subject)]
            title = (
                self.point_title,
                ", " if self.point_title and self._heading(subject) else "",
                self._heading(subject),
            )
            sections.append(Section("budget", title if any(title) else "Uncertainty budget", blocks))
        return sections

    def _heading(self, subject: Subject) -> Text:
        return ("Measurand ", Symbol(subject.name)) if len(self.subjects) > 1 else ""

    def _by_output(self) -> list[Chapter]:
        return [Chapter(self._heading(subject), self.findings(subject, PRINTED_POINTS)) for subject in self.subjects]

    def _working(self, *, brief: bool = False) -> list[Chapter]:
        by_output = [
            Chapter(self._heading(subject), working.output_working(subject, brief=brief)) for subject in self.subjects
        ]
        return [Chapter("", working.common_working(self.scope, self.numbers)), *by_output]
