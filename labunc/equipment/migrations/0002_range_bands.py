from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("equipment", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="range",
            name="when",
            field=models.JSONField(
                blank=True,
                default=dict,
                help_text="A band of a set column in which the range holds, such as frequency: 45 Hz to 10 kHz.",
                verbose_name="only when",
            ),
        ),
    ]
