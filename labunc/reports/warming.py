"""Spares the first result page and the first PDF the loading of libraries and fonts."""

from importlib import import_module

from labunc.reports.equations import typeset
from labunc.reports.numbers import Numbers


def warm_up() -> None:
    """Safe before a fork: Pango, which may start threads, is loaded but not used."""
    from labunc.reports.plots.canvas import canvas

    for module in ("pages", "pdf", "plots.drawing", "paper.tables"):
        import_module(f"labunc.reports.{module}")
    typeset("y = x", Numbers(), on_paper=True)
    with canvas(Numbers()) as sheet:
        sheet.axes()
        sheet.svg("")
