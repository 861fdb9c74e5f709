import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import labunc.accounts.models.lab
import labunc.accounts.numbering


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        error_messages={"unique": "Another account has this username."},
                        max_length=150,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[\\w.@+-]+( [\\w.@+-]+)*\\Z", "Use letters, digits, spaces and . @ + - _ only."
                            )
                        ],
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        blank=True,
                        help_text="As printed on reports and certificates.",
                        max_length=150,
                        verbose_name="full name",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("viewer", "Viewer"),
                            ("technician", "Technician"),
                            ("reviewer", "Reviewer"),
                            ("admin", "Administrator"),
                        ],
                        default="viewer",
                        max_length=10,
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                ("is_api", models.BooleanField(default=False, verbose_name="API account")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "verbose_name": "account",
                "ordering": ["username"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("role__in", ["viewer", "technician", "reviewer", "admin"])),
                        name="accounts_user_role",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Lab",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(default="Laboratory", max_length=200)),
                (
                    "address",
                    models.TextField(blank=True, help_text="As printed on certificates, a line each.", max_length=500),
                ),
                (
                    "country_code",
                    models.CharField(
                        blank=True,
                        help_text="Two letters, such as DE or US. The digital certificate (DCC) needs it.",
                        max_length=2,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{2}\\Z", "Use the two letters of ISO 3166, such as DE or US."
                            )
                        ],
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254)),
                ("phone", models.CharField(blank=True, max_length=50)),
                ("logo", models.BinaryField(blank=True, default=b"")),
                (
                    "accreditation_body",
                    models.CharField(blank=True, help_text="Printed only if entered.", max_length=200),
                ),
                ("accreditation_number", models.CharField(blank=True, max_length=100)),
                (
                    "certificate_pattern",
                    models.CharField(
                        default="C-{year}-{number:4}",
                        help_text="{number:4} counts with four digits, from 1 in each {year}, {yy} or {month}.",
                        max_length=50,
                        validators=[labunc.accounts.numbering.validate_pattern],
                        verbose_name="certificate numbers",
                    ),
                ),
                (
                    "one_person_lab",
                    models.BooleanField(
                        default=False,
                        help_text="Otherwise a second person must sign. The audit trail records this choice.",
                        verbose_name="one-person lab: authors may sign their own work",
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(choices=labunc.accounts.models.lab.time_zones, default="UTC", max_length=64),
                ),
                (
                    "decimal_mark",
                    models.CharField(choices=[(".", "Point: 1.5"), (",", "Comma: 1,5")], default=".", max_length=1),
                ),
                ("paper", models.CharField(choices=[("A4", "A4"), ("Letter", "Letter")], default="A4", max_length=6)),
            ],
            options={
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="accounts_one_lab")],
            },
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("viewer", "Viewer"),
                            ("technician", "Technician"),
                            ("reviewer", "Reviewer"),
                            ("admin", "Administrator"),
                        ],
                        max_length=10,
                    ),
                ),
                ("prefix", models.CharField(max_length=16)),
                ("hash", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("expires_at", models.DateTimeField(blank=True, null=True)),
                ("last_used_at", models.DateTimeField(blank=True, null=True)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
                "ordering": ["-id"],
            },
        ),
    ]
