"""The postpaid side of opening a line."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta

from django.db.models import Max
from django.utils.translation import gettext as _

from accounts.agenda.models import Event
from accounts.agenda.planning import Plan
from accounts.ledger.posting import Posting, post_entries
from accounts.postpaid import fees
from accounts.postpaid.models import Contract, Membership, Subscription
from accounts.postpaid.months import first_of, last_day_of_term
from accounts.postpaid.plans import check_plan, price_plan
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.openings import NewLine, Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.home import day_of, start_of

_BILLED_AHEAD_AT_MOST = timedelta(days=366)
_OPENED_AHEAD_AT_MOST = timedelta(days=3660)


def check_opening(opening: Opening, *, tariff: Tariff, now: datetime) -> None:
    opened = day_of(opening.opened_at or now)
    if opening.valid_until:
        raise Refused("bad_validity", _("A postpaid line has no valid_until."))
    if opened > day_of(now) + _OPENED_AHEAD_AT_MOST:
        raise Refused("bad_opening", _("opened is more than ten years ahead."))
    if opening.plan_id:
        check_plan(tariff, opening.plan_id, opening.contract_months or 0, opened)
    elif opening.contract_months:
        raise Refused("bad_plan", _("contract_months needs a plan."))
    if opening.holder and opening.balance:
        raise Refused("bad_amount", _("A member has no balance. Put it on the holder's row."))
    if opening.billed_until and opening.billed_until > day_of(now) + _BILLED_AHEAD_AT_MOST:
        raise Refused("bad_opening", _("billed_until is more than a year ahead."))
    if opening.billed_until and opening.opened_at and opening.billed_until < opened:
        raise Refused("bad_opening", _("billed_until is before the day on which the line opened."))


def member_reference(account: str, number: str) -> str:
    """Makes a member a subscriber apart, even under the holder's own name, e-mail or reference.

    Sharing a subscriber would show the whole account to whoever holds the member's phone.
    """
    return f"{account[:190]}/{number}"


def open_accounts(lines: Sequence[NewLine], *, now: datetime) -> None:
    bulk.copy_rows(
        Contract,
        (
            *("line_id", "plan_id", "months", "holder_number"),
            *("billed_until_date", "first_month_date", "last_prepaid_entry_id"),
        ),
        [_contract(line, now) for line in lines],
    )
    _subscribe([each for each in lines if each.opening.plan_id and not each.opening.holder], now)
    _seat([each for each in lines if each.opening.holder])


def start_contract(*, line: Line, plan_id: str = "", months: int = 0, now: datetime) -> None:
    """For a locked line that has just moved from a prepaid tariff. Its money counts as paid in."""
    opening = Opening(
        number=line.number, tariff_id=line.tariff_id, plan_id=plan_id, contract_months=months
    )
    check_opening(opening, tariff=line.tariff, now=now)
    last = line.entries.aggregate(last=Max("pk", default=0))["last"]
    open_accounts([NewLine(line.id, now, opening)], now=now)
    Contract.objects.filter(line=line).update(last_prepaid_entry_id=last)


def _contract(line: NewLine, now: datetime) -> tuple[object, ...]:
    opening = line.opening
    first_month = first_of(day_of(min(_billed_from(line), max(now, line.opened_at))))
    plan = opening.plan_id, opening.contract_months or 0
    return line.id, *plan, opening.holder, opening.billed_until, first_month, 0


def _billed_from(line: NewLine) -> datetime:
    """Never before the tariff's first day, nor for days that another system has billed."""
    first_day = catalogue()[line.opening.tariff_id].first_date
    if billed_until := line.opening.billed_until:
        first_day = max(first_day, billed_until + timedelta(days=1))
    return max(line.opened_at, start_of(first_day))


def _subscribe(lines: Sequence[NewLine], now: datetime) -> None:
    subscriptions: list[tuple[int, str, int, date, date | None]] = []
    postings: list[Posting] = []
    events: list[Plan] = []
    for line in lines:
        opening, opened, at = line.opening, day_of(line.opened_at), _billed_from(line)
        months = opening.contract_months or 0
        last_day = last_day_of_term(opened, months)
        subscriptions.append((line.id, opening.plan_id, months, opened, last_day))
        is_new = at == line.opened_at and not opening.billed_until
        if at <= now:
            priced = price_plan(catalogue()[opening.tariff_id], opening.plan_id, months, day_of(at))
            postings += fees.fee_postings(line.id, priced, at=at, with_activation=is_new)
            events.append(fees.next_fee(line.id, day_of(at)))
        else:
            events.append(Plan(line.id, fees.MONTHLY_FEE, at, fees.WITH_ACTIVATION * is_new))
        if last_day and last_day >= day_of(now):
            events.append(fees.term_notice(line.id, last_day))
    if lines:
        columns = ("line_id", "plan_id", "months", "start_date", "term_last_date")
        bulk.copy_rows(Subscription, columns, subscriptions)
        bulk.copy_rows(Event, Plan._fields, events)
        post_entries(postings, now=now)


def _seat(members: Sequence[NewLine]) -> None:
    if members:
        holders = Line.objects.numbered({member.opening.holder for member in members})
        ids = dict(holders.values_list("number", "pk"))
        rows = ((each.id, ids[each.opening.holder], day_of(each.opened_at)) for each in members)
        bulk.copy_rows(Membership, ("line_id", "holder_id", "start_date"), rows)
