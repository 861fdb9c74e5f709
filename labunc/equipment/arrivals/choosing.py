"""Which columns of a received table are a range's values, figures and U. What is not certain is asked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from engine.public.typed import is_relative
from labunc.equipment.models import States
from labunc.exchange.dcc.columns import in_unit
from labunc.exchange.dcc.received import Column, Note, Table
from labunc.exchange.dcc.units import are_alike, converted, last_digit
from labunc.exchange.errors import quoted

_SIGN = (
    "If it is the true value less the nominal or indicated one, as a weight's deviation is, it is a correction. If it "
    "is the other way round, it is an error."
)

_PIECES = "For weights or blocks, also choose “Only the points exist”."


@dataclass(frozen=True)
class Choice:
    """Columns are given by their place in the table. Without `at`, the table is left out.

    `U` names the column whose uncertainty counts, or whose values are U if it has none. Empty `states` is still open.
    """

    at: int | None = None
    deviation: int | None = None
    states: str = ""
    U: int | None = None


def with_indications(table: Table) -> Table:
    """Returns the table with the indications that follow from its reference values and errors, if it lists none."""
    references = table.having("reference")
    if len(references) != 1 or len(table.having("indication", "measured")) == 1:
        return table
    reference, added = table.columns[references[0]], []
    for stated in (table.columns[place] for place in table.having("error", "correction")):
        if are_alike(stated.unit, reference.unit):
            sign = 1 if stated.role == "error" else -1
            steps = in_unit(stated.values, stated.unit, reference.unit, is_difference=True)
            pairs = zip(reference.values, steps, strict=True)
            values = [None if a is None or b is None else a + sign * b for a, b in pairs]
            name = f"{reference.name} {'+' if sign > 0 else '−'} {stated.name}"
            added.append(Column(name, "indication", reference.unit, values))
    others = [replace(each, role="") if each.role in ("indication", "measured") else each for each in table.columns]
    return replace(table, columns=[*others, *added]) if added else table


def suggest(table: Table) -> tuple[Choice, list[Note]]:
    """Returns the choice that the certificate's own marks on its columns lead to, and what they leave open."""
    nominal, reference = table.having("nominal"), table.having("reference")
    indication, measured = table.having("indication"), table.having("measured")
    stated = table.having("error", "correction")
    if reference and not table.of_pieces:
        indication, measured = indication + measured, []
    elif table.of_pieces and not reference and not indication:
        reference, measured = measured, []
    at = indication or nominal or reference or measured
    if not at or not (stated or (at is not reference and reference) or (at is not measured and measured)):
        return Choice(), [Note("The DCC does not mark any errors, corrections or reference values here.")]
    if any(len(each) > 1 for each in (at, stated, reference)):
        return Choice(), [_question("It has several columns of one kind. Choose those that count.")]
    columns = table.columns
    true = reference[0] if reference and at is not reference else None
    if stated:
        return _with_deviations(table, at[0], stated[0], true, is_indicated=bool(indication or reference))
    figure = measured[0] if true is None else true
    if not are_alike(columns[figure].unit, columns[at[0]].unit):
        kinds = f"{quoted(columns[at[0]].name)} and {quoted(columns[figure].name)} are different quantities"
        advice = "Use them as a curve in a budget. For U alone, choose a value and “Nothing to apply”."
        return Choice(), [_question(f"{kinds}, so it gives no correction. {advice}")]
    uncertain = [place for place in (at[0], figure) if columns[place].U]
    choice = Choice(at[0], figure, States.VALUE, uncertain[0] if len(uncertain) == 1 else None)
    notes = [_question("Two columns have an uncertainty. Choose that of the result.")] if len(uncertain) > 1 else []
    if true is None:
        text = (
            f"It does not say what {quoted(columns[figure].name)} is. For a weight, a block or a source it is the "
            "reference value. For an instrument that indicates, it is the value, and the nominal one is the reference."
        )
        return replace(choice, states=""), [*notes, _question(f"{text} {_PIECES}")]
    return choice, notes


def _with_deviations(
    table: Table, at: int, stated: int, true: int | None, *, is_indicated: bool
) -> tuple[Choice, list[Note]]:
    """Returns the choice for a table with errors or corrections, whose sign is held against its other columns."""
    values, figures = table.columns[at], table.columns[stated]
    reference = None if true is None else table.columns[true]
    uncertain = [place for place, column in enumerate(table.columns) if column.U and column.role]
    with_U = stated if figures.U else uncertain[0] if len(uncertain) == 1 and uncertain != [true] else None
    choice, name = Choice(at, stated, figures.role, with_U), quoted(figures.name)
    if not are_alike(figures.unit, values.unit):
        if not is_relative(values.unit, figures.unit):
            return Choice(), [_question(f"{name} and {quoted(values.name)} are different quantities.")]
        if reference and are_alike(reference.unit, values.unit):
            note = Note(f"{name} is relative, so the reference values are taken in its place, with its U.")
            return replace(choice, deviation=true, states=States.VALUE), [note]
    elif reference and are_alike(reference.unit, values.unit):
        found = _stated_as(values, reference, figures)
        if figures.role in found:
            return choice, []
        if table.of_pieces and found == [States.CORRECTION]:
            return replace(choice, states=States.CORRECTION), [_as_understood(figures, reference)]
        if found:
            text = f"{name} is marked as {figures.role}s, but its figures have the sign of {found[0]}s. {_SIGN}"
        else:
            text = f"{name} is not the difference of {quoted(values.name)} and {quoted(reference.name)}. {_SIGN}"
        return replace(choice, states=""), [_question(text)]
    elif table.of_pieces and not is_indicated:
        for other in (each for each in table.columns if each not in (values, figures)):
            if are_alike(other.unit, values.unit) and _stated_as(values, other, figures) == [States.CORRECTION]:
                return replace(choice, states=States.CORRECTION), [_as_understood(figures, other)]
    if is_indicated or figures.role == "correction":
        return choice, []
    return replace(choice, states=""), [_question(f"Nothing shows which way {name} is meant. {_SIGN} {_PIECES}")]


def _stated_as(values: Column, reference: Column, figures: Column) -> Sequence[str]:
    """Returns which of error and correction the figures can be, as far as the three columns' digits go."""

    def size(number: Decimal, column: Column) -> Decimal:
        return converted(number, column.unit, values.unit, is_difference=True)

    possible: list[str] = [States.ERROR.value, States.CORRECTION.value]
    rows = list(zip(values.values, reference.values, figures.values, strict=True))
    complete = [(a, b, c) for a, b, c in rows if a is not None and b is not None and c is not None]
    for value, true, figure in complete:
        step, others = size(last_digit(figure), figures), [(true, reference), (value, values)]
        # A nominal value is exact. A whole number beside finer figures is taken to be, or it would hide any sign.
        steps = [(last_digit(each), size(last_digit(each), of)) for each, of in others if of.role != "nominal"]
        rounded = [step, *(other for digit, other in steps if digit < 1 or other <= step)]
        error, slack = value - converted(true, reference.unit, values.unit), sum(rounded) * Decimal("0.51")
        signs = {States.ERROR.value: 1, States.CORRECTION.value: -1}
        possible = [kind for kind in possible if abs(signs[kind] * size(figure, figures) - error) <= slack]
    return possible if complete else []


def _as_understood(deviations: Column, true: Column) -> Note:
    return Note(f"{quoted(deviations.name)} is {quoted(true.name)} less the nominal value, so it is a correction.")


def _question(text: str) -> Note:
    return Note(text, is_question=True)
