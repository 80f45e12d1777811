"""The prepaid side of opening a line."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from accounts.prepaid.models import Validity
from accounts.subscribers import bulk
from accounts.subscribers.openings import NewLine, Opening
from accounts.subscribers.refusals import Refused
from rating.home import day_of


def check_opening(opening: Opening) -> None:
    if opening.plan_id or opening.contract_months:
        raise Refused("bad_plan", _("A prepaid line has no plan or contract_months."))
    valid_until, opened_at = opening.valid_until, opening.opened_at
    if valid_until and opened_at and valid_until < day_of(opened_at):
        raise Refused("bad_validity", _("valid_until is before the day on which the line opened."))


def open_accounts(lines: Iterable[NewLine]) -> None:
    rows = ((line.id, line.opening.valid_until) for line in lines)
    bulk.copy_rows(Validity, ("line_id", "valid_until"), rows)
