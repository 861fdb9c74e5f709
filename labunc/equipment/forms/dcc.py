"""A received DCC, and what a person says of its tables' columns."""

import re
from typing import Any

from django import forms

from labunc.core.hashing import sha256
from labunc.equipment.arrivals.choosing import Choice
from labunc.equipment.arrivals.filling import Filled, Offered, fill_from_dcc
from labunc.equipment.models import Standard, States
from labunc.exchange.dcc.received import Column
from labunc.exchange.limits import DCC_PDF_BYTES, DCC_TABLES, FILE_BYTES
from labunc.reports.numbers import Numbers

_SHOWN_ROWS = 4


class DccForm(forms.Form):
    """`own` is the DCC of one of the lab's certificates, which needs no upload."""

    file = forms.FileField(
        label="Fill in from a DCC",
        help_text=f"A Digital Calibration Certificate of version 3.0 to 3.3: its XML, up to {FILE_BYTES // 10**6} MB, "
        "or the PDF to which that is attached. Nothing is saved until you confirm it below.",
        widget=forms.FileInput({"accept": ".xml,.pdf", "hx-preserve": "true"}),
    )

    def __init__(self, data: Any = None, files: Any = None, own: bytes | None = None) -> None:
        super().__init__(data, files)
        self.own, self.file_hash = own, ""
        if own:
            del self.fields["file"]

    def filled(self, standard: Standard) -> Filled:
        """Raises Refused. Columns that were chosen for another file are of no account."""
        content = self.own or self.cleaned_data["file"].read(DCC_PDF_BYTES + 1)
        self.file_hash = sha256(content)
        tables = range(DCC_TABLES) if self.data.get("file_hash") == self.file_hash else ()
        choices = {table: self._choice(f"table-{table}") for table in tables if f"table-{table}-at" in self.data}
        return fill_from_dcc(content, standard, choices)

    def _choice(self, prefix: str) -> Choice:
        typed = (self.data.get(f"{prefix}-{name}", "") for name in ("at", "deviation", "U"))
        at, deviation, uncertainty = (int(text) if re.fullmatch("[0-9]{1,3}", text) else None for text in typed)
        states = self.data.get(f"{prefix}-states")
        return Choice(at, deviation, states if states in States.values else "", uncertainty)


class TableForm(forms.Form):
    """Shows one table of the DCC with the columns that are taken from it. `DccForm` reads the answers."""

    def __init__(self, number: int, offered: Offered, numbers: Numbers) -> None:
        super().__init__(prefix=f"table-{number}", initial=vars(offered.choice))
        self.offered, self.numbers = offered, numbers
        named = [(n, each.name or f"Column {n + 1}", each) for n, each in enumerate(offered.table.columns)]
        self.headings = [(name, column.unit) for _, name, column in named]
        columns = [(place, name) for place, name, column in named if not column.texts]
        uncertain = [(place, f"The U of {name}") for place, name, column in named if column.U]
        plain = [(place, f"The values of {name}") for place, name, column in named if not (column.U or column.texts)]
        questions: list[tuple[str, str, list[tuple[int | str, str]]]] = [
            ("at", "Indicated or nominal value", [("", "Leave this table out"), *columns]),
            ("deviation", "Figure", [("", "None"), *columns]),
            ("states", "That figure is", [("", "Choose…"), *States.choices]),
            ("U", "Expanded uncertainty", [("", "I will type it"), *uncertain, *plain]),
        ]
        for key, label, choices in questions:
            self.fields[key] = forms.ChoiceField(label=label, choices=choices, required=False)

    @property
    def first_rows(self) -> list[list[str]]:
        table = self.offered.table
        return [[self._cell(each, row) for each in table.columns] for row in range(min(len(table), _SHOWN_ROWS))]

    def _cell(self, column: Column, row: int) -> str:
        if column.texts:
            return column.texts[row]
        stated = [column.values[row], *column.U[row : row + 1]]
        return " ± ".join(self.numbers.text(f"{each:f}") for each in stated if each is not None)
