import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("premium", "0001_initial"),
        ("roaming", "0001_initial"),
        ("services", "0001_initial"),
        ("subscribers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Key",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("prefix", models.CharField(max_length=16)),
                ("digest", models.CharField(max_length=64, unique=True)),
                (
                    "scopes",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            choices=[
                                (
                                    "lines:read",
                                    "Read lines, their settings, balances and allowances",
                                ),
                                ("lines:write", "Open lines and change their settings"),
                                ("history:read", "Read history, with the numbers called"),
                                ("top-ups:write", "Top lines up"),
                                ("usage:write", "Send usage records"),
                                ("live:write", "Charge live"),
                                ("changes:read", "Follow changes to bars and settings"),
                                ("complaints:read", "Read complaints"),
                                ("complaints:write", "File complaints"),
                                ("gateway:write", "Pass on USSD codes and SMS commands"),
                            ],
                            max_length=30,
                        ),
                        size=None,
                    ),
                ),
                ("requests_a_minute", models.PositiveIntegerField(default=60000)),
                ("issued_at", models.DateTimeField()),
                ("issued_by", models.CharField(max_length=150)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Traffic",
            fields=[
                (
                    "key",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        serialize=False,
                        to="api.key",
                    ),
                ),
                ("count", models.PositiveIntegerField()),
                ("since_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Reply",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "key_id",
                        "idempotency_key",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("idempotency_key", models.CharField(db_collation="C", max_length=200)),
                ("fingerprint", models.CharField(max_length=64)),
                ("status", models.PositiveSmallIntegerField()),
                ("content_type", models.CharField(max_length=100)),
                ("body", models.BinaryField()),
                ("sent_at", models.DateTimeField(db_index=True)),
                (
                    "key",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="api.key",
                    ),
                ),
            ],
        ),
        migrations.RunSQL("ALTER TABLE api_traffic SET UNLOGGED", migrations.RunSQL.noop),
        migrations.CreateModel(
            name="NetworkSource",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("services.change",),
        ),
        migrations.CreateModel(
            name="PremiumSource",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("premium.change",),
        ),
        migrations.CreateModel(
            name="RoamingSource",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("roaming.settings",),
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "subject",
                    models.CharField(
                        choices=[
                            ("network", "Network"),
                            ("premium", "Premium"),
                            ("roaming", "Roaming"),
                        ],
                        max_length=10,
                    ),
                ),
                ("changed_at", models.DateTimeField()),
                ("position", models.BigIntegerField(blank=True, null=True, unique=True)),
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
        pgtrigger.migrations.AddTrigger(
            model_name="networksource",
            trigger=pgtrigger.compiler.Trigger(
                name="feed_the_api",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            INSERT INTO api_change (line_id, subject, changed_at)\n            VALUES (NEW.line_id, 'network', NEW.changed_at);\n            RETURN NULL;\n        ",
                    hash="20100dcb9ea512f7da55d2a79b529a7b41cf633d",
                    operation="INSERT",
                    pgid="pgtrigger_feed_the_api_f442e",
                    table="services_change",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="premiumsource",
            trigger=pgtrigger.compiler.Trigger(
                name="feed_the_api",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            INSERT INTO api_change (line_id, subject, changed_at)\n            VALUES (NEW.line_id, 'premium', NEW.changed_at);\n            RETURN NULL;\n        ",
                    hash="a50ddcfbf8c41469fabc77e43c72dae53315e307",
                    operation="INSERT",
                    pgid="pgtrigger_feed_the_api_2afd7",
                    table="premium_change",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="roamingsource",
            trigger=pgtrigger.compiler.Trigger(
                name="feed_the_api",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            INSERT INTO api_change (line_id, subject, changed_at)\n            VALUES (NEW.line_id, 'roaming', NEW.changed_at);\n            RETURN NULL;\n        ",
                    hash="1ed309e91a4d6e4eca7285beffacaf47b3da3fcb",
                    operation="INSERT",
                    pgid="pgtrigger_feed_the_api_29266",
                    table="roaming_settings",
                    when="AFTER",
                ),
            ),
        ),
    ]
