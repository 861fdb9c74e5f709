import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calibrations", "0003_procedure_drafts"),
        ("equipment", "0003_markings_and_polynomials"),
    ]

    operations = [
        migrations.AddField(
            model_name="item",
            name="standard",
            field=models.ForeignKey(
                blank=True,
                help_text="Its signed certificates can then be entered in the register of standards.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="equipment.standard",
                verbose_name="it is our own standard",
            ),
        ),
    ]
