"""A report's pieces as text in a terminal."""

import io
import sys
from collections.abc import Iterable, Iterator

from rich.console import Console
from rich.text import Text as Styled

from labunc.core.printable import printable
from labunc.reports import blocks
from labunc.reports.blocks import Badge, Bar, Block, Chapter, Link, Text
from labunc.reports.standalone import CONTROLS
from labunc.reports.terminal_table import lay_out

_STYLES = {"info": "cyan", "success": "green", "warning": "yellow", "error": "red"}
_SIGNS = {"info": "•", "success": "✓", "warning": "!", "error": "×"}
_BAR_WIDTH = 8
_WIDTH_IN_A_FILE = 132


def styled(text: Text, style: str = "") -> Styled:
    """Nothing in the text is read as markup or as a terminal's control code."""
    line = Styled(style=style)
    for part in blocks.parts(text):
        match part:
            case Badge():
                line.append(part.text, _STYLES[part.level])
            case Link():
                line.append(part.text)
            case Bar():
                line.append("█" * round(_BAR_WIDTH * part.variance), "cyan")
            case _:
                line.append(CONTROLS.sub(" ", printable(part)).replace("\u00a0", " ").replace("\u2060", ""))
    return line


def show(chapters: Iterable[Chapter]) -> None:
    """Print on standard output. Where that cannot encode a sign, its code stands for it."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_IN_A_FILE)
    lines = []
    for chapter in chapters:
        if chapter.title:
            lines += [styled(chapter.title, "bold underline"), Styled()]
        for section in chapter.sections:
            if body := [line for block in section.blocks for line in _lines(block, console)]:
                lines += [styled(section.title, "bold cyan"), *body, Styled()]
    console.print(Styled("\n").join(lines[:-1]), soft_wrap=True)


def _lines(block: Block, console: Console) -> Iterator[Styled]:
    """Plots are left to pages and PDFs."""
    match block:
        case blocks.Statement():
            yield styled((block.text, "  ", block.decision) if block.decision else block.text, "bold")
            details = Styled(" · ", "dim").join(styled(line) for line in (block.description, *block.details) if line)
            yield from _wrapped(details, console)
        case blocks.Notice():
            tone = f"bold {_STYLES[block.level]}"
            title = styled((block.title, " "), tone) if block.title else Styled()
            yield from _wrapped(title + styled(block.text), console, Styled(f"{_SIGNS[block.level]} ", tone))
        case blocks.Paragraph():
            yield from _wrapped(styled(block.text, "dim" if block.aside else ""), console)
        case blocks.Facts():
            labels = [styled(label, "dim") for label, _ in block.items]
            width = max(label.cell_len for label in labels) + 2
            for label, (_, value) in zip(labels, block.items, strict=True):
                yield from _wrapped(styled(value), console, label + " " * (width - label.cell_len))
        case blocks.Table():
            yield from _table(block, console)
        case blocks.Steps():
            for step in block.steps:
                yield Styled("  ").join([styled(step.title, "bold"), styled(step.clause, "dim")])
                formula = (step.formula, " = ", step.expression) if step.expression else step.formula
                for line in filter(None, (formula, step.numbers, step.result)):
                    yield from _wrapped(styled(line), console, Styled("    "))
        case blocks.Beside():
            for inner in (*block.left, *block.right):
                yield from _lines(inner, console)


def _wrapped(text: Styled, console: Console, lead: Styled | None = None) -> Iterator[Styled]:
    """The first line follows the lead, and the others are indented as far."""
    lead = lead or Styled()
    for number, line in enumerate(text.wrap(console, max(console.width - lead.cell_len, 30), overflow="fold")):
        line.rstrip()
        yield Styled.assemble(" " * lead.cell_len if number else lead, line)


def _table(table: blocks.Table, console: Console) -> Iterator[Styled]:
    if table.caption:
        yield Styled()
        yield styled(table.caption, "bold")
    if table.note:
        yield from _wrapped(styled(table.note, "dim"), console)
    heads = [styled((column.head, f"\n{column.unit}" if column.unit else ""), "dim") for column in table.columns]
    rows, foot = ([[styled(cell) for cell in row] for row in part] for part in (table.rows, table.foot))
    yield from lay_out([column.kind for column in table.columns], heads, rows, foot, console)
