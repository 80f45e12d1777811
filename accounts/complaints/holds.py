"""What a fair-use complaint does to its line's cases. The caller holds the line's lock."""

from datetime import datetime
from decimal import Decimal

from accounts.complaints.models import Complaint
from accounts.fair_use import cases
from accounts.fair_use.models import Case
from accounts.fair_use.surcharging import surcharges_of
from rating.money import ZERO


def attach_case(complaint: Complaint, *, now: datetime) -> None:
    if case := cases.latest_case_of(complaint.line):
        complaint.case = case
        complaint.holds_case = cases.hold_case(
            case=case, key=complaint.reference, received_date=complaint.received_date, now=now
        )
        complaint.save()


def release_case(complaint: Complaint, *, now: datetime) -> None:
    if complaint.case and complaint.holds_case:
        cases.release_case(case=complaint.case, key=complaint.reference, now=now)


def cases_at_stake(complaint: Complaint) -> list[Case]:
    """The case that it was made about, and any that is open by now."""
    open_now = Case.objects.filter(line=complaint.line_id, closed_at=None)
    return list((open_now | Case.objects.filter(pk=complaint.case_id or 0)).order_by("pk"))


def surcharges_at_stake(complaint: Complaint) -> Decimal:
    return sum(map(surcharges_of, cases_at_stake(complaint)), ZERO)


def uphold_cases(complaint: Complaint, *, now: datetime) -> Decimal:
    """Close them, and give what was refunded."""
    key, at_stake = complaint.reference, cases_at_stake(complaint)
    return sum((cases.uphold_case(case=case, key=key, now=now) for case in at_stake), ZERO)
