"""The lists and mappings of a budget document, a row an entry. Lists of numbers are JSON arrays of text as typed."""

from django.db import models

from labunc.budgets.models.budget import Budget

NAME_LENGTH = 200


class ListedPart(models.Model):
    """An entry of a list."""

    budget = models.ForeignKey(Budget, models.CASCADE, db_index=False)
    position = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["budget", "position"], name="%(class)s_position_once")]

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} {self.position + 1}"


class NamedPart(models.Model):
    """An entry of a mapping, whose order is kept."""

    budget = models.ForeignKey(Budget, models.CASCADE, db_index=False)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    position = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["budget", "name"], name="%(class)s_name_once")]

    def __str__(self) -> str:
        return self.name


class Equation(ListedPart):
    text = models.TextField(blank=True)


class Measurand(NamedPart):
    unit = models.TextField(blank=True)
    description = models.TextField(blank=True)
    uncorrected = models.TextField(blank=True)
    tolerance_lower = models.TextField(blank=True)
    tolerance_upper = models.TextField(blank=True)
    tolerance_rule = models.TextField(blank=True)
    tolerance_r = models.TextField(blank=True)
    cmc = models.TextField(blank=True)


class Intermediate(NamedPart):
    unit = models.TextField(blank=True)
    description = models.TextField(blank=True)
    temperature = models.TextField(blank=True)


class InputQuantity(NamedPart):
    value = models.TextField(blank=True)
    unit = models.TextField(blank=True)
    description = models.TextField(blank=True)
    temperature = models.TextField(blank=True)
    from_budget_revision = models.ForeignKey(
        "budgets.Revision", models.PROTECT, null=True, blank=True, related_name="linked_inputs"
    )
    from_budget_output = models.TextField(blank=True)


class Source(models.Model):
    """One source of any kind. A key with no column of its own, such as a new kind may bring, goes in `other`."""

    input = models.ForeignKey(InputQuantity, models.CASCADE, related_name="sources", db_index=False)
    position = models.PositiveIntegerField()
    name = models.TextField(blank=True)
    kind = models.TextField(blank=True)
    standard = models.PositiveBigIntegerField(null=True, blank=True, db_index=True)
    range = models.TextField(blank=True)
    at = models.TextField(blank=True)
    values = models.JSONField(null=True, blank=True)
    groups = models.JSONField(null=True, blank=True)
    biases = models.JSONField(null=True, blank=True)
    bias = models.TextField(blank=True)
    u = models.TextField(blank=True)
    expanded_uncertainty = models.TextField(blank=True)
    k = models.TextField(blank=True)
    p = models.TextField(blank=True)
    shape = models.TextField(blank=True)
    s = models.TextField(blank=True)
    curve = models.TextField(blank=True)
    n = models.TextField(blank=True)
    half_width = models.TextField(blank=True)
    min = models.TextField(blank=True)
    max = models.TextField(blank=True)
    step = models.TextField(blank=True)
    beta = models.TextField(blank=True)
    d = models.TextField(blank=True)
    scale = models.TextField(blank=True)
    replicates = models.TextField(blank=True)
    u_ref = models.TextField(blank=True)
    dof = models.TextField(blank=True)
    type = models.TextField(blank=True)
    correction = models.TextField(blank=True)
    unit = models.TextField(blank=True)
    sensitivity = models.TextField(blank=True)
    sensitivity_curve = models.TextField(blank=True)
    sensitivity_at = models.TextField(blank=True)
    note = models.TextField(blank=True)
    other = models.JSONField(null=True, blank=True)

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["input", "position"], name="source_position_once"),
            models.CheckConstraint(
                condition=models.Q(sensitivity="") | models.Q(sensitivity_curve="", sensitivity_at=""),
                name="source_sensitivity_stated_or_measured",
            ),
        ]

    def __str__(self) -> str:
        return self.name


class Correlation(ListedPart):
    first = models.TextField(blank=True)
    second = models.TextField(blank=True)
    r = models.TextField(blank=True)


class PairedGroup(ListedPart):
    inputs = models.JSONField()


class Curve(NamedPart):
    x = models.JSONField(null=True, blank=True)
    y = models.JSONField(null=True, blank=True)
    degree = models.TextField(blank=True)
    through_origin = models.BooleanField(null=True, blank=True)
    x_unit = models.TextField(blank=True)
    y_unit = models.TextField(blank=True)
    u_x = models.JSONField(null=True, blank=True)
    u_y = models.JSONField(null=True, blank=True)


class StartingValue(NamedPart):
    value = models.TextField(blank=True)


class Point(ListedPart):
    settings = models.JSONField(help_text="Pairs of a target and what the point sets it to, as an array keeps order.")
