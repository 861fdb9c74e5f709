"""The budget table, by the GUM and by Monte Carlo."""

from collections.abc import Sequence

from labunc.reports.blocks import Bar, Block, Column, Data, Notice, Paragraph, Symbol, Table, Text, notation
from labunc.reports.content.subject import Subject, unit_of


def bars(rows: Sequence[Data]) -> list[Text]:
    """Each row's bar. A share is the square of a contribution, so both are measured against the largest row."""
    largest = max((row["contribution"] or 0 for row in rows), default=0)
    lengths = [(row["contribution"] or 0) / largest if largest else 0 for row in rows]
    return [Bar(length**2, length) for length in lengths]


def sensitivity_column(subject: Subject) -> Column:
    return Column(notation("Sensitivity\u00a0$c$"), "num", f"{subject.unit} per unit".strip())


def gum_budget(subject: Subject) -> list[Block]:
    gum, numbers = subject.method("gum"), subject.numbers
    if gum is None:
        return [Notice("warning", "The GUM's method does not apply.", subject.prose(subject.output["gum"]["reason"]))]
    if not gum["budget"]:
        return [Paragraph("No input has a source of uncertainty, so the budget is empty.")]
    columns = [
        *subject.source_columns,
        Column("Type"),
        Column("Distribution"),
        Column("Divisor", "num"),
        Column(notation("Standard uncertainty\u00a0$u$"), "num"),
        Column("", "unit"),
        sensitivity_column(subject),
        Column(notation("Contribution |\u2060$c$\u2060|\u2060·$u$"), "num", subject.unit),
        Column(Symbol("ν"), "num"),
        Column("Share of the variance", "num"),
        Column("", "bar"),
    ]
    rows = [
        [
            *subject.source_cells(row),
            row["type"],
            subject.distribution(row),
            numbers.plain(row["divisor"], 4),
            numbers.figure(row["u"]),
            unit_of(row),
            numbers.figure(row["sensitivity"], 4),
            numbers.figure(row["contribution"]),
            numbers.dof(row["dof"]),
            numbers.percent(row["share"]),
            bar,
        ]
        for row, bar in zip(gum["budget"], bars(gum["budget"]), strict=True)
    ]
    return [Table(columns, rows, _totals(subject, gum))]


def _totals(subject: Subject, gum: Data) -> list[list[Text]]:
    numbers = subject.numbers
    totals: list[list[Text]] = []
    if abs(gum["correlation_share"] or 0) > 1e-9:
        totals.append(["Correlations", "", "", numbers.percent(gum["correlation_share"]), ""])
    combined = notation("Combined standard uncertainty $u_c$, with $ν_eff$")
    totals.append([combined, numbers.figure(gum["u"]), numbers.dof(gum["dof"]), "", ""])
    totals.append([expanded_label(subject, gum), numbers.figure(gum["U"]), "", "", ""])
    return totals


def expanded_label(subject: Subject, method: Data) -> Text:
    label = (notation("Expanded uncertainty $U$, with $k$ = "), subject.numbers.fixed(method["k"]))
    return label, uncorrected(method["U"], method["k"] * method["u"])


def uncorrected(expanded: float, by_formula: float) -> str:
    """What a label must add if U is more than its formula gives."""
    return ", and the uncorrected effect added" if expanded > by_formula * (1 + 1e-9) else ""


def _together(subject: Subject, row: Data) -> str:
    if not row["group"]:
        return ""
    return f"Varies together: {row['group'] if subject.has_equation else row['group'].replace(row['input'] + '/', '')}"


def monte_carlo_budget(subject: Subject) -> list[Block]:
    """Each source's contribution by Monte Carlo beside the GUM's, and what the shares leave over."""
    monte_carlo, gum, numbers = subject.method("monte_carlo"), subject.method("gum"), subject.numbers
    if monte_carlo is None or not monte_carlo.get("budget"):
        return []
    sampled = monte_carlo["budget"]
    linear = gum["budget"] if gum else [{"contribution": None, "share": None}] * len(sampled)
    columns = [
        *subject.source_columns,
        Column("GUM contribution", "num", subject.unit),
        Column("GUM share", "num"),
        Column("Monte Carlo contribution", "num", subject.unit),
        Column("Monte Carlo share", "num"),
        Column("", "bar"),
    ]
    rows: list[list[Text]] = []
    first_of_group: dict[str, Data] = {}
    for row, first_order, bar in zip(sampled, linear, bars(sampled), strict=True):
        first = first_of_group.setdefault(row["group"], row) if row["group"] else row
        figures = [numbers.figure(row["contribution"]), numbers.percent(row["share"]), bar]
        rows.append(
            [
                *subject.source_cells(row, _together(subject, row)),
                numbers.figure(first_order["contribution"]),
                numbers.percent(first_order["share"]),
                *(figures if first is row else ["", "", ""]),
            ]
        )
    foot: list[list[Text]] = [
        ["Interaction", "", "", "", numbers.percent(monte_carlo["interaction"]), ""],
        [
            "Standard uncertainty",
            numbers.figure(gum["u"] if gum else None),
            "",
            numbers.figure(monte_carlo["u"]),
            "",
            "",
        ],
    ]
    if gum and abs(gum["correlation_share"] or 0) > 1e-9:
        foot.insert(0, ["Correlations", "", numbers.percent(gum["correlation_share"]), "", "", ""])
    note = (
        "A Monte Carlo contribution is the measurand's standard deviation when only that source varies"
        " (JCGM 101, annex B). The interaction is what the shares leave over, sampling noise included."
    )
    if first_of_group:
        note += " Correlated sources vary together, and their joint figure stands in the first row of their group."
    if monte_carlo["u"] is None:
        note += " A dash stands for a standard deviation that does not exist."
    return [Table(columns, rows, foot), Paragraph(note, aside=True)]
