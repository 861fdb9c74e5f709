"""Carry what a sheet holds and its draft cannot, such as a column that sets nothing yet, over to a new sheet."""

from difflib import SequenceMatcher
from functools import partial

from labunc.core.hashing import as_text
from labunc.editor.sheet.rows import Kind, Row, Sheet
from labunc.editor.sheet.writing import write


def carry_over(old: Sheet, new: Sheet, *, keep_rows: bool) -> None:
    """`new` was loaded like `old`. With `keep_rows`, rows that are still empty stay, and so does a point that
    somebody else has removed if it holds such a value."""
    unstored = write(old).unstored
    points = _same_points(old, new) if unstored else {}
    if keep_rows:
        for row in filter(partial(_is_empty, old), old.rows.values()):
            _put_back(row, new)
    for row, key in unstored:
        if row.kind is Kind.POINT:
            if keep_rows and row not in points:
                points[row] = new.add(Kind.POINT)
            if row in points:
                _put_back(old.rows[key], new)
                points[row][key] = row[key]
        elif row.id in new.rows:
            new.rows[row.id][key] = row[key]
        elif _is_empty(old, row):
            _put_back(row, new)


def _is_empty(sheet: Sheet, row: Row) -> bool:
    """Whether it is an equation without text, or a column without values."""
    if row.kind is Kind.COLUMN:
        return not any(point[row.id].strip() for point in sheet.all(Kind.POINT))
    return row.kind is Kind.EQUATION and not row["text"].strip()


def _put_back(row: Row, sheet: Sheet) -> None:
    if row.id in sheet.rows:
        return
    # A draft without equations is loaded with an empty one, which gives way.
    if row.kind is Kind.EQUATION and not (first := sheet.all(Kind.EQUATION)[0]).filled:
        sheet.remove(first)
    sheet.add(row.kind, row.values, id=row.id)


def _same_points(old: Sheet, new: Sheet) -> dict[Row, Row]:
    """Pair the points by what they set, so that a value stays with its point when another is added or removed."""
    before, after = ([as_text(point) for point in write(sheet).draft["points"]] for sheet in (old, new))
    old_rows, new_rows = old.all(Kind.POINT), new.all(Kind.POINT)
    pairs: dict[Row, Row] = {}
    for _, old_from, old_to, new_from, new_to in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        pairs |= zip(old_rows[old_from:old_to], new_rows[new_from:new_to], strict=False)
    return pairs
