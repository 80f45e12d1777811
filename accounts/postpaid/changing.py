"""Changes of plan. Each takes effect on the 1st of next month, and costs nothing."""

from datetime import date, datetime

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.agenda.catching_up import settled
from accounts.agenda.models import Event
from accounts.agenda.planning import cancel_event, plan_events
from accounts.notices.raising import raise_notice
from accounts.postpaid import fees
from accounts.postpaid.models import Subscription, not_ended_by, running_on
from accounts.postpaid.months import last_day_of_term
from accounts.postpaid.notices import PlanChanged
from accounts.postpaid.plans import check_plan, plans_on_offer
from accounts.postpaid.queries import members_of, priced_on
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of, first_of_next_month
from rating.terms import Plan


def plans_that_fit(line: Line, *, now: datetime) -> dict[str, Plan]:
    """Those on offer next month that have room for all of the account's numbers."""
    start = first_of_next_month(day_of(now))
    needed = 1 + members_of(line, start).count()
    plans = plans_on_offer(line.tariff, start)
    return {plan_id: plan for plan_id, plan in plans.items() if plan.numbers >= needed}


def draft_change(*, line: Line, plan_id: str, months: int | None, now: datetime) -> Subscription:
    """What the change would be, unsaved. With `months` None the contract stays as it is."""
    today = day_of(now)
    start = first_of_next_month(today)
    current = line.subscriptions.filter(running_on(today)).first()
    if line.memberships.filter(not_ended_by(start)).exists():
        raise Refused("not_holder", _("Only the account holder can change the plan."))
    if line.opened_at > now:
        raise Refused("not_open", _("This line has not opened yet."))
    new = Subscription(line=line, plan_id=plan_id, start_date=start, months=months or 0)
    if months is None and current:
        new.months, new.term_last_date = current.months, current.term_last_date
    else:
        new.term_last_date = last_day_of_term(start, new.months)
    _check_room(line, check_plan(line.tariff, plan_id, new.months, start).numbers, start)
    if current:
        _check_against(current, new)
    return new


def change_plan(*, line: Line, plan_id: str, months: int | None, now: datetime) -> Subscription:
    """It replaces any change already ordered for that month."""
    with settled(line, now=now) as line:
        new = draft_change(line=line, plan_id=plan_id, months=months, now=now)
        end_plan(line, new.start_date)
        new.save()
        if not Event.objects.filter(line=line, kind=fees.MONTHLY_FEE).exists():
            plan_events([fees.next_fee(line.id, day_of(now))])
        _plan_term_notice(line, new, now)
        priced = priced_on(new, new.start_date)
        message = PlanChanged(priced.plan.name, priced.monthly, new.start_date)
        raise_notice(line=line, message=message, key=str(new.pk), now=now)
    return new


def cancel_change(*, line: Line, now: datetime) -> bool:
    """Keep the present plan after all, and say whether there was a change to call off."""
    today = day_of(now)
    with settled(line, now=now) as line:
        ordered = line.subscriptions.filter(start_date__gt=today)
        if line.opened_at > now or not ordered.exists():
            return False
        current = line.subscriptions.filter(running_on(today)).first()
        _check_room(
            line,
            priced_on(current, today).plan.numbers if current else 1,
            first_of_next_month(today),
        )
        ordered.delete()
        if current:
            current.end_date = None
            current.save(update_fields=["end_date"])
        _plan_term_notice(line, current, now)
    return True


def end_plan(line: Line, end: date) -> None:
    """The line is locked, and `end` is the 1st of a month."""
    line.subscriptions.filter(start_date__gte=end).delete()
    line.subscriptions.filter(end_date=None).update(end_date=end)


def _plan_term_notice(line: Line, subscription: Subscription | None, now: datetime) -> None:
    """In place of any that was planned for another contract."""
    cancel_event(line=line, kind=fees.TERM_ENDING)
    last_day = subscription.term_last_date if subscription else None
    if last_day and last_day >= day_of(now):
        plan_events([fees.term_notice(line.id, last_day)])


def _check_room(line: Line, numbers: int, day: date) -> None:
    needed = 1 + members_of(line, day).count()
    if numbers < needed:
        message = ngettext(
            "Your account has %(count)d number. Choose a plan for at least as many.",
            "Your account has %(count)d numbers. Choose a plan for at least as many.",
            needed,
        )
        raise Refused("too_many_numbers", message % {"count": needed})


def _check_against(current: Subscription, new: Subscription) -> None:
    last_day = current.term_last_date
    if last_day and current.binds_on(new.start_date) and not new.binds_on(last_day):
        message = _("Your contract runs until %(day)s. Keep it, or choose one that ends later.")
        raise Refused("term_running", message % {"day": say_day(last_day)})
    if (new.plan_id, new.months, new.term_last_date) == (current.plan_id, current.months, last_day):
        raise Refused("no_change", _("This is the plan and the contract that you have now."))
