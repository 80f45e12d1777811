"""The prepaid side of opening a line."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.utils.translation import gettext as _

from accounts.agenda.models import Event
from accounts.prepaid.models import Validity
from accounts.prepaid.periods import days_after, passive_days
from accounts.prepaid.steps import EVENT, next_due_at
from accounts.subscribers import bulk
from accounts.subscribers.openings import NewLine, Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.home import day_of, start_of


def check_opening(opening: Opening) -> None:
    if opening.plan_id or opening.contract_months:
        raise Refused("bad_plan", _("A prepaid line has no plan or contract_months."))
    if opening.holder or opening.billed_until:
        raise Refused("bad_plan", _("A prepaid line has no holder or billed_until."))
    valid_until, opened_at = opening.valid_until, opening.opened_at
    if valid_until and opened_at and valid_until < day_of(opened_at):
        raise Refused("bad_validity", _("valid_until is before the day on which the line opened."))
    tariff = catalogue()[opening.tariff_id]
    if not passive_days(tariff, tariff.first_date):
        message = _("The tariff “%(tariff)s” is prepaid, but has no terms for top-ups.")
        raise Refused("no_terms", message % {"tariff": tariff.id})


def open_accounts(lines: Sequence[NewLine]) -> None:
    """What fell due before the day of opening was another system's business, and is skipped."""
    accounts, events = [], []
    for line in lines:
        day, valid_until = day_of(line.opened_at), line.opening.valid_until
        passive_until = _passive_until(line.opening, day)
        accounts.append((line.id, min(day, valid_until or day), valid_until, passive_until))
        day_before_ends = start_of(day) - timedelta.resolution
        if due_at := next_due_at(valid_until, passive_until, day_before_ends):
            events.append((line.id, EVENT, "", due_at))
    bulk.copy_rows(Validity, ("line_id", "start_date", "valid_until", "passive_until"), accounts)
    bulk.copy_rows(Event, ("line_id", "kind", "ref", "due_at"), events)


def _passive_until(opening: Opening, opened_on: date) -> date:
    """The wait for a first top-up starts no sooner than the tariff can take one."""
    tariff = catalogue()[opening.tariff_id]
    start = opening.valid_until or max(opened_on, tariff.first_date)
    return days_after(start, passive_days(tariff, start))
