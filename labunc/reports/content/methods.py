"""The comparison of the methods, and each method's own result."""

import math
from collections.abc import Callable, Sequence

from engine.public.figures import METHOD_NAMES
from labunc.reports.blocks import (
    Badge,
    Beside,
    Block,
    Column,
    Data,
    Facts,
    Paragraph,
    Plot,
    Section,
    Symbol,
    Table,
    Text,
    notation,
)
from labunc.reports.content.budget import expanded_label, sensitivity_column, uncorrected
from labunc.reports.content.subject import Subject, with_unit
from labunc.reports.content.summary import VERDICTS

_GENERATORS = {"numpy": "NumPy", "wichmann_hill": "Wichmann–Hill"}


def comparison(subject: Subject) -> list[Block]:
    compared, numbers, unit = subject.output.get("comparison"), subject.numbers, subject.unit
    if compared is None or len(compared["rows"]) < 2:
        return []
    columns = [
        Column("Method", "name"),
        Column("Value", "num", unit),
        Column(Symbol("u"), "num", unit),
        Column(Symbol("k"), "num"),
        Column(Symbol("U"), "num", unit),
        Column("Lower end", "num", unit),
        Column("Upper end", "num", unit),
    ]
    rows = [
        [
            (row["label"], " \u00a0", Badge("Recommended", "info"))
            if row["method"] == compared["recommended"]
            else row["label"],
            subject.value(row["value"]),
            numbers.figure(row["u"]),
            numbers.fixed(row["k"]),
            numbers.figure(row["U"]),
            subject.value(row["low"]),
            subject.value(row["high"]),
        ]
        for row in compared["rows"]
        if row["applicable"]
    ]
    blocks: list[Block] = [Paragraph(subject.prose(compared["sentence"]))]
    if rows:
        blocks.append(Beside([Table(columns, rows)], [Plot("intervals", subject.name, subject.output)]))
    left_out = [row for row in compared["rows"] if not row["applicable"]]
    if left_out:
        blocks.append(Facts([(f"{row['label']} does not apply", subject.prose(row["reason"])) for row in left_out]))
    return blocks


def histogram(subject: Subject) -> list[Block]:
    """Nothing, unless Monte Carlo ran and its trials differ."""
    run = subject.method("monte_carlo")
    if run is None or not any(run["histogram"]["density"]) or run["symmetric"][0] == run["symmetric"][1]:
        return []
    caption = f"The distribution of the trials, over the {subject.numbers.probability(run['p'])} coverage intervals."
    return [Plot("histogram", subject.name, subject.output, caption)]


def monte_carlo(subject: Subject) -> list[Block]:
    run, numbers = subject.method("monte_carlo"), subject.numbers
    if run is None:
        return []
    p = numbers.probability(run["p"])
    trials = numbers.count(run["trials"])
    if run["adaptive"]:
        trials += ", adaptive" if run["converged"] else ", adaptive: stopped at the cap before converging"
    items: list[tuple[Text, Text]] = [
        ("Mean", subject.quantity(run["mean"]) if run["mean"] is not None else "Does not exist"),
        ("Median", subject.quantity(run["median"])),
        ("Standard uncertainty", subject.size(run["u"]) if run["u"] is not None else "Does not exist"),
        (f"Symmetric {p} interval", subject.interval(*run["symmetric"])),
        (f"Shortest {p} interval", subject.interval(*run["shortest"])),
        ("Trials", trials),
        ("Seed and generator", f"{run['seed']}, {_GENERATORS.get(run['generator'], run['generator'])}"),
    ]
    if run["outside_domain"]:
        items.append(("Trials outside the model's domain", numbers.count(run["outside_domain"])))
    if validation := subject.method("validation"):
        ends = f"{subject.size(validation['d_low'])} and {subject.size(validation['d_high'])}"
        items += [
            ("GUM result (JCGM 101, 8)", VERDICTS[validation["verdict"]]),
            (notation("Gaps at the ends, $d_low$ and $d_high$"), ends),
            (notation("Gap allowed, $δ$"), with_unit(numbers.plain(validation["delta"]), subject.unit)),
        ]
    if not (plot := histogram(subject)):
        return [Facts(items)]
    blocks: list[Block] = [Beside(plot, [Facts(items)])]
    if len(run.get("convergence") or []) > 2:
        note = (
            "Convergence: how far each figure stood from its final value as the trials were added. An adaptive run"
            " stops when twice the standard error of each is within the numerical tolerance (JCGM 101, 7.9)."
        )
        blocks.append(Beside([Plot("convergence", subject.name, subject.output)], [Paragraph(note, aside=True)]))
    return blocks


def _kragten(subject: Subject, method: Data) -> list[Block]:
    numbers = subject.numbers
    columns = [
        *subject.source_columns,
        Column(notation("Shift $u$"), "num"),
        Column("", "unit"),
        Column("Shifted result", "num", subject.unit),
        Column(notation("Difference $d$"), "num", subject.unit),
        Column("Share", "num"),
    ]
    rows = [
        [
            *subject.source_cells(row),
            numbers.figure(row["u"]),
            subject.source_unit(row),
            subject.value(row["shifted"]),
            numbers.figure(row["difference"]),
            numbers.percent(row["share"]),
        ]
        for row in method["budget"]
    ]
    total = ["Value and standard uncertainty", subject.value(method["value"]), numbers.figure(method["u"]), ""]
    rest = 1 - sum(row["share"] for row in method["budget"]) if method["u"] else 0
    correlations: list[list[Text]] = [["Correlations", numbers.percent(rest)]] if abs(rest) > 1e-6 else []
    return [Table(columns, rows, [*correlations, total])]


def _before_the_shift(subject: Subject, method: Data) -> str:
    """Why u can differ from the GUM's by more than the shift."""
    gum = subject.method("gum")
    start = math.sqrt(max(method["u"] ** 2 - method["variance_shift"], 0))
    if not gum or math.isclose(start, gum["u"], rel_tol=0.005, abs_tol=1e-6 * method["u"]):
        return ""
    return f" (before the shift {subject.size(start)}, from the distributions' standard deviations)"


def _second_order(subject: Subject, method: Data) -> list[Block]:
    numbers = subject.numbers

    def judged(figure: str, key: str) -> Text:
        return (figure, " \u00a0", Badge("Significant", "warning") if method[key] else Badge("Negligible", "success"))

    squared = f"({subject.unit})²" if len(subject.unit) > 1 else subject.unit and f"{subject.unit}²"
    variance = with_unit(numbers.figure(method["variance_shift"]), squared)
    facts = Facts(
        [
            ("Value", subject.quantity(method["value"])),
            ("Standard uncertainty", subject.size(method["u"]) + _before_the_shift(subject, method)),
            ("Shift of the value", judged(subject.size(method["value_shift"]), "value_significant")),
            ("Shift of the variance", judged(variance, "variance_significant")),
        ]
    )
    rows = [
        [
            Symbol(row["first"]),
            Symbol(row["second"]),
            numbers.figure(row["exact"], 4),
            numbers.figure(row["increments"], 4),
        ]
        for row in method["derivatives"]
    ]
    if not rows:
        return [facts, Paragraph("Every second derivative is zero: the model is linear.", aside=True)]
    columns = [Column("Second derivative by"), Column("and by"), Column("Exact", "num"), Column("By increments", "num")]
    note = Paragraph(
        "A gap between the exact derivative and that by finite increments shows non-linearity.", aside=True
    )
    return [Beside([facts], [Table(columns, rows), note])]


def _kurtosis_table(subject: Subject, rows: Sequence[Data], foot: list[list[Text]], caption: str = "") -> Table:
    numbers = subject.numbers
    columns = [
        *subject.source_columns,
        Column("Distribution"),
        Column(notation("Standard deviation $σ$"), "num"),
        Column("", "unit"),
        sensitivity_column(subject),
        Column(notation("Excess kurtosis $η$"), "num"),
        Column("Contribution", "num", subject.unit),
    ]
    cells = [
        [
            *subject.source_cells(row),
            subject.distribution(row),
            numbers.figure(row["u"]),
            subject.source_unit(row),
            numbers.figure(row["sensitivity"], 4),
            numbers.fixed(row["kurtosis"]),
            numbers.figure(row["contribution"]),
        ]
        for row in rows
    ]
    return Table(columns, cells, foot, caption)


def _kurtosis(subject: Subject, method: Data) -> list[Block]:
    numbers = subject.numbers
    is_plain_sum = math.isclose(math.hypot(*(row["contribution"] for row in method["budget"])), method["u"])
    foot: list[list[Text]] = [
        [
            "Combined" if is_plain_sum else "Combined, with any correlation and second-order term",
            numbers.fixed(method["kurtosis"]),
            numbers.figure(method["u"]),
        ],
        [expanded_label(subject, method), "", numbers.figure(method["U"])],
    ]
    return [_kurtosis_table(subject, method["budget"], foot)]


def _eupl(subject: Subject, method: Data) -> list[Block]:
    numbers = subject.numbers
    blocks: list[Block] = []
    if method["type_a"]:
        columns = [
            *subject.source_columns,
            Column("Scale", "num"),
            Column("", "unit"),
            Column(Symbol("ν"), "num"),
            Column(notation("Student's $t$"), "num"),
            Column("Contribution", "num", subject.unit),
            Column("Expanded", "num", subject.unit),
        ]
        rows = [
            [
                *subject.source_cells(row),
                numbers.figure(row["scale"]),
                subject.source_unit(row),
                numbers.dof(row["dof"]),
                numbers.fixed(row["t"]),
                numbers.figure(row["contribution"]),
                numbers.figure(row["expanded"]),
            ]
            for row in method["type_a"]
        ]
        total = [notation("Expanded uncertainty $U_A$"), numbers.figure(method["U_A"])]
        blocks.append(Table(columns, rows, [total], "Sources with a Student distribution"))
    if method["type_b"]:
        total = [notation("Expanded uncertainty $U_B$"), numbers.figure(method["U_B"])]
        blocks.append(_kurtosis_table(subject, method["type_b"], [total], "Sources with other distributions"))
    extra = uncorrected(method["U"], math.hypot(method["U_A"], method["U_B"]))
    combined = [
        (notation("Standard uncertainty $u$"), subject.size(method["u"])),
        (notation(f"Expanded uncertainty $U$ = √($U_A$² + $U_B$²){extra}"), subject.size(method["U"])),
    ]
    return [*blocks, Facts(combined)]


_DETAILS: dict[str, Callable[[Subject, Data], list[Block]]] = {
    "kragten": _kragten,
    "second_order": _second_order,
    "kurtosis": _kurtosis,
    "eupl": _eupl,
}


def other_methods(subject: Subject) -> list[Section]:
    """Folded away, unless the method is the one reported. Why one does not apply is said in the comparison."""
    reported, gum = subject.output["reported"].get("method"), subject.method("gum")
    if gum and not gum["budget"]:
        return []
    return [
        Section(key, METHOD_NAMES[key], details(subject, method), folded=key != reported)
        for key, details in _DETAILS.items()
        if (method := subject.method(key))
    ]
