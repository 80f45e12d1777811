"""Starts the embedded PostgreSQL for the first test that needs a database."""

from contextlib import ExitStack

import pytest
from django.conf import settings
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
        patch.setattr(DatabaseOperations, "execute_sql_flush", _flush_past_triggers)
        yield


def _flush_past_triggers(operations, statements, flush=DatabaseOperations.execute_sql_flush):
    """The ledger's triggers forbid TRUNCATE, which is how a transactional test cleans up."""
    flush(operations, ["SET LOCAL session_replication_role = replica", *statements])
