import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("evaluations", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Budget",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("format", models.TextField(blank=True)),
                ("title", models.TextField(blank=True)),
                ("description", models.TextField(blank=True)),
                ("units", models.TextField(blank=True)),
                ("range_formula_over", models.TextField(blank=True)),
                ("coverage_p", models.TextField(blank=True)),
                ("coverage_k", models.TextField(blank=True)),
                ("coverage_method", models.TextField(blank=True)),
                ("coverage_dof", models.TextField(blank=True)),
                ("type_a", models.TextField(blank=True)),
                ("methods", models.JSONField(blank=True, null=True)),
                ("monte_carlo_trials", models.TextField(blank=True)),
                ("monte_carlo_digits", models.TextField(blank=True)),
                ("monte_carlo_seed", models.TextField(blank=True)),
                ("monte_carlo_generator", models.TextField(blank=True)),
                ("monte_carlo_budget", models.BooleanField(blank=True, null=True)),
                ("monte_carlo_paired", models.TextField(blank=True)),
                ("report_method", models.TextField(blank=True)),
                ("report_digits", models.TextField(blank=True)),
                ("report_rounding", models.TextField(blank=True)),
                ("report_interval", models.TextField(blank=True)),
                ("version", models.PositiveIntegerField(default=1, help_text="Goes up with every change.")),
                ("archived", models.BooleanField(default=False)),
                (
                    "search_text",
                    models.TextField(blank=True, help_text="The words that find this budget, case-folded."),
                ),
                (
                    "last_edit",
                    models.TextField(
                        blank=True, help_text="The one field that the last save changed, if it was only one."
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("changed_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "changed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-changed_at", "-id"],
                "indexes": [models.Index(fields=["archived", "-changed_at", "-id"], name="budget_list")],
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("version__gte", 1)), name="budget_version_from_one")
                ],
            },
        ),
        migrations.CreateModel(
            name="Correlation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("first", models.TextField(blank=True)),
                ("second", models.TextField(blank=True)),
                ("r", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("budget", "position"), name="correlation_position_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Curve",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("position", models.PositiveIntegerField()),
                ("x", models.JSONField(blank=True, null=True)),
                ("y", models.JSONField(blank=True, null=True)),
                ("degree", models.TextField(blank=True)),
                ("x_unit", models.TextField(blank=True)),
                ("y_unit", models.TextField(blank=True)),
                ("u_x", models.JSONField(blank=True, null=True)),
                ("u_y", models.JSONField(blank=True, null=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "name"), name="curve_name_once")],
            },
        ),
        migrations.CreateModel(
            name="Equation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("text", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "position"), name="equation_position_once")],
            },
        ),
        migrations.CreateModel(
            name="Intermediate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("position", models.PositiveIntegerField()),
                ("unit", models.TextField(blank=True)),
                ("description", models.TextField(blank=True)),
                ("temperature", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "name"), name="intermediate_name_once")],
            },
        ),
        migrations.CreateModel(
            name="Measurand",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("position", models.PositiveIntegerField()),
                ("unit", models.TextField(blank=True)),
                ("description", models.TextField(blank=True)),
                ("uncorrected", models.TextField(blank=True)),
                ("tolerance_lower", models.TextField(blank=True)),
                ("tolerance_upper", models.TextField(blank=True)),
                ("tolerance_rule", models.TextField(blank=True)),
                ("tolerance_r", models.TextField(blank=True)),
                ("cmc", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "name"), name="measurand_name_once")],
            },
        ),
        migrations.CreateModel(
            name="PairedGroup",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("inputs", models.JSONField()),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("budget", "position"), name="pairedgroup_position_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                (
                    "settings",
                    models.JSONField(
                        help_text="Pairs of a target and what the point sets it to, as an array keeps order."
                    ),
                ),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "position"), name="point_position_once")],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("title", models.TextField(blank=True)),
                ("note", models.TextField(blank=True)),
                ("outputs", models.JSONField(help_text="The names of its results.")),
                ("draft_text", models.TextField()),
                ("document_text", models.TextField()),
                (
                    "hash",
                    models.CharField(
                        help_text="SHA-256 of the draft's text, a line feed and the document's.", max_length=64
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "budget",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="budgets.budget",
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
                "constraints": [
                    models.UniqueConstraint(fields=("budget", "number"), name="revision_number_once"),
                    models.CheckConstraint(condition=models.Q(("number__gte", 1)), name="revision_number_from_one"),
                    labunc.core.frozen.Frozen(mutable=(), name="revision_frozen", when="TRUE"),
                ],
            },
        ),
        migrations.CreateModel(
            name="InputQuantity",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("position", models.PositiveIntegerField()),
                ("value", models.TextField(blank=True)),
                ("unit", models.TextField(blank=True)),
                ("description", models.TextField(blank=True)),
                ("temperature", models.TextField(blank=True)),
                ("from_budget_output", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
                (
                    "from_budget_revision",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="linked_inputs",
                        to="budgets.revision",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "name"), name="inputquantity_name_once")],
            },
        ),
        migrations.CreateModel(
            name="RevisionEvaluation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "evaluation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="of_revision",
                        to="evaluations.evaluation",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="evaluations", to="budgets.revision"
                    ),
                ),
            ],
            options={
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="revision_evaluation_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", models.TextField(blank=True)),
                ("kind", models.TextField(blank=True)),
                ("standard", models.PositiveBigIntegerField(blank=True, db_index=True, null=True)),
                ("range", models.TextField(blank=True)),
                ("at", models.TextField(blank=True)),
                ("values", models.JSONField(blank=True, null=True)),
                ("groups", models.JSONField(blank=True, null=True)),
                ("biases", models.JSONField(blank=True, null=True)),
                ("bias", models.TextField(blank=True)),
                ("u", models.TextField(blank=True)),
                ("expanded_uncertainty", models.TextField(blank=True)),
                ("k", models.TextField(blank=True)),
                ("p", models.TextField(blank=True)),
                ("shape", models.TextField(blank=True)),
                ("s", models.TextField(blank=True)),
                ("curve", models.TextField(blank=True)),
                ("n", models.TextField(blank=True)),
                ("half_width", models.TextField(blank=True)),
                ("min", models.TextField(blank=True)),
                ("max", models.TextField(blank=True)),
                ("step", models.TextField(blank=True)),
                ("beta", models.TextField(blank=True)),
                ("d", models.TextField(blank=True)),
                ("scale", models.TextField(blank=True)),
                ("replicates", models.TextField(blank=True)),
                ("u_ref", models.TextField(blank=True)),
                ("dof", models.TextField(blank=True)),
                ("type", models.TextField(blank=True)),
                ("correction", models.TextField(blank=True)),
                ("unit", models.TextField(blank=True)),
                ("sensitivity", models.TextField(blank=True)),
                ("sensitivity_curve", models.TextField(blank=True)),
                ("sensitivity_at", models.TextField(blank=True)),
                ("note", models.TextField(blank=True)),
                ("other", models.JSONField(blank=True, null=True)),
                (
                    "input",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sources",
                        to="budgets.inputquantity",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "constraints": [
                    models.UniqueConstraint(fields=("input", "position"), name="source_position_once"),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("sensitivity", ""),
                            models.Q(("sensitivity_at", ""), ("sensitivity_curve", "")),
                            _connector="OR",
                        ),
                        name="source_sensitivity_stated_or_measured",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="StandardUse",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("standard", models.PositiveBigIntegerField(db_index=True)),
                (
                    "revision",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="standards",
                        to="budgets.revision",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("revision", "standard"), name="standard_use_once"),
                    labunc.core.frozen.Frozen(mutable=(), name="standard_use_frozen", when="TRUE"),
                ],
            },
        ),
        migrations.CreateModel(
            name="StartingValue",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("position", models.PositiveIntegerField()),
                ("value", models.TextField(blank=True)),
                (
                    "budget",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="budgets.budget"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("budget", "name"), name="startingvalue_name_once")],
            },
        ),
        migrations.CreateModel(
            name="UndoStep",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("redo", models.BooleanField()),
                ("draft_text", models.TextField()),
                (
                    "budget",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="steps", to="budgets.budget"
                    ),
                ),
            ],
        ),
    ]
