"""Spending by category needs only each entry's service, so the primary key's index holds it."""

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("charging", "0002_set_aside")]

    operations = [
        migrations.RunSQL(
            """
            ALTER TABLE charging_usage DROP CONSTRAINT charging_usage_pkey,
                ADD PRIMARY KEY (entry_id) INCLUDE (service),
                SET (autovacuum_vacuum_insert_scale_factor = 0.005)
            """,
            """
            ALTER TABLE charging_usage DROP CONSTRAINT charging_usage_pkey,
                ADD PRIMARY KEY (entry_id),
                RESET (autovacuum_vacuum_insert_scale_factor)
            """,
        )
    ]
