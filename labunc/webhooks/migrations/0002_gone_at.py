import json
from typing import Any

from django.db import migrations, models


def mark_gone(apps: Any, _: Any) -> None:
    """Mark the webhooks that a 410 switched off: the audit entry that last switched them off names no person."""
    entries = apps.get_model("audit", "Entry").objects.filter(object_type="webhooks.webhook", action="changed")
    for webhook in apps.get_model("webhooks", "Webhook").objects.filter(is_active=False):
        history = entries.filter(object_id=str(webhook.pk)).order_by("-id")
        last = next((entry for entry in history if json.loads(entry.text)["before"].get("is_active")), None)
        if last and last.actor_id is None:
            webhook.gone_at = last.time
            webhook.save(update_fields=["gone_at"])


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial"), ("webhooks", "0001_initial")]

    operations = [
        migrations.AddField(
            model_name="webhook",
            name="gone_at",
            field=models.DateTimeField(
                blank=True,
                help_text="When the answer 410 switched it off, until an administrator has seen to it.",
                null=True,
            ),
        ),
        migrations.RunPython(mark_gone, migrations.RunPython.noop),
    ]
