"""Starts the embedded PostgreSQL for the first test that needs a database."""

from contextlib import ExitStack

import pytest
from django.conf import settings
from django.core.management.commands import flush
from django.db import connections
from django.db.backends.postgresql.operations import DatabaseOperations

from portal.embedded.home import Home
from portal.embedded.postgres import Postgres


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix):
    with ExitStack() as stack:
        if settings.GROSZ_EMBEDDED_DATABASE:
            stack.enter_context(Postgres(Home(settings.GROSZ_HOME)).running())
        stack.callback(connections.close_all)
        patch = stack.enter_context(pytest.MonkeyPatch.context())
        patch.setattr(DatabaseOperations, "sql_flush", _empty_tables)
        # It would check every trigger and restore Django's permissions, which nothing here reads.
        patch.setattr(flush, "emit_post_migrate_signal", lambda *args: None)
        yield


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_keepdb):
    """The embedded server is thrown away whole. A drop would wait for a browser's last request."""
    return django_db_keepdb or settings.GROSZ_EMBEDDED_DATABASE


def _empty_tables(operations, style, tables, **options):
    """How a transactional test cleans up. TRUNCATE would make a new file for each table and index.

    The replica's role switches off the ledger's triggers, which forbid both.
    """
    deletes = "; ".join(f"DELETE FROM {operations.quote_name(table)}" for table in tables)
    return ["SET LOCAL session_replication_role = replica", deletes]
