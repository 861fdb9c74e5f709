import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("calibrations", "0001_initial"),
        ("equipment", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="SigningKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("subject", models.TextField()),
                ("issuer", models.TextField()),
                ("self_signed", models.BooleanField()),
                ("fingerprint", models.CharField(help_text="The SHA-256 of its X.509 certificate.", max_length=64)),
                ("valid_until", models.DateTimeField()),
                ("chain", models.TextField(help_text="Its X.509 certificate and those of its issuers, as PEM.")),
                ("private_key", models.TextField(blank=True, help_text="PKCS #8 as PEM, not encrypted.")),
                ("added_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    labunc.core.frozen.Frozen(mutable=("private_key",), name="signing_key_frozen", when="TRUE")
                ],
            },
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.CharField(max_length=100, unique=True)),
                (
                    "series",
                    models.CharField(help_text="Certificates of one series are counted together.", max_length=100),
                ),
                ("count", models.PositiveIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[("issued", "Valid"), ("amended", "Amended"), ("withdrawn", "Withdrawn")],
                        default="issued",
                        max_length=10,
                    ),
                ),
                (
                    "token",
                    models.CharField(help_text="The secret part of its public address.", max_length=32, unique=True),
                ),
                ("signer_name", models.CharField(max_length=150)),
                ("meaning", models.CharField(help_text="What the signer declared by signing.", max_length=100)),
                ("signed_at", models.DateTimeField()),
                ("issued_on", models.DateField(help_text="In the lab's time zone.")),
                (
                    "pdf_hash",
                    models.CharField(help_text="The SHA-256 of the PDF.", max_length=64, verbose_name="PDF hash"),
                ),
                (
                    "dcc_hash",
                    models.CharField(help_text="The SHA-256 of the DCC.", max_length=64, verbose_name="DCC hash"),
                ),
                ("reference", models.CharField(blank=True, db_index=True, max_length=100)),
                ("customer_name", models.TextField()),
                ("item_name", models.TextField()),
                ("performed_on", models.DateField()),
                ("decision", models.CharField(blank=True, max_length=20)),
                ("search_text", models.TextField()),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                ("withdrawal_reason", models.TextField(blank=True)),
                ("changed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "calibration",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="certificate",
                        to="calibrations.calibration",
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replacement",
                        to="certificates.certificate",
                    ),
                ),
                (
                    "signer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="calibrations.submission"
                    ),
                ),
                (
                    "withdrawn_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "key",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="certificates.signingkey"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "indexes": [models.Index(fields=["status", "id"], name="certificate_by_status")],
                "constraints": [
                    models.UniqueConstraint(fields=("series", "count"), name="certificate_count_once"),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("status__in", ["issued", "amended"]),
                                ("withdrawal_reason", ""),
                                ("withdrawn_at", None),
                                ("withdrawn_by", None),
                            ),
                            models.Q(
                                ("status", "withdrawn"),
                                ("withdrawn_at__isnull", False),
                                models.Q(("withdrawal_reason", ""), _negated=True),
                            ),
                            _connector="OR",
                        ),
                        name="certificate_status",
                    ),
                    labunc.core.frozen.Frozen(
                        mutable=("status", "withdrawn_at", "withdrawn_by_id", "withdrawal_reason", "changed_at"),
                        name="certificate_frozen",
                        when="TRUE",
                    ),
                    labunc.core.frozen.Frozen(mutable=(), name="certificate_ended", when="OLD.status <> 'issued'"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Files",
            fields=[
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="files",
                        serialize=False,
                        to="certificates.certificate",
                    ),
                ),
                ("pdf", models.BinaryField()),
                ("dcc", models.BinaryField()),
            ],
            options={
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="certificate_files_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="Link",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="links", to="certificates.certificate"
                    ),
                ),
                (
                    "standard",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="equipment.standard",
                    ),
                ),
                (
                    "standard_certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="equipment.standardcertificate",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["standard", "id"], name="certificate_link_by_standard")],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="certificate_link_frozen", when="TRUE")],
            },
        ),
    ]
