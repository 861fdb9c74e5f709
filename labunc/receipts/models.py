from django.db import models
from django.utils import timezone


class Receipt(models.Model):
    """A form that is being worked on, or that has changed a record. It holds nothing readable without that form."""

    id = models.CharField(primary_key=True, max_length=64, help_text="A hash of the form and all that it held.")
    form = models.CharField(max_length=64, db_index=True, help_text="A hash of the form, whatever it held.")
    last_entry = models.BigIntegerField(null=True, help_text="The last audit entry that it wrote, if it has saved.")
    answer = models.BinaryField(null=True, help_text="Encrypted, because it may show a token or a password link.")
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    in_backup = False

    def __str__(self) -> str:
        return self.id
