"""Who is signed in. Subscribers are not Django users, so no staff permission can reach them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.http import HttpRequest
from django.middleware.csrf import rotate_token
from django.utils import timezone
from django.utils.crypto import salted_hmac

from accounts.subscribers.models import Line, Subscriber
from portal.signin.lines import lines_seen_in
from portal.signin.models import Visit


@dataclass
class Visitor:
    subscriber: Subscriber
    lines: list[Line]
    """Every line that this subscriber may see."""
    line: Line
    """The one looked at last."""


def visitor_of(request: HttpRequest) -> Visitor | None:
    if "visitor" not in vars(request):
        vars(request)["visitor"] = _load_visitor(request)
    visitor: Visitor | None = vars(request)["visitor"]
    return visitor


def turn_to(request: HttpRequest, visitor: Visitor, line: Line) -> None:
    if visitor.line != line:
        visitor.line = line
        Visit.objects.filter(session_digest=_session_digest(request)).update(line=line)


def sign_in(request: HttpRequest, *, line: Line, now: datetime) -> None:
    sign_out(request)
    expires_at = now + timedelta(hours=settings.GROSZ_SIGN_IN_HOURS)
    request.session.set_expiry(expires_at)
    request.session.create()
    Visit.objects.create(
        session_digest=_session_digest(request),
        subscriber=line.subscriber,
        line=line,
        started_at=now,
        expires_at=expires_at,
    )
    rotate_token(request)


def sign_out(request: HttpRequest) -> None:
    if digest := _session_digest(request):
        Visit.objects.filter(session_digest=digest).delete()
    request.session.flush()
    vars(request).pop("visitor", None)


def sign_out_everywhere(*, subscriber: Subscriber) -> None:
    Visit.objects.filter(subscriber=subscriber).delete()


def _load_visitor(request: HttpRequest) -> Visitor | None:
    """By the session's key alone, so that most pages never read the session."""
    if not (digest := _session_digest(request)):
        return None
    lines, last_seen_id = lines_seen_in(digest, now=timezone.now())
    if not lines:
        return None
    last = next((line for line in lines if line.id == last_seen_id), lines[0])
    return Visitor(lines[0].subscriber, lines, last)


def _session_digest(request: HttpRequest) -> str:
    """Under the secret key, so that replacing that signs every subscriber out."""
    key = request.session.session_key if hasattr(request, "session") else None
    return salted_hmac("visit", key, algorithm="sha256").hexdigest() if key else ""
