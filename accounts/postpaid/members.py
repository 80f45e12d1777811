"""Putting a number on a holder's plan and bill, and taking it off."""

from datetime import date, datetime

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import catch_up
from accounts.notices.raising import Draft, raise_notices
from accounts.postpaid.changing import end_plan
from accounts.postpaid.models import Membership, not_ended_by, running_on
from accounts.postpaid.notices import MemberJoined, MemberLeft, MemberMessage
from accounts.postpaid.seats import check_room, load_rooms
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of, first_of_next_month


def check_joining(*, holder: Line, line: Line, now: datetime) -> date:
    """The day from which it would be a member: today, or next month if it has a plan until then."""
    today = day_of(now)
    room = load_rooms([holder], today).get(holder.number)
    check_room(room, holder=holder.number, tariff_id=line.tariff_id)
    words = {"line": str(line)}
    if line == holder or line.memberships.filter(not_ended_by(today)).exists():
        raise Refused("has_account", _("%(line)s is already on a shared plan.") % words)
    if line.members.filter(not_ended_by(today)).exists():
        raise Refused("has_members", _("%(line)s has members of its own.") % words)
    if line.opened_at > now:
        raise Refused("not_open", _("This line has not opened yet."))
    own = line.subscriptions.filter(running_on(today)).first()
    start = (
        first_of_next_month(today)
        if line.subscriptions.filter(not_ended_by(today)).exists()
        else today
    )
    if own and own.term_last_date and own.binds_on(start):
        message = _("%(line)s has a contract of its own until %(day)s.")
        raise Refused("term_running", message % {**words, "day": say_day(own.term_last_date)})
    return start


@transaction.atomic
def add_member(*, holder: Line, line: Line, now: datetime) -> Membership:
    """The holder pays for the whole of the month in which it joins."""
    holder, line = _lock(holder, line, now)
    start = check_joining(holder=holder, line=line, now=now)
    end_plan(line, first_of_next_month(day_of(now)))
    membership = Membership.objects.create(line=line, holder=holder, start_date=start)
    _tell_both(membership, MemberJoined(line.number, holder.number, start), now)
    return membership


@transaction.atomic
def remove_member(*, holder: Line, line: Line, now: datetime) -> date:
    """The day on which it leaves: the next 1st, because this month's fee covers it."""
    holder, line = _lock(holder, line, now)
    membership = holder.members.filter(line=line, end_date=None).first()
    if membership is None:
        message = _("%(line)s is not a member, or is already leaving.")
        raise Refused("not_member", message % {"line": str(line)})
    membership.end_date = end = first_of_next_month(max(day_of(now), membership.start_date))
    membership.save(update_fields=["end_date"])
    _tell_both(membership, MemberLeft(line.number, holder.number, end), now)
    return end


def _lock(holder: Line, line: Line, now: datetime) -> tuple[Line, Line]:
    locked = lock_lines([holder.number, line.number])
    catch_up(dict.fromkeys(locked.values(), now), now=now)
    return locked[holder.number], locked[line.number]


def _tell_both(membership: Membership, message: MemberMessage, now: datetime) -> None:
    lines = membership.holder_id, membership.line_id
    raise_notices(drafts=[Draft(pk, message, str(membership.pk)) for pk in lines], now=now)
