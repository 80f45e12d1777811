"""Whatever changes a line's money or allowances first locks the line, inside a transaction."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import OperationalError, connection
from django.db.transaction import TransactionManagementError
from django.utils.translation import gettext as _
from msgspec import Struct
from psycopg.errors import LockNotAvailable

from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused

LOCK_TIMEOUT = timedelta(seconds=10)

_LOCK = f"""
    SELECT {{}} FROM subscribers_line
    WHERE (SELECT set_config('lock_timeout', %s, true)) IS NOT NULL AND number = ANY({bulk.TEXTS})
    ORDER BY number
    FOR NO KEY UPDATE
"""
_LOCK_NUMBERS = _LOCK.format("number, id, tariff_id, transferred_at")
_LOCK_LINES = _LOCK.format(", ".join(prepared.columns_of(Line)))


class LockedLine(Struct, frozen=True, gc=False):
    """As much of a `Line` as bulk work needs, at a fraction of a model's cost."""

    number: str
    id: int
    tariff_id: str
    transferred_at: datetime | None

    @classmethod
    def of(cls, line: Line) -> "LockedLine":
        return cls(line.number, line.id, line.tariff_id, line.transferred_at)


class LineBusy(Refused):
    def __init__(self) -> None:
        super().__init__("line_busy", _("This number is busy just now. Try again in a moment."))

    def __reduce__(self) -> tuple[type["LineBusy"], tuple[()]]:
        """So that it can pass from one process to another."""
        return LineBusy, ()


def lock_line(line: Line) -> Line:
    """The line as it now stands, locked until the transaction ends."""
    return lock_lines([line.number])[line.number]


def lock_lines(numbers: Iterable[str], *, timeout: timedelta = LOCK_TIMEOUT) -> dict[str, Line]:
    """Like `lock_numbers`, for work that needs whole lines."""
    lines = (prepared.instance_of(Line, row) for row in _lock(_LOCK_LINES, numbers, timeout))
    return {line.number: line for line in lines}


def lock_numbers(
    numbers: Iterable[str], *, timeout: timedelta = LOCK_TIMEOUT
) -> dict[str, LockedLine]:
    """The lines that exist, by number, locked until the transaction ends.

    Everybody locks in the order of the numbers, so two callers cannot deadlock. The time-out also
    holds for any other lock that the transaction goes on to wait for.
    """
    return {row[0]: LockedLine(*row) for row in _lock(_LOCK_NUMBERS, numbers, timeout)}


def _lock(sql: str, numbers: Iterable[str], timeout: timedelta) -> prepared.Rows:
    if not connection.in_atomic_block:
        raise TransactionManagementError("Lines can only be locked inside a transaction.")
    milliseconds = timeout // timedelta(milliseconds=1)
    try:
        return prepared.run(sql, [str(milliseconds), bulk.as_json(list(numbers))])
    except OperationalError as error:
        if isinstance(error.__cause__, LockNotAvailable):
            raise LineBusy from error
        raise
