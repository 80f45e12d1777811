"""Makes the database ready for a command, whether it is embedded or outside."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import NotSupportedError, OperationalError, connection, connections
from django.db.migrations.executor import MigrationExecutor

from portal.embedded.errors import CannotStart
from portal.embedded.home import Home
from portal.embedded.locks import exclusively
from portal.embedded.postgres import Postgres


@contextmanager
def reachable() -> Iterator[None]:
    with ExitStack() as stack:
        if settings.GROSZ_EMBEDDED_DATABASE:
            stack.enter_context(Postgres(Home(settings.GROSZ_HOME)).running())
        stack.callback(connections.close_all)
        try:
            connection.ensure_connection()
        except (OperationalError, NotSupportedError) as error:
            raise CannotStart(f"Cannot use the database: {error}") from error
        yield


def require_tables() -> None:
    """Migrates the embedded database. An outside one is changed only when its owner asks."""
    if settings.GROSZ_EMBEDDED_DATABASE:
        migrate()
    elif _lacks_migrations():
        raise CannotStart(
            "The database at DATABASE_URL lacks tables that this version needs. "
            "Run `grosz migrate` first."
        )


def migrate() -> None:
    with exclusively(Home(settings.GROSZ_HOME).run_file("migrate.lock")):
        if _lacks_migrations():
            call_command("migrate", interactive=False, verbosity=0)


def _lacks_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))
