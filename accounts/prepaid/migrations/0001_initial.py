import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("subscribers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Validity",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="validity",
                        serialize=False,
                        to="subscribers.line",
                    ),
                ),
                ("valid_until", models.DateField(blank=True, null=True)),
            ],
            options={
                "verbose_name_plural": "validities",
            },
        ),
    ]
