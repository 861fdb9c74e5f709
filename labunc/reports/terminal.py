"""A report's pieces as text in a terminal."""

import io
import sys
from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table as Grid
from rich.text import Text as Styled

from labunc.reports import blocks
from labunc.reports.blocks import Badge, Bar, Block, Chapter, Link, Text
from labunc.reports.numbers import fraction_of
from labunc.reports.standalone import CONTROLS

_STYLES = {"info": "cyan", "success": "green", "warning": "yellow", "error": "red"}
_BAR_WIDTH = 10
_WIDTH_IN_A_FILE = 120
_UNLIMITED = 10_000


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
                line.append(CONTROLS.sub(" ", part).replace("\u00a0", " "))
    return line


def show(chapters: Iterable[Chapter]) -> None:
    """Print on standard output. Where that cannot encode a sign, its code stands for it."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_IN_A_FILE)
    for chapter in chapters:
        if chapter.title:
            console.print(styled(chapter.title, "bold underline"))
            console.print()
        for section in chapter.sections:
            pieces = [piece for block in section.blocks for piece in _pieces(block)]
            if pieces and section.title:
                console.print(styled(section.title, "bold cyan"))
            for piece in pieces:
                _print_whole(piece, console)
            if pieces:
                console.print()


def _print_whole(piece: RenderableType, console: Console) -> None:
    """A table too wide for the terminal runs past its edge: a figure is never cut short."""
    if isinstance(piece, Grid) and piece.box:
        unlimited = console.options.update_width(_UNLIMITED)
        piece.width = console.measure(piece, options=unlimited).maximum
    console.print(piece, crop=False)


def _pieces(block: Block) -> Iterator[RenderableType]:
    match block:
        case blocks.Statement():
            yield styled((block.text, "  ", block.decision) if block.decision else block.text, "bold")
            yield Styled("; ", "dim").join(styled(line) for line in (block.description, *block.details) if line)
        case blocks.Notice():
            yield Styled(" ").join([styled(block.title, f"bold {_STYLES[block.level]}"), styled(block.text)])
        case blocks.Paragraph():
            yield styled(block.text, "dim" if block.aside else "")
        case blocks.Facts():
            yield _facts(block.items)
        case blocks.Equations():
            yield from (styled(f"  {text}") for text in block.texts)
        case blocks.Table():
            if block.caption:
                yield styled(block.caption, "bold")
            if block.note:
                yield styled(block.note, "dim")
            yield _table(block)
        case blocks.Steps():
            for step in block.steps:
                yield Styled("  ").join([styled(step.title, "bold"), styled(step.clause, "dim")])
                lines = (step.formula, step.expression, step.numbers, step.result)
                yield from (styled(("    ", line)) for line in lines if line)
        case blocks.Beside():
            for inner in (*block.left, *block.right):
                yield from _pieces(inner)


def _facts(items: Sequence[tuple[Text, Text]]) -> Grid:
    grid = Grid.grid(padding=(0, 2))
    grid.add_column(style="dim", overflow="fold")
    grid.add_column(overflow="fold")
    for label, value in items:
        grid.add_row(styled(label), styled(value))
    return grid


def _table(table: blocks.Table) -> Grid:
    grid = Grid(box=box.HORIZONTALS, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0), header_style="dim")
    width = len(table.columns)
    named = next((index for index, column in enumerate(table.columns) if column.kind == "name"), 0)
    rows = [[styled(cell) for cell in row] for row in table.rows]
    for label, *figures in table.foot:
        lead = [label if index == named else "" for index in range(width - len(figures))]
        rows.append([styled(cell) for cell in (*lead, *figures)])
    for index, column in enumerate(table.columns):
        head = styled((column.head, f"\n{column.unit}" if column.unit else ""))
        if column.kind == "num":
            _line_up([row[index] for row in rows])
            grid.add_column(head, justify="right", no_wrap=True)
        else:
            grid.add_column(head, max_width=48, overflow="fold")
    for number, row in enumerate(rows, 1):
        grid.add_row(*row, end_section=number == len(table.rows))
    return grid


def _line_up(figures: list[Styled]) -> None:
    """Rich trims ordinary spaces from the right of a right-aligned cell, so every cell is made equally wide."""
    tails = [len(fraction_of(figure.plain)) for figure in figures]
    heads = [len(figure) - tail for figure, tail in zip(figures, tails, strict=True)]
    widest = max(heads, default=0)
    for figure, head in zip(figures, heads, strict=True):
        figure.pad_left(widest - head)
        figure.justify = "left"
