from django import forms

from labunc.webhooks.models import Webhook
from labunc.work.events import Event


class WebhookForm(forms.ModelForm[Webhook]):
    events = forms.MultipleChoiceField(
        label="Send a message when",
        choices=Event.choices,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one event."},
    )

    class Meta:
        model = Webhook
        fields = ["name", "url", "events", "is_active"]
