from decimal import Decimal

import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("subscribers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Balance",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="subscribers.line",
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(decimal_places=8, default=Decimal("0"), max_digits=26),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Counter",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "line_id",
                        "scope",
                        "name",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("scope", models.TextField(db_collation="C")),
                ("name", models.TextField(db_collation="C")),
                ("value", models.BigIntegerField()),
                (
                    "line",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="counters",
                        to="subscribers.line",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("usage", "Usage"),
                            ("opening_balance", "Opening balance"),
                            ("top_up", "Top-up"),
                            ("extension_fee", "Fee for extending validity"),
                            ("pack_fee", "Pack fee"),
                            ("plan_fee", "Plan fee"),
                            ("service_fee", "Service fee"),
                            ("surcharge", "Surcharge"),
                            ("refund", "Refund"),
                            ("payout", "Pay-out of unused money"),
                            ("payment", "Payment"),
                            ("adjustment", "Adjustment"),
                            ("correction", "Correction"),
                            ("moved", "Moved between numbers"),
                        ],
                        max_length=20,
                    ),
                ),
                ("key", models.CharField(db_collation="C", max_length=255)),
                ("fingerprint", models.BigIntegerField()),
                ("occurred_at", models.DateTimeField()),
                ("recorded_at", models.DateTimeField()),
                ("gross", models.DecimalField(decimal_places=8, max_digits=20)),
                ("net", models.DecimalField(decimal_places=8, max_digits=20)),
                ("vat_rate", models.DecimalField(decimal_places=4, max_digits=5)),
                ("counts", models.JSONField(blank=True, default=dict)),
                ("details", models.JSONField(blank=True, default=dict)),
                (
                    "corrects",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="corrections",
                        to="ledger.entry",
                    ),
                ),
                (
                    "line",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="entries",
                        to="subscribers.line",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "entries",
                "indexes": [
                    models.Index(fields=["line", "occurred_at"], name="entry_history"),
                    models.Index(
                        condition=models.Q(("corrects__isnull", False)),
                        fields=["corrects"],
                        name="entry_corrections",
                    ),
                ],
                "constraints": [models.UniqueConstraint(fields=("key",), name="entry_key")],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="entry",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'The ledger is append-only: post a correction instead';",
                    hash="9b980c083020f1d4448920c5cad7a271dc7357c8",
                    level="STATEMENT",
                    operation="UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_append_only_af900",
                    table="ledger_entry",
                    when="BEFORE",
                ),
            ),
        ),
    ]
