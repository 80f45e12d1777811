"""Who is signed in. Subscribers are not Django users, so no staff permission can reach them."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, Literal

from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.http import HttpRequest
from django.middleware.csrf import rotate_token
from django.utils import timezone

from accounts.agenda.catching_up import settle
from accounts.agenda.models import Event
from accounts.fair_use.models import Case, ProofRequest
from accounts.ledger.models import Hold
from accounts.notices.inbox import count_unread, unread_of_outer_line
from accounts.packs.models import Pack
from accounts.postpaid.queries import lines_held_by
from accounts.subscribers import prepared
from accounts.subscribers.models import Line, Subscriber
from portal.signin.models import Visit
from rating.home import day_of

_VISIT, _LINE = "visit", "line"
_LINE_COLUMNS = prepared.columns_of(Line)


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


def lines_seen_in(visit_id: int, *, now: datetime) -> list[Line]:
    """The subscriber's own first, then the members of any plan that they hold, in one query."""
    lines, found = [], _lines_seen_in(visit_id, now, day_of(now))
    for next_due_at, unread, holds, packs, cases, proofs, *row in found:
        line = prepared.instance_of(Line, row)
        line.subscriber = prepared.instance_of(Subscriber, row, len(_LINE_COLUMNS))
        has = {"holds": holds, "packs": packs, "fair use": cases or proofs}
        vars(line).update(next_due_at=next_due_at, unread_when_loaded=unread, has=has)
        lines.append(line)
    return lines


@prepared.compiled
def _lines_seen_in(visit_id: int, now: datetime, today: date) -> QuerySet[Any]:
    visits = Visit.objects.filter(pk=visit_id, expires_at__gt=now)
    subscriber = Subquery(visits.values("subscriber"))
    its = Q(line=OuterRef("pk"))
    events = Event.objects.filter(its).order_by("due_at")
    lines = lines_held_by(subscriber, today).alias(is_own=Q(subscriber=subscriber))
    return lines.order_by("-is_own", "opened_at", "pk").values_list(
        Subquery(events.values("due_at")[:1]),
        unread_of_outer_line(),
        Exists(Hold.objects.filter(its)),
        Exists(Pack.objects.filter(its).running(now)),
        Exists(Case.objects.filter(its, closed_at=None)),
        Exists(ProofRequest.objects.filter(its, closed_at=None)),
        *_LINE_COLUMNS,
        *prepared.columns_of(Subscriber, "subscriber__"),
    )


def may_have(line: Line, what: Literal["holds", "packs", "fair use"]) -> bool:
    """False if a visitor's line was found to have none, which saves Home the query for them."""
    return bool(vars(line).get("has", {}).get(what, True))


def bring_up_to_date(line: Line, now: datetime) -> None:
    """For a page that changes nothing itself. It takes no query when nothing is due."""
    if (due_at := vars(line)["next_due_at"]) and due_at <= now:
        settle(line, now=now)
        vars(line).pop("has", None)
    else:
        vars(line)["unread"] = vars(line)["unread_when_loaded"]


def unread_of(line: Line) -> int:
    """Counted anew, unless `bring_up_to_date` found that nothing has changed."""
    known: int | None = vars(line).get("unread")
    return count_unread(line=line) if known is None else known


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
    if not (lines := lines_seen_in(request.session[_VISIT], now=timezone.now())):
        return None
    last = next((line for line in lines if line.number == request.session.get(_LINE)), lines[0])
    return Visitor(lines[0].subscriber, lines, last)
