"""Delivering notices. A task names no notice: it sends whatever is due, so losing it loses none."""

import time
from datetime import datetime
from functools import cache

from celery.signals import worker_process_init, worker_process_shutdown
from django.conf import settings
from django.utils import timezone

from accounts.notices.delivery import close_without_gateway, deliver_next
from accounts.notices.gateways import Gateway
from accounts.notices.kinds import Channel
from accounts.notices.wiping import wipe_secrets
from portal.celery import app
from portal.mail import MailGateway
from portal.sms.gateway import SmsGateway

TURN_SECONDS = 2.0


def queue_delivery(urgent: bool) -> None:
    deliver_notices.apply_async((urgent,), queue="urgent" if urgent else "default")


@app.task
def deliver_notices(urgent: bool) -> None:
    deliver_due(urgent=urgent)


def deliver_due(*, urgent: bool) -> int:
    handled = sum(_take_turn(channel, urgent) for channel in Channel)
    if urgent:
        wipe_secrets(now=timezone.now())
    return handled


def sweep_urgent_notices(*, now: datetime) -> int:
    return deliver_due(urgent=True)


def sweep_notices(*, now: datetime) -> int:
    return deliver_due(urgent=False)


def _take_turn(channel: Channel, urgent: bool) -> int:
    """A long backlog goes to the back of the queue now and then, so that other tasks get a turn."""
    gateway = _gateway_for(channel)
    if gateway is None:
        return close_without_gateway(channel=channel, urgent=urgent)
    handled, turn_ends = 0, time.monotonic() + TURN_SECONDS
    while deliver_next(channel=channel, urgent=urgent, gateway=gateway, now=timezone.now()):
        handled += 1
        if time.monotonic() > turn_ends:
            queue_delivery(urgent)
            break
    return handled


def _gateway_for(channel: Channel) -> Gateway | None:
    if channel == Channel.SMS:
        return _sms_gateway()
    return MailGateway() if settings.EMAIL_HOST else None


@cache
def _sms_gateway() -> SmsGateway | None:
    return SmsGateway(settings.GROSZ_SMPP) if settings.GROSZ_SMPP else None


@worker_process_init.connect
def _bind_to_receive(**_: object) -> None:
    _sms_gateway()


@worker_process_shutdown.connect
def _unbind(**_: object) -> None:
    if gateway := _sms_gateway():
        gateway.close()
