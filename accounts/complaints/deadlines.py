"""Deadlines are calendar days. A weekend or a holiday does not move one."""

from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

import holidays

from accounts.complaints.models import Kind
from accounts.subscribers.models import Line
from rating.home import HOME, add_months, start_of

DAY = timedelta(days=1)

# Prawo komunikacji elektronicznej, art. 378.
BILLING_DAYS = 30
DISPUTE_MONTHS = 12

# For a price list that has no fair-use policy of its own.
_USUAL_DAYS, _USUAL_EXTENDED_DAYS = 14, 30


class Allowed(NamedTuple):
    days: int
    extended_days: int


def time_allowed(line: Line, kind: str, received_date: date) -> Allowed:
    if kind == Kind.BILLING:
        return Allowed(BILLING_DAYS, BILLING_DAYS)
    if policy := line.tariff.terms_at(start_of(received_date)).fair_use:
        return Allowed(policy.complaint_days, policy.extended_complaint_days)
    return Allowed(_USUAL_DAYS, _USUAL_EXTENDED_DAYS)


def last_day_to_dispute(charged_date: date) -> date:
    return add_months(charged_date, DISPUTE_MONTHS)


def last_working_day(through: date) -> date:
    """That day if people work on it, otherwise the nearest one before it on which they do."""
    while not _calendar(through.year).is_working_day(through):
        through -= DAY
    return through


def reminder_date(due_date: date) -> date:
    """Leaves two working days to answer in."""
    return last_working_day(last_working_day(due_date) - DAY)


@cache
def _calendar(year: int) -> holidays.HolidayBase:
    return holidays.country_holidays(HOME, years=year)
