from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("ledger", "0003_history_in_order")]

    operations = [
        migrations.RemoveIndex(model_name="entry", name="entry_history"),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                fields=["line", "occurred_at", "id"],
                include=("gross", "kind"),
                name="entry_history",
            ),
        ),
        # An index answers alone only for vacuumed rows, and the newest are the ones asked for.
        migrations.RunSQL(
            "ALTER TABLE ledger_entry SET (autovacuum_vacuum_insert_scale_factor = 0.005)",
            "ALTER TABLE ledger_entry RESET (autovacuum_vacuum_insert_scale_factor)",
        ),
    ]
