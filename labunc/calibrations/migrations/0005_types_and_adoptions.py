import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calibrations", "0004_own_standards"),
    ]

    operations = [
        migrations.AddField(
            model_name="calibration",
            name="from_type",
            field=models.JSONField(
                blank=True, default=dict, help_text="A copy of the instrument type that it started from."
            ),
        ),
        migrations.CreateModel(
            name="Adoption",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("entry", models.CharField(help_text="Its name in the library.", max_length=100)),
                ("document_text", models.TextField(help_text="The entry's own document as JSON, as it was then.")),
                ("fingerprint", models.CharField(help_text="That of the entry as it was then.", max_length=64)),
                (
                    "noted",
                    models.CharField(
                        blank=True,
                        help_text="The fingerprint of a later edition that the lab chose not to take.",
                        max_length=64,
                    ),
                ),
                ("adopted_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "draft",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="adoption",
                        to="calibrations.proceduredraft",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="InstrumentType",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("manufacturer", models.CharField(blank=True, help_text="Empty for a generic type.", max_length=200)),
                ("model", models.CharField(max_length=200)),
                (
                    "description",
                    models.CharField(help_text="What it is, such as “Digital pressure gauge”.", max_length=200),
                ),
                ("parameters", models.JSONField(blank=True, default=dict, help_text="As typed, by name.")),
                (
                    "rows",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text="For a test, the set columns of each row. Any other has the procedure's rows.",
                    ),
                ),
                (
                    "left_out",
                    models.JSONField(blank=True, default=list, help_text="The optional tests that it does not have."),
                ),
                (
                    "specification",
                    models.CharField(
                        blank=True,
                        help_text="Such as the data sheet, with its edition.",
                        max_length=300,
                        verbose_name="the tolerances come from",
                    ),
                ),
                ("search_text", models.TextField(blank=True, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, editable=False)),
                (
                    "procedure",
                    models.ForeignKey(
                        help_text="The version that it was written for. It serves every later version too.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="calibrations.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["search_text", "id"],
            },
        ),
        migrations.AddField(
            model_name="item",
            name="instrument_type",
            field=models.ForeignKey(
                blank=True,
                help_text="It gives the parameters and points, and the make and model if those are left empty.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="items",
                to="calibrations.instrumenttype",
            ),
        ),
    ]
