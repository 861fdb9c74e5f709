"""What reproduces a result."""

from labunc.reports.blocks import Code, Facts, Paragraph, Section, Text
from labunc.reports.content.outline import Outline
from labunc.reports.record import Record


def provenance(record: Record, outline: Outline) -> Section:
    runs = [run for subject in outline.subjects if (run := subject.method("monte_carlo"))]
    items: list[tuple[Text, Text]] = [("Seed", str(run["seed"])) for run in runs[:1]]
    items += [
        ("Software", ", ".join(f"{name} {version}" for name, version in record.versions.items())),
        ("SHA-256", Code(record.hash)),
    ]
    note = Paragraph("The same budget, seed and versions give the same figures, bit for bit.", aside=True)
    return Section("provenance", "Reproducing this result", [Facts(items), note], folded=True)
