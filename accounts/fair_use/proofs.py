"""Proof of residence or of stable links: asking for it, receiving it, and missing its deadline."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.documents.uploads import Upload, store_upload
from accounts.fair_use.indicators import DAY, window_before
from accounts.fair_use.models import (
    Case,
    Claim,
    Ground,
    Happening,
    Proof,
    ProofRequest,
    RequestState,
    Stage,
)
from accounts.fair_use.notices import ProofRequested, Started
from accounts.fair_use.policy import prices_on, require_policy
from accounts.fair_use.steps import surcharge_case
from accounts.notices.raising import raise_notice
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.home import day_of, start_of

NEW_CUSTOMER_DAYS = 30
LONGEST_WAIT_DAYS = 365


def open_request_of(line: Line) -> ProofRequest | None:
    return ProofRequest.objects.filter(line=line, closed_at=None).first()


def overdue_requests(today: date) -> QuerySet[ProofRequest]:
    waiting = ProofRequest.objects.filter(closed_at=None, state=RequestState.WAITING)
    return waiting.filter(is_missed=False, due_date__lt=today)


def would_bring_surcharges(line: Line, *, today: date) -> bool:
    """Whether ignoring a request made today would cost the line anything."""
    terms = require_policy(line, today)
    earlier = line.subscriber.lines.filter(opened_at__lt=start_of(today - NEW_CUSTOMER_DAYS * DAY))
    if terms.missing_proof == "surcharge" or not earlier.exists():
        return True
    lately = start_of(window_before(today, months=terms.months).first)
    lapsed = Q(stage=Stage.SURCHARGED) | Q(outcome=Happening.STOPPED, closed_at__gte=lately)
    return Case.objects.filter(lapsed, line=line).exclude(ground=Ground.NO_PROOF).exists()


def request_proof(*, line: Line, due_date: date, by: str, now: datetime) -> ProofRequest:
    """Refused: `no_policy`, `bad_deadline`, `already_requested`."""
    today = day_of(now)
    with settled(line, now=now) as line:
        least = require_policy(line, today).proof_days
        if not least <= (due_date - today).days <= LONGEST_WAIT_DAYS:
            message = _("The deadline must be from %(least)d to %(most)d days away.")
            raise Refused("bad_deadline", message % {"least": least, "most": LONGEST_WAIT_DAYS})
        if open_request_of(line):
            raise Refused("already_requested", _("This line has already been asked for proof."))
        request = ProofRequest.objects.create(
            line=line,
            requested_at=now,
            requested_by=by,
            due_date=due_date,
            brings_surcharges=would_bring_surcharges(line, today=today),
        )
        prices = prices_on(line.tariff, today) if request.brings_surcharges else {}
        raise_notice(line=line, message=ProofRequested(due_date, prices), key=str(request), now=now)
        return request


def submit_proof(
    *,
    request: ProofRequest,
    claim: Claim,
    statement: str = "",
    uploads: Sequence[Upload] = (),
    now: datetime,
) -> Proof:
    """One sent in time keeps surcharges off until it is checked. Refused: `not_waiting`."""
    with locked_request(request, now):
        if request.state != RequestState.WAITING:
            raise Refused("not_waiting", _("We are not waiting for proof from you now."))
        proof = request.proofs.create(submitted_at=now, claim=claim, statement=statement.strip())
        for upload in uploads:
            proof.files.create(**store_upload(upload, folder="proofs"))
        request.state = RequestState.SUBMITTED
        request.save()
        return proof


def settle_request(*, request: ProofRequest, now: datetime) -> bool:
    """Say whether its deadline has been missed."""
    with locked_request(request, now):
        return request.is_missed


@contextmanager
def locked_request(request: ProofRequest, now: datetime) -> Iterator[None]:
    """With the line locked, and a deadline that has passed dealt with first."""
    with settled(request.line, now=now):
        request.refresh_from_db()
        if overdue_requests(day_of(now)).filter(pk=request.pk).exists():
            request.is_missed = True
            request.case = _surcharge(request, now) if request.brings_surcharges else None
            request.save()
        yield


def _surcharge(request: ProofRequest, now: datetime) -> Case:
    line, first = request.line, request.due_date + DAY
    since = start_of(first)
    case = Case(line=line, ground=Ground.NO_PROOF, opened_at=since, deadline_date=request.due_date)
    arrears = surcharge_case(case=case, since=since, at=since, now=now)
    message = Started(Ground.NO_PROOF, first, prices_on(line.tariff, first), arrears)
    raise_notice(line=line, message=message, key=str(case), now=now)
    return case
