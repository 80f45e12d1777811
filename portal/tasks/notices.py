"""Delivering notices. A task names no notice: it sends what is due, so losing it loses none."""

import time
from datetime import datetime

from celery.signals import worker_process_init, worker_process_shutdown, worker_shutdown
from django.conf import settings
from django.utils import timezone

from accounts.notices.delivery import close_without_gateway, deliver_next
from accounts.notices.gateways import Gateway
from accounts.notices.kinds import Channel
from accounts.notices.wiping import wipe_secrets
from portal.celery import app
from portal.mail import MailGateway
from portal.sms.shared import close_gateway, open_gateway

TURN_SECONDS = 2.0
NEXT_TURN_KEPT_SECONDS = 10.0


def queue_delivery(urgent: bool, expires: float | None = None) -> None:
    deliver_notices.apply_async((urgent,), queue="urgent" if urgent else "default", expires=expires)


@app.task
def deliver_notices(urgent: bool) -> None:
    deliver_due(urgent=urgent)


def sweep_urgent_notices(*, now: datetime) -> int:
    return deliver_due(urgent=True)


def sweep_notices(*, now: datetime) -> int:
    return deliver_due(urgent=False)


def deliver_due(*, urgent: bool) -> int:
    """A long backlog goes to the back of the queue after a turn, so that other tasks get theirs.

    That next turn expires, or each sweep would add one more until they filled the queue.
    """
    counts, unfinished = zip(*(_take_turn(channel, urgent) for channel in Channel), strict=True)
    if any(unfinished):
        queue_delivery(urgent, expires=NEXT_TURN_KEPT_SECONDS)
    if urgent:
        wipe_secrets(now=timezone.now())
    return int(sum(counts))


def _take_turn(channel: Channel, urgent: bool) -> tuple[int, bool]:
    """How many were handled, and whether the time ran out."""
    gateway = _gateway_for(channel)
    if gateway is None:
        return close_without_gateway(channel=channel, urgent=urgent), False
    handled, turn_ends = 0, time.monotonic() + TURN_SECONDS
    while deliver_next(channel=channel, urgent=urgent, gateway=gateway, now=timezone.now()):
        handled += 1
        if time.monotonic() > turn_ends:
            return handled, True
    return handled, False


def _gateway_for(channel: Channel) -> Gateway | None:
    if channel == Channel.SMS:
        return open_gateway()
    return MailGateway() if settings.EMAIL_HOST else None


@worker_process_init.connect
def _bind_to_receive(**_: object) -> None:
    open_gateway()


@worker_shutdown.connect
@worker_process_shutdown.connect
def _unbind(**_: object) -> None:
    close_gateway()
