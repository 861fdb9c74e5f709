"""The budget itself: the settings of its document, and the state of its editing."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

UNTITLED = "Untitled budget"


class Budget(models.Model):
    """Numbers are held as typed, so their columns are text. An empty column is a key that the document leaves out."""

    format = models.TextField(blank=True)
    title = models.TextField(blank=True)
    description = models.TextField(blank=True)
    units = models.TextField(blank=True)
    range_formula_over = models.TextField(blank=True)
    coverage_p = models.TextField(blank=True)
    coverage_k = models.TextField(blank=True)
    coverage_method = models.TextField(blank=True)
    coverage_dof = models.TextField(blank=True)
    type_a = models.TextField(blank=True)
    methods = models.JSONField(null=True, blank=True)
    monte_carlo_trials = models.TextField(blank=True)
    monte_carlo_digits = models.TextField(blank=True)
    monte_carlo_seed = models.TextField(blank=True)
    monte_carlo_generator = models.TextField(blank=True)
    monte_carlo_budget = models.BooleanField(null=True, blank=True)
    monte_carlo_paired = models.TextField(blank=True)
    report_method = models.TextField(blank=True)
    report_digits = models.TextField(blank=True)
    report_rounding = models.TextField(blank=True)
    report_interval = models.TextField(blank=True)

    version = models.PositiveIntegerField(default=1, help_text="Goes up with every change.")
    archived = models.BooleanField(default=False)
    search_text = models.TextField(blank=True, help_text="The words that find this budget, case-folded.")
    last_edit = models.TextField(blank=True, help_text="The one field that the last save changed, if it was only one.")
    last_sender = models.TextField(blank=True, default="", help_text="The editor page that made the last change.")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-changed_at", "-id"]
        indexes = [models.Index(fields=["archived", "-changed_at", "-id"], name="budget_list")]
        constraints = [models.CheckConstraint(condition=models.Q(version__gte=1), name="budget_version_from_one")]

    def __str__(self) -> str:
        return self.title.strip() or UNTITLED

    def get_absolute_url(self) -> str:
        return reverse("budgets:detail", args=[self.pk])

    @property
    def can_undo(self) -> bool:
        return self.steps.filter(redo=False).exists()

    @property
    def can_redo(self) -> bool:
        return self.steps.filter(redo=True).exists()


class UndoStep(models.Model):
    """A draft to go back to. A budget has two stacks of them, each with its newest row on top."""

    budget = models.ForeignKey(Budget, models.CASCADE, related_name="steps")
    redo = models.BooleanField()
    draft_text = models.TextField()

    def __str__(self) -> str:
        return f"{'Redo' if self.redo else 'Undo'} step of budget {self.budget_id}"
