"""What is laid out here for a PDF, because WeasyPrint would do it slowly or wrongly."""

TEXT_WIDTHS = {"A4": 490.3, "Letter": 507.1}
"""In points, between the margins of print.css."""
