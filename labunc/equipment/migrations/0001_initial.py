import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Standard",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "code",
                    models.CharField(
                        help_text="Your lab's own number for it, as on its label.",
                        max_length=40,
                        verbose_name="identifier",
                    ),
                ),
                ("name", models.CharField(help_text="What it is, as certificates should name it.", max_length=200)),
                ("manufacturer", models.CharField(blank=True, max_length=200)),
                ("model", models.CharField(blank=True, max_length=200, verbose_name="type or model")),
                ("serial_number", models.CharField(blank=True, max_length=200)),
                (
                    "software_version",
                    models.CharField(blank=True, max_length=200, verbose_name="software or firmware version"),
                ),
                ("location", models.CharField(blank=True, max_length=200)),
                (
                    "acceptance_criteria",
                    models.TextField(
                        blank=True, help_text="What its calibration must show for it to stay in use.", max_length=5000
                    ),
                ),
                (
                    "maintenance_plan",
                    models.TextField(
                        blank=True,
                        help_text="Its calibration interval, intermediate checks and upkeep.",
                        max_length=5000,
                    ),
                ),
                ("notes", models.TextField(blank=True, max_length=5000)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("in_service", "In service"),
                            ("out_of_service", "Out of service"),
                            ("withdrawn", "Withdrawn"),
                            ("retired", "Retired"),
                        ],
                        default="in_service",
                        editable=False,
                        max_length=20,
                    ),
                ),
                ("due_on", models.DateField(blank=True, db_index=True, editable=False, null=True)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("changed_at", models.DateTimeField(auto_now=True)),
            ],
            options={
                "verbose_name": "reference standard",
                "ordering": ["code"],
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("code"), name="equipment_standard_code"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("status__in", ["in_service", "out_of_service", "withdrawn", "retired"])),
                        name="equipment_standard_status",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="StandardCertificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("issuer", models.CharField(help_text="The laboratory that calibrated the standard.", max_length=200)),
                ("number", models.CharField(max_length=100, verbose_name="certificate number")),
                (
                    "calibrated_on",
                    models.DateField(
                        help_text="Work from this day on uses this certificate.", verbose_name="date of calibration"
                    ),
                ),
                (
                    "due_on",
                    models.DateField(help_text="The last day on which it may be used.", verbose_name="due date"),
                ),
                (
                    "traceability",
                    models.CharField(
                        blank=True,
                        help_text="The issuer's accreditation, or the national standard it traces to.",
                        max_length=300,
                    ),
                ),
                (
                    "adjusted",
                    models.BooleanField(
                        default=False,
                        help_text="Drift since the last certificate is then taken from as-found figures only.",
                        verbose_name="the standard was adjusted or repaired",
                    ),
                ),
                (
                    "partial",
                    models.BooleanField(
                        default=False,
                        help_text="Earlier certificates then stay in force for the ranges that this one does not name.",
                        verbose_name="it covers only some of the ranges",
                    ),
                ),
                ("notes", models.TextField(blank=True, max_length=5000)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("voided_at", models.DateTimeField(blank=True, null=True)),
                ("void_reason", models.TextField(blank=True, max_length=5000)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replacement",
                        to="equipment.standardcertificate",
                    ),
                ),
                (
                    "standard",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="certificates",
                        to="equipment.standard",
                    ),
                ),
            ],
            options={
                "verbose_name": "standard's certificate",
                "ordering": ["-calibrated_on", "-id"],
                "constraints": [
                    labunc.core.frozen.Frozen(
                        mutable=("voided_at", "void_reason"), name="equipment_certificate_frozen", when="TRUE"
                    ),
                    labunc.core.frozen.Frozen(
                        mutable=(), name="equipment_certificate_void", when="OLD.voided_at IS NOT NULL"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Range",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        help_text="Such as “DC voltage, 10 V”. Keep it the same from one certificate to the next.",
                        max_length=100,
                    ),
                ),
                ("unit", models.CharField(blank=True, help_text="Of the indicated or nominal values.", max_length=100)),
                (
                    "deviation_unit",
                    models.CharField(
                        blank=True,
                        help_text="If it is another, such as mg, mK or ppm.",
                        max_length=100,
                        verbose_name="unit of deviations and U",
                    ),
                ),
                (
                    "states",
                    models.CharField(
                        choices=[
                            ("correction", "Correction: reference value − indicated or nominal value"),
                            ("error", "Error: indicated or nominal value − reference value"),
                            ("value", "The reference value itself"),
                            ("none", "Nothing to apply, only U"),
                        ],
                        max_length=20,
                        verbose_name="the certificate states",
                    ),
                ),
                (
                    "k",
                    models.CharField(
                        blank=True,
                        help_text="As the certificate states it, often 2.",
                        max_length=120,
                        verbose_name="coverage factor k",
                    ),
                ),
                (
                    "dof",
                    models.CharField(
                        blank=True,
                        help_text="Only if the certificate states them.",
                        max_length=120,
                        verbose_name="degrees of freedom",
                    ),
                ),
                (
                    "between",
                    models.CharField(
                        choices=[
                            ("linear", "Interpolate, as for a gauge or a meter"),
                            ("never", "Only the points exist, as for weights"),
                        ],
                        default="linear",
                        max_length=20,
                        verbose_name="between points",
                    ),
                ),
                (
                    "margin",
                    models.CharField(
                        blank=True,
                        help_text="How far past a point its figures still hold, such as 0.1 bar or 1 %.",
                        max_length=120,
                        verbose_name="margin",
                    ),
                ),
                ("low", models.CharField(blank=True, max_length=120, verbose_name="from")),
                ("high", models.CharField(blank=True, max_length=120, verbose_name="to")),
                (
                    "deviation",
                    models.CharField(
                        blank=True,
                        help_text="Such as 3 µV + 2 ppm. A relative part takes the sign of the value.",
                        max_length=120,
                        verbose_name="correction or error",
                    ),
                ),
                (
                    "U",
                    models.CharField(
                        blank=True,
                        help_text="Such as 2 µV + 5 ppm, or Q[20 nm; 0.2 ppm] for a root sum of squares.",
                        max_length=120,
                        verbose_name="expanded uncertainty U",
                    ),
                ),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="ranges",
                        to="equipment.standardcertificate",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="equipment_range_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="CertificateFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("sha256", models.CharField(max_length=64)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="file",
                        to="equipment.standardcertificate",
                    ),
                ),
            ],
            options={
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="equipment_file_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.CharField(blank=True, max_length=120, verbose_name="indicated or nominal value")),
                (
                    "deviation",
                    models.CharField(blank=True, max_length=120, verbose_name="correction, error or reference value"),
                ),
                ("U", models.CharField(blank=True, max_length=120, verbose_name="expanded uncertainty U")),
                ("k", models.CharField(blank=True, max_length=120, verbose_name="coverage factor k")),
                ("dof", models.CharField(blank=True, max_length=120, verbose_name="degrees of freedom")),
                (
                    "as_found",
                    models.CharField(
                        blank=True,
                        help_text="The correction, error or reference value before an adjustment.",
                        max_length=120,
                        verbose_name="as found",
                    ),
                ),
                (
                    "range",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="points", to="equipment.range"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="equipment_point_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("check", "Verification or intermediate check"),
                            ("maintenance", "Maintenance"),
                            ("adjustment", "Adjustment or modification"),
                            ("damage", "Damage or malfunction"),
                            ("repair", "Repair"),
                            ("note", "Note"),
                            ("status", "Change of status"),
                        ],
                        max_length=20,
                    ),
                ),
                ("day", models.DateField(verbose_name="date")),
                ("text", models.TextField(max_length=5000, verbose_name="what was done or found")),
                (
                    "status",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("in_service", "In service"),
                            ("out_of_service", "Out of service"),
                            ("withdrawn", "Withdrawn"),
                            ("retired", "Retired"),
                        ],
                        max_length=20,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "standard",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="events", to="equipment.standard"
                    ),
                ),
            ],
            options={
                "verbose_name": "logbook entry",
                "verbose_name_plural": "logbook entries",
                "ordering": ["-id"],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="equipment_event_frozen", when="TRUE")],
            },
        ),
    ]
