"""Rebuilds balances and counters from the entries, to compare or to repair.

Each comparison is one statement, so it sees one moment and can run beside live charging.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.db import connection, transaction

from accounts.ledger.models import Balance, Counter
from accounts.subscribers import bulk
from accounts.subscribers.locks import lock_numbers

BALANCE = "balance"

_BALANCES = "SELECT line_id, sum(gross) AS total FROM ledger_entry WHERE {lines} GROUP BY line_id"
_COUNTERS = """
    SELECT line_id, counted.key COLLATE "C" AS what, sum(counted.value::numeric) AS total
    FROM ledger_entry, jsonb_each_text(counts) AS counted
    WHERE counts <> '{{}}' AND {lines}
    GROUP BY 1, 2
"""
_DIFFERENCES = f"""
    SELECT number, what, kept, total
    FROM (
        SELECT line_id, '{BALANCE}' AS what,
            coalesce(amount, 0) AS kept, coalesce(total, 0) AS total
        FROM ledger_balance FULL JOIN ({_BALANCES.format(lines="true")}) AS rebuilt USING (line_id)
        UNION ALL
        SELECT line_id, what, coalesce(value, 0), coalesce(total, 0)
        FROM (SELECT line_id, scope || '/' || name AS what, value FROM ledger_counter) AS counter
        FULL JOIN ({_COUNTERS.format(lines="true")}) AS rebuilt USING (line_id, what)
    ) AS compared
    JOIN subscribers_line ON id = line_id
    WHERE kept <> total
    ORDER BY number, what
"""


class Difference(NamedTuple):
    number: str
    what: str
    """`BALANCE`, or a counter's `<scope>/<name>`."""
    kept: Decimal
    in_ledger: Decimal


def find_differences() -> Iterator[Difference]:
    with connection.chunked_cursor() as cursor:
        cursor.execute(_DIFFERENCES)
        while rows := cursor.fetchmany(10_000):
            yield from map(Difference._make, rows)


@transaction.atomic
def rebuild_totals(*, number: str) -> None:
    """Replace a line's balance and counters with what its entries add up to."""
    line_id = lock_numbers([number])[number].id
    Balance.objects.filter(line_id=line_id).delete()
    Counter.objects.filter(line_id=line_id).delete()
    bulk.execute(
        f"INSERT INTO ledger_balance (line_id, amount) {_BALANCES.format(lines='line_id = %s')}",
        line_id,
    )
    bulk.execute(
        f"""
        INSERT INTO ledger_counter (line_id, scope, name, value)
        SELECT line_id, split_part(what, '/', 1), substr(what, strpos(what, '/') + 1), total
        FROM ({_COUNTERS.format(lines="line_id = %s")}) AS rebuilt
        """,
        line_id,
    )
