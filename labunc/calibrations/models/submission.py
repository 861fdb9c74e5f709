"""What a calibration puts before its reviewer, and the evaluations behind it."""

from functools import cached_property

from django.db import models
from django.utils import timezone

from labunc.accounts.models import User
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.storage import read_content
from labunc.calibrations.models.calibration import Calibration
from labunc.core.frozen import Frozen
from labunc.evaluations.models import Evaluation


class Submission(models.Model):
    """The content of a certificate. It gets its hash when the last point is evaluated, and is frozen from then on."""

    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="submissions")
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)
    hash = models.CharField(max_length=64, blank=True, help_text="The SHA-256 of the text.")
    text = models.TextField()

    class Meta:
        ordering = ["-id"]
        constraints = [Frozen(name="submission_frozen", when="OLD.hash <> ''")]

    def __str__(self) -> str:
        return f"Submission of {self.calibration}"

    @cached_property
    def content(self) -> Content:
        """In today's format, whichever it was frozen in."""
        return read_content(self.text, lambda: self.calibration.procedure.scope)


class PointEvaluation(models.Model):
    """The full evaluation of one point's document. It serves for as long as the point gives that same document."""

    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="evaluations", db_index=False)
    key = models.CharField(max_length=64, help_text="The SHA-256 of labunc's version and the document.")
    output = models.CharField(max_length=200, blank=True, help_text="Its measurand; empty for a simple procedure's.")
    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="+")
    outcome = models.TextField(blank=True, help_text="What a certificate takes from the result, once there is one.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["calibration", "key"], name="point_evaluation_once")]

    def __str__(self) -> str:
        return f"{self.evaluation} for {self.calibration}"
