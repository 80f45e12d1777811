"""Who is signed in. Subscribers are not Django users, so no staff permission can reach them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.http import HttpRequest
from django.middleware.csrf import rotate_token
from django.utils import timezone

from accounts.postpaid.queries import lines_held_by
from accounts.subscribers.models import Line, Subscriber
from portal.signin.models import Visit
from rating.home import day_of

_VISIT, _LINE = "visit", "line"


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


def lines_seen_by(subscriber: Subscriber) -> list[Line]:
    """Their own first, and then the members of any plan that they hold."""
    lines = lines_held_by(subscriber, day_of(timezone.now())).order_by("opened_at", "pk")
    return sorted(lines, key=lambda line: line.subscriber_id != subscriber.pk)


def turn_to(request: HttpRequest, visitor: Visitor, line: Line) -> None:
    visitor.line = line
    if request.session.get(_LINE) != line.number:
        request.session[_LINE] = line.number


def sign_in(request: HttpRequest, *, line: Line, now: datetime) -> None:
    sign_out(request)
    expires_at = now + timedelta(hours=settings.GROSZ_SIGN_IN_HOURS)
    visit = Visit.objects.create(subscriber=line.subscriber, started_at=now, expires_at=expires_at)
    request.session.update({_VISIT: visit.pk, _LINE: line.number})
    request.session.set_expiry(expires_at)
    rotate_token(request)


def sign_out(request: HttpRequest) -> None:
    if _VISIT in request.session:
        Visit.objects.filter(pk=request.session[_VISIT]).delete()
    request.session.flush()
    vars(request).pop("visitor", None)


def sign_out_everywhere(*, subscriber: Subscriber) -> None:
    Visit.objects.filter(subscriber=subscriber).delete()


def _load_visitor(request: HttpRequest) -> Visitor | None:
    if not hasattr(request, "session") or _VISIT not in request.session:
        return None
    visits = Visit.objects.filter(pk=request.session[_VISIT], expires_at__gt=timezone.now())
    visit = visits.select_related("subscriber").first()
    if visit is None or not (lines := lines_seen_by(visit.subscriber)):
        return None
    last = next((line for line in lines if line.number == request.session.get(_LINE)), lines[0])
    return Visitor(visit.subscriber, lines, last)
