"""Whether a test is reported as found, as left, as both, or was not done."""

from typing import Any

from django import forms
from django.http import QueryDict

from labunc.calibrations.common.labels import REPORTED
from labunc.calibrations.models import Calibration, Stages
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.procedures.documents import design_of
from labunc.core.stale import RecordForm


class StagesForm(RecordForm):
    """Each choice is a button. A procedure's only test cannot be left out, and its stages are the calibration's."""

    def __init__(self, data: QueryDict | None, calibration: Calibration, test: str) -> None:
        super().__init__(data)
        tests = design_of(calibration.procedure).tests
        self.test, self.is_alone = test, len(tests) == 1
        self.choices = {key: label for key, label in REPORTED.items() if key != NOT_DONE or not self.is_alone}
        self.chosen = calibration.test_stages.get(test, calibration.stages)
        if not tests[test].needs_readings:
            # Its stage follows from the tests that it uses.
            self.choices = {
                Stages.AS_FOUND if self.chosen == NOT_DONE else self.chosen: "Reported",
                NOT_DONE: "Not done",
            }
        self.fields["stages"] = forms.ChoiceField(
            label="What is reported", choices=list(self.choices.items()), initial=self.chosen, required=False
        )

    def values(self) -> dict[str, Any]:
        """Returns the details to change, which are none if the present choice was made again."""
        chosen = self.cleaned_data["stages"]
        if chosen in ("", self.chosen):
            return {}
        return {"stages": chosen, "test_stages": {}} if self.is_alone else {"test_stages": {self.test: chosen}}
