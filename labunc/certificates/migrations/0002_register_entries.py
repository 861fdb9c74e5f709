import django.db.models.deletion
from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    dependencies = [
        ("certificates", "0001_initial"),
        ("equipment", "0003_markings_and_polynomials"),
    ]

    operations = [
        migrations.CreateModel(
            name="RegisterEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="certificates.certificate"
                    ),
                ),
                (
                    "standard_certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="equipment.standardcertificate",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "register entries",
                "constraints": [
                    labunc.core.frozen.Frozen(mutable=(), name="certificate_register_entry_frozen", when="TRUE")
                ],
            },
        ),
    ]
