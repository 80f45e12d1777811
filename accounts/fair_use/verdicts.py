"""What staff decide about proof. Each is refused with `decided` if somebody got there first."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from accounts.fair_use.cases import announce_end
from accounts.fair_use.indicators import DAY
from accounts.fair_use.models import Happening, ProofRequest, RequestState
from accounts.fair_use.notices import ProofAccepted, ProofNotNeeded, ProofRefused
from accounts.fair_use.proofs import locked_request
from accounts.fair_use.steps import close_case
from accounts.notices.raising import raise_notice
from accounts.subscribers.refusals import Refused
from rating.home import day_of, start_of


def accept_proof(*, request: ProofRequest, shown_date: date, by: str, now: datetime) -> None:
    """Surcharges end with the day on which it was shown, however long the check took."""
    with locked_request(request, now):
        _require(request.closed_at is None)
        if not day_of(request.requested_at) <= shown_date <= day_of(now):
            raise Refused("bad_date", _("The day must be between the request and today."))
        raise_notice(line=request.line, message=ProofAccepted(), key=str(request), now=now)
        _close(request, RequestState.ACCEPTED, min(start_of(shown_date + DAY), now), by, now)


def refuse_proof(*, request: ProofRequest, reason: str, now: datetime) -> None:
    """If the check outlasted the deadline, the days that it took are not surcharged."""
    if not reason.strip():
        raise Refused("no_reason", _("Give a reason."))
    with locked_request(request, now):
        _require(request.state == RequestState.SUBMITTED)
        proof = request.proofs.latest("pk")
        proof.refused_at, proof.refusal = now, reason.strip()
        proof.save()
        request.state = RequestState.WAITING
        if not request.is_missed:
            request.due_date = max(request.due_date, day_of(now))
        request.save()
        message = ProofRefused(proof.refusal, None if request.is_missed else request.due_date)
        raise_notice(line=request.line, message=message, key=str(proof.pk), now=now)


def withdraw_request(*, request: ProofRequest, by: str, now: datetime) -> None:
    with locked_request(request, now):
        _require(request.closed_at is None)
        raise_notice(line=request.line, message=ProofNotNeeded(), key=str(request), now=now)
        _close(request, RequestState.WITHDRAWN, now, by, now)


def _require(is_undecided: bool) -> None:
    if not is_undecided:
        raise Refused("decided", _("Somebody has already decided this."))


def _close(
    request: ProofRequest, state: RequestState, at: datetime, by: str, now: datetime
) -> None:
    request.state, request.closed_at, request.closed_by = state, now, by
    request.save()
    if case := request.case:
        outcome = Happening.PROVED if state == RequestState.ACCEPTED else Happening.WITHDRAWN
        at = max(at, case.opened_at)
        refunded = close_case(case=case, outcome=outcome, at=at, now=now, by=by)
        announce_end(case=case, refunded=refunded, now=now)
