"""A visit is found by its session's key, where the session used to hold the visit's id."""

from typing import Any

from django.apps.registry import Apps
from django.contrib.sessions.backends.db import SessionStore
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.utils.crypto import salted_hmac


def move_out_of_sessions(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    visits = apps.get_model("signin", "Visit").objects
    lines = apps.get_model("subscribers", "Line").objects
    for session in apps.get_model("sessions", "Session").objects.iterator():
        kept = SessionStore().decode(session.session_data)
        if "visit" in kept:
            visits.filter(pk=kept["visit"]).update(
                session_digest=salted_hmac("visit", session.pk, algorithm="sha256").hexdigest(),
                line=lines.get(number=kept["line"]),
            )
    visits.filter(session_digest=None).delete()
    schema_editor.execute("SET CONSTRAINTS ALL IMMEDIATE")  # or the table could not be altered


def digest(*, null: bool = False) -> "models.Field[Any, Any]":
    return models.CharField(db_collation="C", max_length=64, null=null)


def line(*, null: bool = False) -> "models.Field[Any, Any]":
    return models.ForeignKey(
        "subscribers.line",
        models.DO_NOTHING,
        db_constraint=False,
        db_index=False,
        related_name="+",
        null=null,
    )


class Migration(migrations.Migration):
    dependencies = [("sessions", "0001_initial"), ("signin", "0001_initial")]

    operations = [
        migrations.AddField("visit", "session_digest", digest(null=True)),
        migrations.AddField("visit", "line", line(null=True)),
        migrations.RunPython(move_out_of_sessions),
        migrations.AlterField("visit", "session_digest", digest()),
        migrations.AlterField("visit", "line", line()),
        migrations.AddConstraint(
            "visit", models.UniqueConstraint(fields=("session_digest",), name="visit_session")
        ),
    ]
