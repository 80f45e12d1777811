"""Holding work at a known point, so that a kill provably lands in the middle of it."""

from contextlib import contextmanager, suppress
from itertools import count

import psutil
import psycopg
from psycopg import sql

from tests.cluster.processes import wait_for

_WAIT = """
    CREATE OR REPLACE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql
    SET lock_timeout = 0 AS $$
    BEGIN
        PERFORM pg_advisory_xact_lock_shared(0, TG_ARGV[0]::int);
        RETURN NULL;
    END $$
"""
_TRIGGER = """
    CREATE CONSTRAINT TRIGGER {name} AFTER INSERT ON {table} DEFERRABLE INITIALLY {when}
    FOR EACH ROW WHEN (NEW.{column}::text LIKE {pattern}) EXECUTE FUNCTION wait_at_gate({number})
"""
_BLOCKED = "SELECT client_port FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE NOT granted"
_WAITING = f"{_BLOCKED} AND locktype = 'advisory' AND (classid, objid, objsubid) = (0, %s, 2)"

_numbers = count(1)


class Gate:
    def __init__(self, connection, number):
        self._connection, self._number = connection, number

    def wait_for_arrival(self):
        """Until some transaction has written the row, and has not committed."""
        wait_for(self._waiting, "the work to reach the gate")

    def find_waiter(self, *parents):
        """Which of them has the child whose transaction waits, and that child."""
        [(port,)] = self._waiting()
        for parent in parents:
            if child := _connected_from({port}, parent):
                return parent, child
        raise AssertionError(f"None of them is connected from port {port}.")

    def holds_up(self, parent):
        """Whether a child of it waits for a lock, as it does behind the work at the gate."""
        blocked = self._connection.execute(_BLOCKED)
        return _connected_from({port for (port,) in blocked}, parent) is not None

    def _waiting(self):
        return self._connection.execute(_WAITING, [self._number]).fetchall()


@contextmanager
def gate(site, pattern, *, table="ledger_entry", column="key", at_commit=False):
    """Within the block, a transaction that inserts a row like this can go no further.

    With `at_commit` it stops inside its COMMIT, which then succeeds even if its client is dead.
    """
    number = next(_numbers)
    trigger = sql.SQL(_TRIGGER).format(
        name=sql.Identifier(f"gate_{number}"),
        table=sql.Identifier(table),
        when=sql.SQL("DEFERRED" if at_commit else "IMMEDIATE"),
        column=sql.Identifier(column),
        pattern=pattern,
        number=number,
    )
    connection = psycopg.connect(site.database_url, autocommit=True)
    try:
        connection.execute(_WAIT)
        connection.execute(trigger)
        connection.execute("SELECT pg_advisory_lock(0, %s)", [number])
        yield Gate(connection, number)
    finally:
        connection.close()


def _connected_from(ports, parent):
    for child in parent.children():
        with suppress(psutil.NoSuchProcess):
            if any(each.laddr.port in ports for each in child.net_connections("tcp")):
                return child
    return None
