"""Whatever changes a line's money or allowances first locks the line, inside a transaction."""

from collections.abc import Iterable
from datetime import timedelta

from django.db import OperationalError
from django.utils.translation import gettext as _
from psycopg.errors import LockNotAvailable

from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused

LOCK_TIMEOUT = timedelta(seconds=10)


class LineBusy(Refused):
    def __init__(self) -> None:
        super().__init__("line_busy", _("This number is busy just now. Try again in a moment."))


def lock_lines(numbers: Iterable[str], *, timeout: timedelta = LOCK_TIMEOUT) -> dict[str, Line]:
    """The lines that exist, by number, locked until the transaction ends.

    Everybody locks in the order of the numbers, so two callers cannot deadlock. The time-out also
    holds for any other lock that the transaction goes on to wait for.
    """
    lines = Line.objects.numbered(numbers).order_by("number").select_for_update(no_key=True)
    milliseconds = timeout // timedelta(milliseconds=1)
    bulk.execute("SELECT set_config('lock_timeout', %s, true)", str(milliseconds))
    try:
        return {line.number: line for line in lines}
    except OperationalError as error:
        if isinstance(error.__cause__, LockNotAvailable):
            raise LineBusy from error
        raise


def lock_line(line: Line) -> Line:
    """The line as it now stands, locked until the transaction ends."""
    return lock_lines([line.number])[line.number]
