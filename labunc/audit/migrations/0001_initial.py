from django.db import migrations, models

import labunc.core.frozen


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("time", models.DateTimeField()),
                ("actor_id", models.BigIntegerField(null=True)),
                ("actor_name", models.TextField()),
                ("action", models.CharField(max_length=60)),
                ("object_type", models.CharField(max_length=100)),
                ("object_id", models.CharField(max_length=64)),
                ("object_name", models.TextField()),
                ("text", models.TextField()),
                ("hash", models.CharField(max_length=64)),
            ],
            options={
                "verbose_name": "audit entry",
                "verbose_name_plural": "audit entries",
                "ordering": ["-id"],
                "indexes": [
                    models.Index(fields=["object_type", "object_id", "id"], name="audit_by_object"),
                    models.Index(fields=["object_type", "id"], name="audit_by_type"),
                    models.Index(fields=["actor_id", "id"], name="audit_by_actor"),
                    models.Index(fields=["action", "id"], name="audit_by_action"),
                    models.Index(fields=["action", "object_type", "id"], name="audit_by_action_type"),
                    models.Index(fields=["actor_id", "object_type", "id"], name="audit_by_actor_type"),
                    models.Index(fields=["actor_id", "action", "id"], name="audit_by_actor_action"),
                    models.Index(fields=["actor_id", "action", "object_type", "id"], name="audit_by_actor_action_type"),
                    models.Index(fields=["time", "id"], name="audit_by_time"),
                    models.Index(models.F("id") / 1000, models.F("time"), name="audit_by_block"),
                ],
                "constraints": [labunc.core.frozen.Frozen(mutable=(), name="audit_entry_frozen", when="TRUE")],
            },
        ),
        migrations.CreateModel(
            name="Head",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("length", models.BigIntegerField(default=0)),
                (
                    "hash",
                    models.CharField(
                        default="0000000000000000000000000000000000000000000000000000000000000000", max_length=64
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="audit_one_head"),
                    labunc.core.frozen.Frozen(mutable=("length", "hash"), name="audit_head_kept", when="TRUE"),
                ],
            },
        ),
    ]
