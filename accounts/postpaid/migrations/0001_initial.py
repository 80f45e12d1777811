import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("subscribers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Contract",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="contract",
                        serialize=False,
                        to="subscribers.line",
                    ),
                ),
                ("plan_id", models.CharField(blank=True, max_length=64)),
                ("months", models.PositiveSmallIntegerField(default=0)),
            ],
        ),
    ]
