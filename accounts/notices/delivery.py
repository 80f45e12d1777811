"""Sending what is due.

A delivery's row stays locked while it is sent. So no two workers send the same one, and the work
of one that dies is free again as soon as PostgreSQL loses its connection.
"""

import logging
from datetime import datetime, timedelta

from django.db import connection, transaction
from django.utils import translation

from accounts.notices.gateways import Gateway, GatewayDown, Outgoing, Rejected, TryLater
from accounts.notices.kinds import Channel
from accounts.notices.models import Delivery, SentPart, State
from accounts.notices.wiping import wipe_if_finished

logger = logging.getLogger(__name__)

FIRST_RETRY = timedelta(seconds=5)
SLOWEST_RETRY = timedelta(minutes=15)
GIVE_UP_AFTER = timedelta(days=3)


def deliver_next(*, channel: Channel, urgent: bool, gateway: Gateway, now: datetime) -> bool:
    """Attempt the delivery that has been due longest, and say whether to go on to another."""
    with transaction.atomic():
        delivery = (
            Delivery.objects.filter(state=State.WAITING, channel=channel, urgent=urgent)
            .filter(due_at__lte=now)
            .select_related("notice__line__subscriber")
            .select_for_update(skip_locked=True, no_key=True, of=["self"])
            .order_by("due_at", "id")
            .first()
        )
        if delivery is None:
            return False
        _let_go_if_frozen()
        gateway_is_up = _attempt(delivery, gateway, now)
        delivery.save()
        wipe_if_finished(notice=delivery.notice)
    return gateway_is_up


def close_without_gateway(*, channel: Channel, urgent: bool) -> int:
    """Leave what waits for a channel in the inbox for good: a gateway set later gets no flood."""
    waiting = Delivery.objects.filter(state=State.WAITING, channel=channel, urgent=urgent)
    with transaction.atomic():
        free = waiting.select_for_update(skip_locked=True, no_key=True).values("pk")
        return Delivery.objects.filter(pk__in=free).update(state=State.NO_GATEWAY)


def retry_delay(attempts: int) -> timedelta:
    return min(FIRST_RETRY * (1 << min(attempts - 1, 16)), SLOWEST_RETRY)


def _let_go_if_frozen() -> None:
    """A machine that loses power closes no connection, so PostgreSQL needs a limit of its own."""
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL idle_in_transaction_session_timeout = '10min'")


def _attempt(delivery: Delivery, gateway: Gateway, now: datetime) -> bool:
    expires_at = delivery.notice.expires_at
    if expires_at and expires_at <= now:
        delivery.state = State.EXPIRED
    elif now - delivery.queued_at >= GIVE_UP_AFTER:
        _fail(delivery, f"Not sent within {GIVE_UP_AFTER.days} days. {delivery.error}".strip())
    elif delivery.channel == Channel.EMAIL and not _email_of(delivery):
        delivery.state = State.NO_ADDRESS
    else:
        return _send(delivery, gateway, now)
    return True


def _send(delivery: Delivery, gateway: Gateway, now: datetime) -> bool:
    delivery.attempts += 1
    accepted: list[SentPart] = []
    gateway_is_up = True
    try:
        for gateway_id in gateway.send(_put_into_words(delivery)):
            accepted.append(SentPart(delivery=delivery, gateway_id=gateway_id))
    except Rejected as refusal:
        _fail(delivery, str(refusal))
    except TryLater as trouble:
        logger.warning("The %s must wait: %s", delivery, trouble)
        delivery.error, delivery.due_at = str(trouble), now + retry_delay(delivery.attempts)
        gateway_is_up = not isinstance(trouble, GatewayDown)
    except Exception as fault:  # One broken notice must not block those behind it.
        logger.error("The %s broke.", delivery, exc_info=not delivery.notice.secret)
        detail = "" if delivery.notice.secret else f": {fault}"
        _fail(delivery, f"{type(fault).__name__}{detail}")
    else:
        delivery.state, delivery.sent_at, delivery.error = State.SENT, now, ""
    SentPart.objects.bulk_create(accepted)
    return gateway_is_up


def _fail(delivery: Delivery, cause: str) -> None:
    logger.warning("The %s failed.", delivery)
    delivery.state, delivery.error = State.FAILED, cause.replace("\0", "")


def _email_of(delivery: Delivery) -> str:
    return delivery.address or delivery.notice.line.subscriber.email


def _put_into_words(delivery: Delivery) -> Outgoing:
    """A message begun in one language is finished in it, so that its parts fit together."""
    notice, message = delivery.notice, delivery.notice.message
    parts_sent = delivery.parts.count() if delivery.attempts > 1 else 0
    if not parts_sent:
        delivery.language = notice.line.subscriber.language
    with translation.override(delivery.language):
        return Outgoing(
            reference=delivery.pk,
            number=notice.line.number,
            email=_email_of(delivery),
            title=str(message.title),
            text=message.text() if delivery.channel == Channel.SMS else message.body(),
            link=message.link,
            expires_at=notice.expires_at,
            parts_sent=parts_sent,
        )
