from typing import Any

from django.db import models

from engine.public.standards import scope


class CmcForm(models.TextChoices):
    CONSTANT = "constant", "A constant"
    RANGE = "range", "A range, linear from end to end"
    FORMULA = "formula", "A formula"


class ScopeLine(models.Model):
    """One line of the scope of accreditation (ILAC P14, 4.1). Numbers are kept as typed."""

    quantity = models.CharField(
        max_length=200,
        db_index=True,
        help_text="Such as “DC voltage, meters”. A procedure takes its CMC from all lines of one quantity.",
    )
    unit = models.CharField(max_length=50, blank=True, help_text="Of the range, and of a CMC that names none.")
    low = models.CharField("from", max_length=50)
    high = models.CharField("to", max_length=50)
    form = models.CharField("the CMC is", max_length=10, choices=CmcForm.choices, default=CmcForm.CONSTANT)
    cmc = models.CharField(
        "CMC",
        max_length=200,
        help_text="A size such as 0.5 mV or 0.02 %; for a range, its value at the lower end. "
        "A formula is 2 µV + 15 µV/V of reading, or an expression in x such as hypot(0.05, 0.0005*x).",
    )
    cmc_high = models.CharField("CMC at the upper end", max_length=200, blank=True, help_text="Only for a range.")
    remarks = models.CharField(max_length=300, blank=True, help_text="The method, or the kind of instrument.")

    when = models.JSONField(
        "only when",
        default=dict,
        blank=True,
        help_text="A band of a set column in which the line holds, such as frequency: 45 Hz to 10 kHz.",
    )

    typed_numbers = ("low", "high", "cmc", "cmc_high", "when")

    class Meta:
        ordering = ["quantity", "id"]
        constraints = [models.CheckConstraint(condition=models.Q(form__in=CmcForm.values), name="scope_line_form")]

    def __str__(self) -> str:
        return str(self.figures)

    @property
    def figures(self) -> scope.ScopeLine:
        """The line as the engine takes it."""
        form: Any = self.form
        return scope.ScopeLine(self.quantity, self.unit, self.low, self.high, self.cmc, form, self.cmc_high, self.when)
