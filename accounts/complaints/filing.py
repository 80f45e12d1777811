"""Taking a complaint in, by any channel and from any line, valid or not."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.complaints import disputes, holds
from accounts.complaints.closing import lapse_complaint, plan_lapse
from accounts.complaints.deadlines import time_allowed
from accounts.complaints.models import ELECTRONIC, Channel, Complaint, Kind, Step
from accounts.complaints.notices import Received, tell
from accounts.complaints.timeline import add_event, tidy
from accounts.documents.uploads import Upload
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of
from rating.money import ZERO, shown

LARGEST_CLAIM = Decimal(100_000)


def file_complaint(
    *,
    line: Line,
    channel: str,
    text: str,
    now: datetime,
    kind: str = Kind.FAIR_USE,
    entry: Entry | None = None,
    claimed: Decimal | None = None,
    received_date: date | None = None,
    email: str | None = None,
    postal_address: str = "",
    uploads: Sequence[Upload] = (),
    by: User | None = None,
    limit: Decimal | None = None,
) -> Complaint:
    """With an `entry` it is a billing complaint, for all of that charge unless less is claimed.

    An electronic complaint is answered at `email`, which is the subscriber's own unless given. A
    billing complaint logged after its deadline is upheld at once, if its claim is within `limit`.
    """
    kind = Kind.BILLING if entry else Kind(kind)
    received_date = received_date or day_of(now)
    _check_receipt(line, Channel(channel), received_date, day_of(now))
    if not (text := tidy(text)):
        raise Refused("no_text", _("Say what the complaint is about."))
    allowed = time_allowed(line, kind, received_date)
    due_date = received_date + timedelta(days=allowed.days)
    with settled(line, now=now) as line:
        _check_subscriber(line, entry, received_date)
        email = line.subscriber.email if email is None else email
        complaint = Complaint.objects.create(
            line=line,
            kind=kind,
            channel=channel,
            text=text,
            language=line.subscriber.language,
            addressee=line.subscriber.name,
            email=email if channel in ELECTRONIC else "",
            postal_address=tidy(postal_address),
            entry=entry,
            claimed=_claim(line, entry, claimed, received_date) if kind == Kind.BILLING else ZERO,
            received_date=received_date,
            logged_at=now,
            first_due_date=due_date,
            longest_due_date=received_date + timedelta(days=allowed.extended_days),
            due_date=due_date,
            owner=by,
        )
        has_lapsed = complaint.is_billing and due_date < day_of(now)
        if has_lapsed:
            disputes.check_limit(complaint.claimed, limit)
        elif complaint.is_billing:
            plan_lapse(complaint)
        else:
            holds.attach_case(complaint, now=now)
        add_event(complaint, Step.RECEIVED, at=now, by=by, uploads=uploads)
        tell(complaint, Received.of(complaint), now=now)
        if has_lapsed:
            lapse_complaint(complaint, at=now, now=now)
    return complaint


def _check_receipt(line: Line, channel: Channel, received_date: date, today: date) -> None:
    if received_date > today:
        raise Refused("bad_date", _("The day of receipt cannot be in the future."))
    if received_date < day_of(line.opened_at):
        raise Refused("bad_date", _("The day of receipt cannot be before the line was opened."))
    if channel == Channel.PORTAL and received_date != today:
        raise Refused("bad_date", _("A complaint made in the portal is received at once."))


def _check_subscriber(line: Line, entry: Entry | None, received_date: date) -> None:
    """The line's present subscriber would read the complaint, and get its refund."""
    since = line.transferred_at
    if since and (received_date < day_of(since) or (entry and entry.occurred_at < since)):
        message = _(
            "The line passed to another subscriber on %(day)s. A complaint about the time before"
            " cannot be logged on it."
        )
        raise Refused("transferred", message % {"day": say_day(day_of(since))})


def _claim(line: Line, entry: Entry | None, asked: Decimal | None, received_date: date) -> Decimal:
    if entry is None:
        return disputes.part_of(LARGEST_CLAIM, shown(asked)) if asked else ZERO
    if entry.line_id != line.pk:
        raise Refused("other_line", _("This entry belongs to another line."))
    disputes.check_dispute(entry=entry, received_date=received_date)
    return disputes.part_of(disputes.left_to_refund(entry), asked)
