"""A plan's fees, and what it puts on the holder's agenda."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal

import msgspec

from accounts.agenda.planning import Plan, morning_of
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting
from accounts.postpaid.months import days_in
from accounts.postpaid.plans import PricedPlan
from rating.home import day_of, first_of_next_month, month_of, start_of
from rating.money import shown
from rating.prices import Cite, Text

MONTHLY_FEE, TERM_ENDING = "plan_fee", "plan_term_ending"
WITH_ACTIVATION = "first"
"""The ref of the first fee of a line that was imported before its opening day."""

_NOTICE_BEFORE = timedelta(days=30)


class FeeDetails(msgspec.Struct, frozen=True):
    """Kept with the ledger entry, for its receipt and its invoice."""

    label: dict[str, str]
    price: Decimal
    cite: Cite
    days: int = 0
    """How many days of the month it pays for. Zero for the activation fee."""
    days_in_month: int = 0


def fee_postings(
    line_id: int, priced: PricedPlan, *, at: datetime, with_activation: bool
) -> Iterator[Posting]:
    """The fee from that day to the month's end, the day itself included."""
    day, name = day_of(at), priced.plan.name
    if with_activation:
        label = Text(f"{name.en}, activation", f"{name.pl}, aktywacja")._asdict()
        details = FeeDetails(label, priced.plan.activation, priced.cite)
        yield _posting(line_id, "activation", details.price, details, priced, at)
    days, whole = days_in(day) - day.day + 1, days_in(day)
    if days < whole:
        name = Text(f"{name.en}, {days}/{whole} of a month", f"{name.pl}, {days}/{whole} miesiąca")
    details = FeeDetails(name._asdict(), priced.monthly, priced.cite, days, whole)
    share = shown(priced.monthly * days / whole)
    yield _posting(line_id, month_of(day), share, details, priced, at)


def _posting(
    line_id: int, what: str, amount: Decimal, details: FeeDetails, priced: PricedPlan, at: datetime
) -> Posting:
    return Posting(
        line_id=line_id,
        kind=Kind.PLAN_FEE,
        key=f"plan-fee:{line_id}:{what}",
        occurred_at=at,
        gross=-amount,
        vat_rate=priced.terms.vat_rate,
        details=msgspec.to_builtins(details),
    )


def next_fee(line_id: int, day: date) -> Plan:
    return Plan(line_id, MONTHLY_FEE, start_of(first_of_next_month(day)))


def term_notice(line_id: int, last_day: date) -> Plan:
    return Plan(line_id, TERM_ENDING, morning_of(last_day - _NOTICE_BEFORE))
