from decimal import Decimal

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("ledger", "0001_initial"),
        ("subscribers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source", models.TextField()),
                ("started_at", models.DateTimeField()),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("charged", models.BigIntegerField(default=0)),
                ("duplicate", models.BigIntegerField(default=0)),
                ("malformed", models.BigIntegerField(default=0)),
                ("conflict", models.BigIntegerField(default=0)),
                ("unknown_line", models.BigIntegerField(default=0)),
                ("no_price", models.BigIntegerField(default=0)),
                (
                    "gross",
                    models.DecimalField(decimal_places=8, default=Decimal("0"), max_digits=26),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StoredPrice",
            fields=[
                ("digest", models.BigIntegerField(primary_key=True, serialize=False)),
                ("content", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="DataSession",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "line_id",
                        "day",
                        "name",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("day", models.DateField()),
                ("name", models.TextField(db_collation="C")),
                ("totals", models.JSONField()),
                (
                    "line",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="subscribers.line",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Usage",
            fields=[
                (
                    "entry",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="usage",
                        serialize=False,
                        to="ledger.entry",
                    ),
                ),
                (
                    "service",
                    models.CharField(
                        choices=[
                            ("voice", "voice"),
                            ("video", "video"),
                            ("sms", "sms"),
                            ("mms", "mms"),
                            ("data", "data"),
                            ("purchase", "purchase"),
                            ("attach", "attach"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "direction",
                    models.CharField(
                        choices=[("out", "out"), ("in", "in"), ("forward", "forward")],
                        max_length=10,
                    ),
                ),
                ("number", models.TextField(blank=True)),
                ("country", models.CharField(max_length=3)),
                ("seconds", models.BigIntegerField()),
                ("bytes_up", models.BigIntegerField()),
                ("bytes_down", models.BigIntegerField()),
                ("count", models.BigIntegerField()),
                ("session", models.TextField(blank=True)),
                (
                    "amount",
                    models.DecimalField(blank=True, decimal_places=8, max_digits=20, null=True),
                ),
                ("tag", models.TextField(blank=True)),
                ("workings", models.TextField()),
                (
                    "price",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="charging.storedprice",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "usage",
            },
        ),
        migrations.CreateModel(
            name="HeldRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.BigIntegerField(unique=True)),
                ("source", models.TextField()),
                ("row", models.BigIntegerField()),
                ("record_id", models.TextField(blank=True, db_collation="C")),
                ("fields", models.JSONField()),
                ("record", models.JSONField(blank=True, null=True)),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("malformed", "Malformed"),
                            ("conflict", "Conflicts with an earlier record"),
                            ("unknown_line", "Unknown line"),
                            ("no_price", "No price"),
                        ],
                        max_length=20,
                    ),
                ),
                ("reason", models.TextField()),
                ("held_at", models.DateTimeField()),
                ("resolved_at", models.DateTimeField(blank=True, null=True)),
                (
                    "last_import",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="held_records",
                        to="charging.import",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("resolved_at", None)),
                        fields=["record_id"],
                        name="held_unresolved",
                    )
                ],
            },
        ),
    ]
