"""Periods of whole Polish days, as they are named in an address: `7d`, `2024-03`, `2024-03-21`."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Q
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from portal.pages import formats
from portal.pages.remembering import remembered
from rating.home import first_of_next_month, month_of, start_of

_DAY = timedelta(days=1)
_MONTH_OR_DAY = re.compile(r"(2[0-9]{3})-([0-9]{2})(?:-([0-9]{2}))?")
_MONTHS_OFFERED = 36


class Period(NamedTuple):
    name: str
    label: str
    first: date
    end: date
    """The first day after it."""


def entries_between(first: date, end: date) -> Q:
    return Q(occurred_at__gte=start_of(first), occurred_at__lt=start_of(end))


@remembered
def month_around(day: date) -> Period:
    first = day.replace(day=1)
    end = first_of_next_month(first)
    return Period(month_of(day), capfirst(formats.month(day)), first, end)


def last_week(today: date) -> Period:
    return Period("7d", _("Last 7 days"), today - 6 * _DAY, today + _DAY)


def period_named(name: str, today: date) -> Period:
    """Raises `ValueError` for a name that is not a period's."""
    if name == "7d":
        return last_week(today)
    if not (parts := _MONTH_OR_DAY.fullmatch(name)):
        raise ValueError(name)
    day = date(int(parts[1]), int(parts[2]), int(parts[3] or 1))
    return Period(name, formats.day(day), day, day + _DAY) if parts[3] else month_around(day)


def periods_since(first: date, today: date) -> Iterator[Period]:
    yield last_week(today)
    month = month_around(today)
    for _count in range(_MONTHS_OFFERED):
        yield month
        if month.first <= first:
            return
        month = month_around(month.first - _DAY)
