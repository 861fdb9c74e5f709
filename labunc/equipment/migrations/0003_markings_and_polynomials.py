from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("equipment", "0002_range_bands"),
    ]

    operations = [
        migrations.AddField(
            model_name="point",
            name="marking",
            field=models.CharField(
                blank=True,
                help_text="What tells a piece of a set from another of its nominal value, such as *.",
                max_length=40,
            ),
        ),
        migrations.AddField(
            model_name="range",
            name="polynomial",
            field=models.CharField(
                blank=True,
                help_text="In place of that formula, such as 0.012 − 3.1e-4 x + 2e-6 x^2. x is the indicated value in "
                "the range's unit. A correction or error "
                "comes out in the unit of deviations, a reference value in the range's.",
                max_length=500,
            ),
        ),
    ]
