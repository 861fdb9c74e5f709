# ruff: noqa: E501

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("budgets", "0001_initial"),
        ("equipment", "0001_initial"),
        ("evaluations", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Customer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                (
                    "address",
                    models.TextField(blank=True, help_text="As printed on certificates, a line each.", max_length=500),
                ),
                (
                    "country_code",
                    models.CharField(
                        blank=True,
                        help_text="Two letters, such as DE or US.",
                        max_length=2,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{2}\\Z", "Use the two capital letters of ISO 3166, such as DE or US."
                            )
                        ],
                    ),
                ),
                ("contact", models.CharField(blank=True, max_length=200, verbose_name="contact person")),
                ("email", models.EmailField(blank=True, max_length=254)),
                ("phone", models.CharField(blank=True, max_length=50)),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        help_text="Its key in your LIMS or order system, if it has one.",
                        max_length=100,
                    ),
                ),
                ("search_text", models.TextField(blank=True, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, editable=False)),
            ],
            options={
                "ordering": ["search_text", "id"],
                "indexes": [models.Index(fields=["search_text", "id"], name="customer_list")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("reference", ""), _negated=True),
                        fields=("reference",),
                        name="customer_reference",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "description",
                    models.CharField(help_text="What it is, such as “Digital pressure gauge”.", max_length=200),
                ),
                ("manufacturer", models.CharField(blank=True, max_length=200)),
                ("model", models.CharField(blank=True, max_length=200, verbose_name="type or model")),
                ("serial_number", models.CharField(blank=True, db_index=True, max_length=100)),
                (
                    "asset_number",
                    models.CharField(blank=True, help_text="The customer's own number for it.", max_length=100),
                ),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        help_text="Its key in your LIMS or order system, if it has one.",
                        max_length=100,
                    ),
                ),
                ("search_text", models.TextField(blank=True, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, editable=False)),
                (
                    "customer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="items", to="calibrations.customer"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("reference", ""), _negated=True),
                        fields=("reference",),
                        name="item_reference",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Calibration",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "tolerance",
                    models.CharField(
                        blank=True,
                        help_text="For points that give none: ±0.05, ±(0.1 % + 2 mV), -0.2 to 0.5, ≤ 3. Empty for no verdict.",
                        max_length=200,
                    ),
                ),
                (
                    "specification",
                    models.CharField(
                        blank=True,
                        help_text="Where the tolerances come from, such as the maker's data sheet.",
                        max_length=300,
                    ),
                ),
                (
                    "rule",
                    models.CharField(
                        choices=[
                            ("simple", "Simple acceptance"),
                            ("guard_band", "Guard band"),
                            ("non_binary", "Guard band, four outcomes"),
                        ],
                        default="simple",
                        max_length=12,
                        verbose_name="decision rule",
                    ),
                ),
                (
                    "guard_band",
                    models.CharField(default="1", help_text="As a multiple of U, if the rule has one.", max_length=20),
                ),
                ("number", models.CharField(max_length=30, unique=True)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("evaluating", "Evaluating"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("issued", "Issued"),
                            ("amended", "Amended"),
                            ("withdrawn", "Withdrawn"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        help_text="The order number, or its key in your LIMS.",
                        max_length=100,
                    ),
                ),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="item received on")),
                (
                    "performed_on",
                    models.DateField(
                        help_text="Each standard's certificate of this day is used.", verbose_name="calibrated on"
                    ),
                ),
                (
                    "performed_until",
                    models.DateField(
                        blank=True, help_text="If it took more than a day.", null=True, verbose_name="until"
                    ),
                ),
                ("performed_by", models.CharField(max_length=200, verbose_name="calibrated by")),
                (
                    "due_on",
                    models.DateField(
                        blank=True,
                        help_text="Only if the customer has agreed to it.",
                        null=True,
                        verbose_name="next calibration due",
                    ),
                ),
                (
                    "place",
                    models.CharField(
                        choices=[
                            ("laboratory", "At the laboratory"),
                            ("customer", "At the customer's site"),
                            ("other", "Elsewhere"),
                        ],
                        default="laboratory",
                        max_length=10,
                    ),
                ),
                (
                    "place_address",
                    models.TextField(
                        blank=True, help_text="If not at the lab.", max_length=500, verbose_name="address of the site"
                    ),
                ),
                (
                    "item_condition",
                    models.CharField(blank=True, max_length=500, verbose_name="condition of the item as received"),
                ),
                (
                    "conditions",
                    models.JSONField(blank=True, default=dict, help_text="As typed, by the name of the condition."),
                ),
                (
                    "stages",
                    models.CharField(
                        choices=[
                            ("as_found", "As found: not adjusted or repaired"),
                            ("both", "As found and as left: adjusted or repaired"),
                            ("as_left", "As left only: it could not be measured as received"),
                        ],
                        default="as_found",
                        max_length=10,
                        verbose_name="results",
                    ),
                ),
                (
                    "adjustment",
                    models.TextField(
                        blank=True, help_text="What was done.", max_length=2000, verbose_name="adjustment or repair"
                    ),
                ),
                (
                    "deviations",
                    models.TextField(
                        blank=True,
                        help_text="Additions to the procedure, departures from it and what was left out.",
                        max_length=3000,
                    ),
                ),
                (
                    "customer_data",
                    models.TextField(
                        blank=True,
                        help_text="Printed with a disclaimer.",
                        max_length=2000,
                        verbose_name="data supplied by the customer",
                    ),
                ),
                (
                    "external_results",
                    models.TextField(
                        blank=True,
                        help_text="Which results, and from whom.",
                        max_length=2000,
                        verbose_name="results from external providers",
                    ),
                ),
                (
                    "opinions",
                    models.TextField(blank=True, max_length=3000, verbose_name="opinions and interpretations"),
                ),
                ("remarks", models.TextField(blank=True, max_length=3000)),
                (
                    "amendment_reason",
                    models.TextField(blank=True, max_length=2000, verbose_name="reason for the amendment"),
                ),
                (
                    "comment",
                    models.TextField(
                        blank=True, help_text="Why it was last returned, or was cancelled.", max_length=3000
                    ),
                ),
                (
                    "decision",
                    models.CharField(
                        blank=True, help_text="The worst verdict of the last stage submitted.", max_length=20
                    ),
                ),
                ("certificate_number", models.CharField(blank=True, max_length=100)),
                ("search_text", models.TextField(blank=True)),
                (
                    "item_text",
                    models.TextField(
                        blank=True, help_text="The item's and the customer's words, to search with no join."
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "amends",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="amendments",
                        to="calibrations.calibration",
                    ),
                ),
                (
                    "authors",
                    models.ManyToManyField(
                        help_text="All who entered, changed or submitted it.",
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "comment_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="calibrations", to="calibrations.item"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "range",
                    models.CharField(blank=True, help_text="The item's range or function, as printed.", max_length=60),
                ),
                (
                    "nominal",
                    models.CharField(help_text="In the procedure's unit, unless it names another.", max_length=60),
                ),
                (
                    "tolerance",
                    models.CharField(
                        blank=True, help_text="Empty for the common one; “none” for none.", max_length=200
                    ),
                ),
                (
                    "resolution",
                    models.CharField(blank=True, help_text="The item's; empty for that in the budget.", max_length=60),
                ),
                (
                    "budget_point",
                    models.PositiveSmallIntegerField(
                        blank=True, help_text="The budget's own point, from 1, whose settings apply here.", null=True
                    ),
                ),
                ("as_found", models.JSONField(blank=True, default=dict)),
                ("as_left", models.JSONField(blank=True, default=dict)),
                ("is_issued", models.BooleanField(default=False)),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="points",
                        to="calibrations.calibration",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    labunc.core.frozen.Frozen(mutable=(), name="calibration_point_frozen", when="OLD.is_issued")
                ],
            },
        ),
        migrations.CreateModel(
            name="PointEvaluation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(help_text="The SHA-256 of labunc's version and the document.", max_length=64)),
                (
                    "outcome",
                    models.TextField(
                        blank=True, help_text="What a certificate takes from the result, once there is one."
                    ),
                ),
                (
                    "calibration",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evaluations",
                        to="calibrations.calibration",
                    ),
                ),
                (
                    "evaluation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="evaluations.evaluation"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("calibration", "key"), name="point_evaluation_once")],
            },
        ),
        migrations.CreateModel(
            name="Procedure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "tolerance",
                    models.CharField(
                        blank=True,
                        help_text="For points that give none: ±0.05, ±(0.1 % + 2 mV), -0.2 to 0.5, ≤ 3. Empty for no verdict.",
                        max_length=200,
                    ),
                ),
                (
                    "specification",
                    models.CharField(
                        blank=True,
                        help_text="Where the tolerances come from, such as the maker's data sheet.",
                        max_length=300,
                    ),
                ),
                (
                    "rule",
                    models.CharField(
                        choices=[
                            ("simple", "Simple acceptance"),
                            ("guard_band", "Guard band"),
                            ("non_binary", "Guard band, four outcomes"),
                        ],
                        default="simple",
                        max_length=12,
                        verbose_name="decision rule",
                    ),
                ),
                (
                    "guard_band",
                    models.CharField(default="1", help_text="As a multiple of U, if the rule has one.", max_length=20),
                ),
                (
                    "code",
                    models.CharField(help_text="Its number in your quality system, such as CP-01.", max_length=40),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("title", models.CharField(max_length=200)),
                (
                    "method",
                    models.TextField(
                        help_text="How the calibration is done, as printed on certificates.", max_length=3000
                    ),
                ),
                (
                    "traceability",
                    models.TextField(
                        default="The results are traceable to the International System of Units (SI) through the reference standards listed and their calibration certificates.",
                        help_text="As printed on certificates.",
                        max_length=2000,
                    ),
                ),
                ("output", models.CharField(max_length=200, verbose_name="measurand")),
                (
                    "kind",
                    models.CharField(
                        choices=[("error", "Error"), ("correction", "Correction"), ("value", "Measured value")],
                        default="error",
                        max_length=10,
                        verbose_name="the measurand is the",
                    ),
                ),
                ("reference", models.CharField(blank=True, max_length=200, verbose_name="reference value")),
                ("indication", models.CharField(blank=True, max_length=200)),
                ("unit", models.CharField(blank=True, max_length=50, verbose_name="unit of the nominal values")),
                (
                    "temperature",
                    models.CharField(
                        blank=True,
                        choices=[("point", "Temperatures"), ("difference", "Differences of temperatures")],
                        help_text="Where the budget does not say. In a DCC, 9 °F is −12.8 °C as a temperature and 5 K as a difference.",
                        max_length=10,
                        verbose_name="values in °C or °F are",
                    ),
                ),
                (
                    "differences",
                    models.JSONField(blank=True, default=list, help_text="The columns that hold such a difference."),
                ),
                ("result_unit", models.CharField(blank=True, max_length=100)),
                ("reference_unit", models.CharField(blank=True, max_length=100)),
                ("indication_unit", models.CharField(blank=True, max_length=100)),
                (
                    "resolution_source",
                    models.CharField(blank=True, max_length=400, verbose_name="the item's resolution"),
                ),
                ("resolution_unit", models.CharField(blank=True, max_length=100)),
                ("scope", models.CharField(blank=True, max_length=200, verbose_name="quantity in the scope")),
                ("approved_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("retired_at", models.DateTimeField(blank=True, null=True)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "approved_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("performers", models.ManyToManyField(blank=True, related_name="+", to=settings.AUTH_USER_MODEL)),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="procedures", to="budgets.revision"
                    ),
                ),
                ("signers", models.ManyToManyField(blank=True, related_name="+", to=settings.AUTH_USER_MODEL)),
            ],
            options={
                "ordering": ["code", "-version"],
                "constraints": [
                    models.UniqueConstraint(fields=("code", "version"), name="procedure_version_once"),
                    models.UniqueConstraint(
                        condition=models.Q(("retired_at", None)), fields=("code",), name="procedure_one_in_use"
                    ),
                    labunc.core.frozen.Frozen(
                        mutable=("retired_at", "changed_at"), name="procedure_frozen", when="TRUE"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="PointInput",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                ("unit", models.CharField(blank=True, max_length=100)),
                ("label", models.TextField(blank=True)),
                (
                    "readings",
                    models.PositiveSmallIntegerField(
                        help_text="How many are taken at each point. With 0, the input is set to the point's nominal value.",
                        validators=[django.core.validators.MaxValueValidator(100)],
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="inputs", to="calibrations.procedure"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("procedure", "name"), name="point_input_once"),
                    labunc.core.frozen.Frozen(mutable=(), name="point_input_frozen", when="TRUE"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Condition",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100)),
                ("unit", models.CharField(blank=True, max_length=50)),
                ("low", models.CharField(blank=True, max_length=50)),
                ("high", models.CharField(blank=True, max_length=50)),
                (
                    "input",
                    models.CharField(
                        blank=True, help_text="The budget's input that takes this value, if any.", max_length=200
                    ),
                ),
                (
                    "is_difference",
                    models.BooleanField(default=False, help_text="Whether that input is a difference of temperatures."),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="conditions",
                        to="calibrations.procedure",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("procedure", "name"), name="condition_once"),
                    labunc.core.frozen.Frozen(mutable=(), name="condition_frozen", when="TRUE"),
                ],
            },
        ),
        migrations.AddField(
            model_name="calibration",
            name="procedure",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="calibrations", to="calibrations.procedure"
            ),
        ),
        migrations.CreateModel(
            name="ProcedurePoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "range",
                    models.CharField(blank=True, help_text="The item's range or function, as printed.", max_length=60),
                ),
                (
                    "nominal",
                    models.CharField(help_text="In the procedure's unit, unless it names another.", max_length=60),
                ),
                (
                    "tolerance",
                    models.CharField(
                        blank=True, help_text="Empty for the common one; “none” for none.", max_length=200
                    ),
                ),
                (
                    "resolution",
                    models.CharField(blank=True, help_text="The item's; empty for that in the budget.", max_length=60),
                ),
                (
                    "budget_point",
                    models.PositiveSmallIntegerField(
                        blank=True, help_text="The budget's own point, from 1, whose settings apply here.", null=True
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="points", to="calibrations.procedure"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("procedure", "position"), name="procedure_point_once"),
                    labunc.core.frozen.Frozen(mutable=(), name="procedure_point_frozen", when="TRUE"),
                ],
            },
        ),
        migrations.CreateModel(
            name="ScopeLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "quantity",
                    models.CharField(
                        db_index=True,
                        help_text="Such as “DC voltage, meters”. A procedure takes its CMC from all lines of one quantity.",
                        max_length=200,
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        blank=True, help_text="Of the range, and of a CMC that names none.", max_length=50
                    ),
                ),
                ("low", models.CharField(max_length=50, verbose_name="from")),
                ("high", models.CharField(max_length=50, verbose_name="to")),
                (
                    "form",
                    models.CharField(
                        choices=[
                            ("constant", "A constant"),
                            ("range", "A range, linear from end to end"),
                            ("formula", "A formula"),
                        ],
                        default="constant",
                        max_length=10,
                        verbose_name="the CMC is",
                    ),
                ),
                (
                    "cmc",
                    models.CharField(
                        help_text="A size such as 0.5 mV or 0.02 %; for a range, its value at the lower end. A formula is 2 µV + 15 µV/V of reading, or an expression in x such as hypot(0.05, 0.0005*x).",
                        max_length=200,
                        verbose_name="CMC",
                    ),
                ),
                (
                    "cmc_high",
                    models.CharField(
                        blank=True, help_text="Only for a range.", max_length=200, verbose_name="CMC at the upper end"
                    ),
                ),
                (
                    "remarks",
                    models.CharField(blank=True, help_text="The method, or the kind of instrument.", max_length=300),
                ),
            ],
            options={
                "ordering": ["quantity", "id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("form__in", ["constant", "range", "formula"])), name="scope_line_form"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("submitted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("hash", models.CharField(blank=True, help_text="The SHA-256 of the text.", max_length=64)),
                ("text", models.TextField()),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="calibrations.calibration",
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="submission_frozen", when="OLD.hash <> ''")],
            },
        ),
        migrations.CreateModel(
            name="UsedStandard",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_issued", models.BooleanField(default=False)),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="standards",
                        to="calibrations.calibration",
                    ),
                ),
                (
                    "in_place_of",
                    models.ForeignKey(
                        help_text="The standard that the budget names, which may be this one. None for one that is only listed.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="equipment.standard",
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
                    labunc.core.frozen.Frozen(mutable=(), name="used_standard_frozen", when="OLD.is_issued")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="calibration",
            index=models.Index(fields=["status", "id"], name="calibration_by_status"),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "status__in",
                        ["draft", "evaluating", "submitted", "returned", "issued", "amended", "withdrawn", "cancelled"],
                    )
                ),
                name="calibration_status",
            ),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "cancelled"), _negated=True),
                fields=("amends",),
                name="calibration_amended_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=labunc.core.frozen.Frozen(
                mutable=("status", "version", "changed_at", "item_text"),
                name="calibration_frozen",
                when="OLD.certificate_number <> ''",
            ),
        ),
    ]
