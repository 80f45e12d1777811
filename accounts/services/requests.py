"""Asking for something that staff do, and closing the request. The fee is taken when it is done."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.notices.raising import raise_notice
from accounts.services.fees import ListedFee, check_agreed, find_fee, listed_fee, take_fee
from accounts.services.models import Request, Setting
from accounts.services.notices import RequestDone, RequestMessage, RequestRefused, RequestTaken
from accounts.services.settings import Value, change_setting, settings_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused

Kind, State = Request.Kind, Request.State
FAULTY_SIM_FEE = "faulty_sim_swap"


def offered_requests(line: Line, *, now: datetime) -> dict[Request.Kind, ListedFee]:
    kinds = (kind for kind in Kind if kind != Kind.MOVE or line.tariff.kind == "prepaid")
    return {kind: fee for kind in kinds if (fee := find_fee(line, kind, now=now))}


def requests_of(line: Line) -> QuerySet[Request]:
    """Those of its present subscriber, newest first."""
    return line.service_requests.filter(subscriber=line.subscriber_id).order_by("-pk")


def check_request(line: Line, kind: str, *, now: datetime) -> ListedFee:
    if kind not in (offered := offered_requests(line, now=now)):
        raise Refused("not_offered", _("Your tariff does not have this service."))
    if waiting := line.service_requests.filter(kind=kind, state=State.OPEN).first():
        message = _("Request %(reference)s is still waiting for our decision.")
        raise Refused("already_asked", message % {"reference": waiting.reference})
    return offered[Kind(kind)]


def place_request(
    *, line: Line, kind: str, answers: Mapping[str, str], agreed: Decimal, by: str, now: datetime
) -> Request:
    with settled(line, now=now) as line:
        fee = check_request(line, kind, now=now)
        check_agreed(fee.price, agreed)
        request = line.service_requests.create(
            subscriber_id=line.subscriber_id,
            kind=kind,
            answers=dict(answers),
            fee=fee.price,
            asked_at=now,
            asked_by=by,
        )
        _tell(request, RequestTaken, now)
    return request


def withdraw_request(*, request: Request, by: str, now: datetime) -> None:
    with _closing(request, State.WITHDRAWN, by, now):
        pass


def refuse_request(*, request: Request, reply: str, by: str, now: datetime) -> None:
    if not reply.strip():
        raise Refused("no_reason", _("Give the reason. The subscriber will read it."))
    with _closing(request, State.REFUSED, by, now) as request:
        request.reply = reply.strip()
        _tell(request, RequestRefused, now)


@contextmanager
def completing(
    request: Request, *, reply: str, by: str, now: datetime, fee_name: str = ""
) -> Iterator[Request]:
    """Takes the fee, at most what was shown, and yields with `request.line` locked for the work."""
    with _closing(request, State.DONE, by, now) as request:
        line = request.line
        fee = listed_fee(line, fee_name or request.kind, now=now)
        request.fee, request.reply = min(fee.price, request.fee), reply.strip()
        key = f"service:{request.reference}"
        request.entry_id = take_fee(
            line=line, fee=fee._replace(price=request.fee), key=key, now=now
        )
        yield request
        _tell(request, RequestDone, now)


def swap_sim(*, request: Request, our_fault: bool, reply: str, by: str, now: datetime) -> None:
    """The old card no longer works, so a theft block ends with it."""
    fee_name = FAULTY_SIM_FEE if our_fault else ""
    with completing(request, reply=reply, by=by, now=now, fee_name=fee_name) as request:
        if settings_of(request.line, now=now).get(Setting.THEFT) == Value(True):
            change_setting(line=request.line, setting=Setting.THEFT, on=False, by=by, now=now)


def send_duplicate(*, request: Request, reply: str, by: str, now: datetime) -> None:
    """Records that it has been sent."""
    with completing(request, reply=reply, by=by, now=now):
        pass


@contextmanager
def _closing(request: Request, state: str, by: str, now: datetime) -> Iterator[Request]:
    with settled(request.line, now=now) as line:
        request = line.service_requests.get(pk=request.pk)
        if request.state != State.OPEN:
            raise Refused("already_decided", _("This request has already been decided."))
        yield request
        request.state, request.closed_at, request.closed_by = state, now, by
        request.save()


def _tell(request: Request, news: type[RequestMessage], now: datetime) -> None:
    """The e-mail goes to whoever asked, even if the line has just passed to somebody else."""
    message = news(request.reference, str(request.kind), request.fee, request.reply)
    email = request.subscriber.email
    raise_notice(line=request.line, message=message, key=request.reference, now=now, email=email)
