"""The lines that a visit may see, loaded with the facts that spare a page its smaller queries."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from accounts.agenda.catching_up import settle
from accounts.agenda.models import Event
from accounts.fair_use.models import Case, ProofRequest
from accounts.ledger.models import Balance, Hold
from accounts.notices.inbox import count_unread, unread_of_outer_line
from accounts.packs.models import Pack
from accounts.postpaid.queries import lines_held_by
from accounts.subscribers import prepared
from accounts.subscribers.models import Line, Subscriber
from portal.signin.models import Visit
from rating.home import day_of

Thing = Literal["holds", "packs", "fair use"]

_LINE_COLUMNS = prepared.columns_of(Line)
_ACCOUNT = (
    Subquery(Balance.objects.filter(line=OuterRef("pk")).values("amount")),
    *("validity__start_date", "validity__valid_until", "validity__passive_until"),
)


class Account(NamedTuple):
    """Of a prepaid line."""

    balance: Decimal | None
    start_date: date
    valid_until: date | None
    passive_until: date


@dataclass
class _Facts:
    """As they stood when the line was loaded."""

    next_due_at: datetime | None
    unread: int
    has: dict[Thing, bool]
    account: Account
    still_hold: bool = False


def lines_seen_in(session_digest: str, *, now: datetime) -> tuple[list[Line], int | None]:
    """The subscriber's own, then the members of their plans; and the id of the last one seen."""
    lines, last_seen_id = [], None
    for row in _lines_seen_in(session_digest, now, day_of(now)):
        last_seen_id, next_due_at, unread, holds, packs, cases, proofs, *columns = row
        account = Account(*columns[-len(Account._fields) :])
        line = prepared.instance_of(Line, columns)
        line.subscriber = prepared.instance_of(Subscriber, columns, len(_LINE_COLUMNS))
        has: dict[Thing, bool] = {"holds": holds, "packs": packs, "fair use": cases or proofs}
        vars(line)["facts"] = _Facts(next_due_at, unread, has, account)
        lines.append(line)
    return lines, last_seen_id


@prepared.compiled
def _lines_seen_in(session_digest: str, now: datetime, today: date) -> QuerySet[Any]:
    visits = Visit.objects.filter(session_digest=session_digest, expires_at__gt=now)
    subscriber = Subquery(visits.values("subscriber"))
    its = Q(line=OuterRef("pk"))
    events = Event.objects.filter(its).order_by("due_at")
    lines = lines_held_by(subscriber, today).alias(is_own=Q(subscriber=subscriber))
    return lines.order_by("-is_own", "opened_at", "pk").values_list(
        Subquery(visits.values("line")),
        Subquery(events.values("due_at")[:1]),
        unread_of_outer_line(),
        Exists(Hold.objects.filter(its)),
        Exists(Pack.objects.filter(its).running(now)),
        Exists(Case.objects.filter(its, closed_at=None)),
        Exists(ProofRequest.objects.filter(its, closed_at=None)),
        *_LINE_COLUMNS,
        *prepared.columns_of(Subscriber, "subscriber__"),
        *_ACCOUNT,
    )


def bring_up_to_date(line: Line, now: datetime) -> None:
    """For a page that changes nothing itself. It takes no query when nothing is due."""
    facts: _Facts = vars(line)["facts"]
    facts.still_hold = facts.next_due_at is None or facts.next_due_at > now
    if not facts.still_hold:
        settle(line, now=now)


def may_have(line: Line, what: Thing) -> bool:
    """False if the line is known to have none, which saves Home the query for them."""
    facts = _facts_that_hold(line)
    return facts is None or facts.has[what]


def unread_of(line: Line) -> int:
    facts = _facts_that_hold(line)
    return facts.unread if facts else count_unread(line=line)


def account_of(line: Line) -> Account:
    facts = _facts_that_hold(line)
    return facts.account if facts else Account(*_account_of(line.id)[0])


@prepared.compiled
def _account_of(line_id: int) -> QuerySet[Any]:
    return Line.objects.filter(pk=line_id).values_list(*_ACCOUNT)


def _facts_that_hold(line: Line) -> _Facts | None:
    facts: _Facts | None = vars(line).get("facts")
    return facts if facts and facts.still_hold else None
