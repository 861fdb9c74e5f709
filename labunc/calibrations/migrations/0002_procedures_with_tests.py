import django.db.models.deletion
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    dependencies = [
        ("budgets", "0001_initial"),
        ("calibrations", "0001_initial"),
        ("equipment", "0002_range_bands"),
    ]

    operations = [
        migrations.AddField(
            model_name="calibration",
            name="parameters",
            field=models.JSONField(
                blank=True, default=dict, help_text="As typed, by name. The tolerance has its field."
            ),
        ),
        migrations.AddField(
            model_name="calibration",
            name="test_stages",
            field=models.JSONField(
                blank=True, default=dict, help_text="For a test, what holds in place of `stages`, or not_done."
            ),
        ),
        migrations.AddField(
            model_name="point",
            name="settings",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="point",
            name="standards",
            field=models.JSONField(
                blank=True, default=dict, help_text="For a role, the id of this row's own standard."
            ),
        ),
        migrations.AddField(
            model_name="point",
            name="test",
            field=models.CharField(default="main", max_length=200),
        ),
        migrations.AddField(
            model_name="pointevaluation",
            name="output",
            field=models.CharField(
                blank=True, help_text="Its measurand; empty for a simple procedure's.", max_length=200
            ),
        ),
        migrations.AddField(
            model_name="procedure",
            name="document_text",
            field=models.TextField(blank=True, help_text="The procedure document as JSON; empty for a simple one."),
        ),
        migrations.AddField(
            model_name="scopeline",
            name="when",
            field=models.JSONField(
                blank=True,
                default=dict,
                help_text="A band of a set column in which the line holds, such as frequency: 45 Hz to 10 kHz.",
                verbose_name="only when",
            ),
        ),
        migrations.AddField(
            model_name="usedstandard",
            name="in_rows",
            field=models.BooleanField(default=False, help_text="Whether it is here because single rows name it."),
        ),
        migrations.AddField(
            model_name="usedstandard",
            name="role",
            field=models.CharField(blank=True, help_text="Its role in a procedure document.", max_length=200),
        ),
        migrations.AlterField(
            model_name="procedure",
            name="revision",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="procedures",
                to="budgets.revision",
            ),
        ),
        migrations.AlterField(
            model_name="usedstandard",
            name="in_place_of",
            field=models.ForeignKey(
                help_text="The standard that the procedure names, which may be this one. "
                "None for one that is only listed.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="equipment.standard",
            ),
        ),
        migrations.CreateModel(
            name="ProcedureStandard",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("role", models.CharField(max_length=200)),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="standards",
                        to="calibrations.procedure",
                    ),
                ),
                (
                    "standard",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="equipment.standard"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("procedure", "role"), name="procedure_role_once"),
                    labunc.core.frozen.Frozen(mutable=(), name="procedure_standard_frozen", when="TRUE"),
                ],
            },
        ),
    ]
