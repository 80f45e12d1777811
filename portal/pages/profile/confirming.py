"""The link that proves a new e-mail address. It works only for its subscriber, signed in."""

from datetime import datetime, timedelta

from django.conf import settings
from django.core import signing
from django.http import HttpRequest
from django.urls import reverse

from accounts.notices.notices import ConfirmEmail
from accounts.notices.raising import raise_notice
from accounts.subscribers.models import Subscriber
from portal.signin.visits import Visitor

HOURS = 24


def link_for(subscriber: Subscriber) -> str:
    """The address is signed but not carried, so it stays out of access logs."""
    token = _signer(subscriber).sign(str(subscriber.pk))
    return reverse("confirm_email", query={"token": token})


def is_valid(token: str, subscriber: Subscriber) -> bool:
    try:
        signed_for = _signer(subscriber).unsign(token, max_age=timedelta(hours=HOURS))
    except signing.BadSignature:
        return False
    return bool(subscriber.unconfirmed_email) and signed_for == str(subscriber.pk)


def send_link(request: HttpRequest, visitor: Visitor, *, now: datetime) -> None:
    subscriber, own_line = visitor.subscriber, visitor.lines[0]
    site = settings.GROSZ_SITE_URL or request.build_absolute_uri("/").rstrip("/")
    raise_notice(
        line=own_line,
        message=ConfirmEmail(url=site + link_for(subscriber), hours=HOURS),
        key=now.isoformat(),
        now=now,
        expires_at=now + timedelta(hours=HOURS),
        email=subscriber.unconfirmed_email,
    )


def _signer(subscriber: Subscriber) -> signing.TimestampSigner:
    return signing.TimestampSigner(salt=f"confirm e-mail {subscriber.unconfirmed_email}")
