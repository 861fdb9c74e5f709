"""An instrument type as its page shows it, with what each specification comes to."""

from dataclasses import dataclass

from engine.public.procedures import Understood, procedure_for, specifications
from engine.public.typed import decimal_text
from labunc.accounts.models import Lab
from labunc.calibrations.common.parameters import with_unit
from labunc.calibrations.content.printing import tolerance_text
from labunc.calibrations.models import InstrumentType
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.types.vetting import record_of
from labunc.reports.numbers import Numbers

_DIGITS = 8


@dataclass(frozen=True)
class ShownRow:
    typed: list[str]
    # Under each of the test's `understood` headings: what it comes to, and how. None where this row has none.
    understood: list[tuple[str, Understood] | None]


@dataclass(frozen=True)
class ShownTest:
    title: str
    is_own: bool
    typed: list[str]
    understood: list[str]
    rows: list[ShownRow]


def shown_parameters(instrument_type: InstrumentType) -> list[tuple[str, str]]:
    """Returns the label and the text of each parameter that the type gives."""
    design = design_of(instrument_type.procedure)
    parameters = design.parameters | procedure_for(design, record_of(instrument_type, design)).parameters
    given = instrument_type.parameters
    return [(with_unit(name, each), given[name]) for name, each in parameters.items() if name in given]


def shown_tests(instrument_type: InstrumentType) -> list[ShownTest]:
    """Returns each test that has rows, be they the type's own or those that the procedure plans for it."""
    design, numbers = design_of(instrument_type.procedure), Numbers(Lab.current().decimal_mark)
    record = record_of(instrument_type, design)
    tests, found = procedure_for(design, record).tests, []
    for name, read in specifications(design, record).items():
        if not read:
            continue
        test, settings = tests[name], [row.settings for row in record.as_found[name]]
        columns = [key for key in test.columns if any(row.get(key) for row in settings)]
        labels = list(dict.fromkeys(each.label for row in read for each in row))
        by_label = [{each.label: (_amount(each, numbers), each) for each in row} for row in read]
        rows = [
            ShownRow([row.get(key, "") for key in columns], [own.get(label) for label in labels])
            for row, own in zip(settings, by_label, strict=True)
        ]
        headings = [with_unit(key, test.columns[key]) for key in columns]
        found.append(ShownTest(test.title or name, name in instrument_type.rows, headings, labels, rows))
    return found


def _amount(understood: Understood, numbers: Numbers) -> str:
    first, *others = (None if each is None else decimal_text(each, _DIGITS) for each in understood.numbers)
    text = tolerance_text(first, others[0], numbers) if others else numbers.text(str(first))
    return f"{text} {understood.unit}".strip()
