"""Only the back office searches subscribers by name and e-mail, so the indexes belong to it."""

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("backoffice", "0001_initial")]

    operations = [
        migrations.RunSQL(
            "CREATE INDEX staff_search_name ON subscribers_subscriber USING gin (to_tsvector("
            "'simple', translate(lower(name), 'ąćęłńóśźżáäčéíöšúüýž-', 'acelnoszzaaceiosuuyz ')))",
            "DROP INDEX staff_search_name",
        ),
        migrations.RunSQL(
            "CREATE INDEX staff_search_email ON subscribers_subscriber (lower(email)) "
            "WHERE email <> ''",
            "DROP INDEX staff_search_email",
        ),
    ]
