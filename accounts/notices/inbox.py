"""Notices as the subscriber sees them."""

import logging
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

import msgspec
from django.db.models import F, Func, IntegerField, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.notices.kinds import Channel
from accounts.notices.models import Notice
from accounts.subscribers import prepared
from accounts.subscribers.models import Line

logger = logging.getLogger(__name__)

PHONE_SCREEN = 30
_UNREAD = """
    SELECT count(*) FROM notices_notice
    WHERE line_id = %s AND caused_at >= %s AND NOT secret AND read_at IS NULL
"""


class Shown(NamedTuple):
    """A notice in words."""

    kind: str
    title: str
    text: str
    body: str
    link: str
    caused_at: datetime
    unread: bool


def show(notice: Notice) -> Shown:
    """Put a notice into the active language. One that cannot be read does not hide the rest."""
    try:
        message = notice.message
    except (KeyError, msgspec.ValidationError):
        logger.warning("Notice %s matches no declared kind.", notice)
        apology = _("We can no longer show this message.")
        words = _("Message"), apology, apology, ""
    else:
        words = str(message.title), message.text(), message.body(), message.link
    return Shown(notice.kind, *words, notice.caused_at, notice.read_at is None)


def inbox_of(*, line: Line) -> QuerySet[Notice]:
    notices = Notice.objects.filter(line.since_transfer("caused_at"), line=line, secret=False)
    return notices.order_by("-caused_at", "-id")


def count_unread(*, line: Line) -> int:
    [(count,)] = prepared.run(_UNREAD, [line.id, line.seen_since])
    return int(count)


def unread_of_outer_line() -> Subquery:
    """`count_unread` as a column of a query for lines."""
    since = Coalesce(OuterRef("transferred_at"), "caused_at")
    unread = Notice.objects.filter(
        line=OuterRef("pk"), caused_at__gte=since, secret=False, read_at=None
    )
    return Subquery(unread.values(count=Func("pk", function="count", output_field=IntegerField())))


def read_notices(*, notices: Iterable[Notice], now: datetime) -> list[Shown]:
    """Show notices as they were until now, and mark them read."""
    notices = list(notices)
    unread = [notice.pk for notice in notices if notice.read_at is None]
    Notice.objects.filter(pk__in=unread).update(read_at=now)
    return [show(notice) for notice in notices]


def mark_all_read(*, line: Line, now: datetime) -> int:
    return inbox_of(line=line).filter(read_at=None).update(read_at=now)


def sms_on_phone(*, line: Line, now: datetime) -> list[Shown]:
    """The latest SMS that went or would have gone out. It shows codes, so it is for the demo."""
    notices = (
        Notice.objects.filter(
            Q(expires_at=None) | Q(expires_at__gt=F("deliveries__queued_at")),
            line=line,
            deliveries__channel=Channel.SMS,
            parameters__isnull=False,
        )
        .exclude(secret=True, expires_at__lte=now)
        .order_by("-caused_at", "-id")
    )
    with translation.override(line.subscriber.language):
        return [show(notice) for notice in notices[:PHONE_SCREEN]]
