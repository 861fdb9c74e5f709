from django import forms
from django.http import QueryDict

from labunc.audit.services import snapshot
from labunc.core.forms import model_fields
from labunc.core.stale import RecordForm
from labunc.webhooks.models import Webhook
from labunc.work.events import Event


class WebhookForm(RecordForm):
    def __init__(self, data: QueryDict | None, webhook: Webhook | None) -> None:
        super().__init__(data)
        self.fields |= model_fields(Webhook, ["name", "url", "events", "is_active"])
        self.fields["events"] = forms.MultipleChoiceField(
            label="Send a message when",
            choices=Event.choices,
            widget=forms.CheckboxSelectMultiple,
            error_messages={"required": "Choose at least one event."},
        )
        self.initial = snapshot(webhook, self.fields) if webhook else {"events": Event.values}
