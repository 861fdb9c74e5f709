"""A budget as a workbook whose GUM and Kragten sheets are live formulas."""

from labunc.exchange.workbook.book import workbook

__all__ = ["workbook"]
