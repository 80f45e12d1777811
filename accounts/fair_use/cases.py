"""Where a line stands, and what a complaint does to its case."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from accounts.agenda.catching_up import settled
from accounts.fair_use.indicators import DAY
from accounts.fair_use.models import Case, Ground, Happening, ProofRequest, RequestState, Stage
from accounts.fair_use.notices import Stopped
from accounts.fair_use.steps import close_case, step_of
from accounts.fair_use.surcharging import align_surcharges
from accounts.notices.raising import raise_notice
from accounts.subscribers.models import Line
from rating.home import day_of
from rating.money import ZERO


def stage_of(line: Line) -> Literal["clear", "warned", "surcharged"]:
    stages = set(Case.objects.filter(line=line, closed_at=None).values_list("stage", flat=True))
    return "surcharged" if Stage.SURCHARGED in stages else "warned" if stages else "clear"


def open_case_of(line: Line) -> Case | None:
    """Of two open cases, the one with a warning, which a complaint can hold."""
    cases = Case.objects.filter(line=line, closed_at=None)
    return min(cases, key=lambda case: case.ground == Ground.NO_PROOF, default=None)


def latest_case_of(line: Line) -> Case | None:
    """What a complaint is about: the open case, or else the last one, which may have cost money."""
    own = Case.objects.filter(line.since_transfer("opened_at"), line=line)
    return open_case_of(line) or own.order_by("pk").last()


def hold_case(*, case: Case, key: str, now: datetime, received_date: date | None = None) -> bool:
    """Hold a case for a complaint received during its warning, and say whether it is held.

    One that came in time but is logged after the surcharges began takes them back.
    """
    with _locked(case, now):
        is_in_time = case.opened_date <= (received_date or day_of(now)) <= case.deadline_date
        if case.closed_at or case.ground == Ground.NO_PROOF or not (is_in_time or case.holds):
            return False
        if key not in case.holds:
            since, case.surcharges_from_at = case.surcharges_from_at, None
            case.stage, case.holds, case.check_date = Stage.WARNED, [*case.holds, key], None
            case.save()
            step_of(case, Happening.HELD, now).save()
            if since:
                refunded = align_surcharges(line=case.line, since=since, now=now)
                announce_end(case=case, refunded=refunded, now=now)
        return True


def release_case(*, case: Case, key: str, now: datetime) -> None:
    """Once no complaint holds it, the case goes on with the next nightly check."""
    with _locked(case, now):
        if key not in case.holds:
            return
        case.holds.remove(key)
        if not case.holds:
            case.deadline_date = max(case.deadline_date, day_of(now))
            case.check_date = case.deadline_date + DAY
            step_of(case, Happening.RELEASED, now).save()
        case.save()


def uphold_case(*, case: Case, key: str, now: datetime) -> Decimal:
    """Close a case, with any that is open beside it, and give what was refunded this time."""
    with _locked(case, now):
        if case.outcome == Happening.UPHELD:
            return ZERO
        beside = Case.objects.filter(line=case.line, closed_at=None).exclude(pk=case.pk)
        cases = [case] if case.closed_at else [case, *beside]
        was_surcharged = any(each.stage == Stage.SURCHARGED for each in cases)
        refunded = sum(
            (close_case(case=each, outcome=Happening.UPHELD, at=now, now=now) for each in cases),
            ZERO,
        )
        requests = ProofRequest.objects.filter(case__in=cases, closed_at=None)
        requests.update(state=RequestState.WITHDRAWN, closed_at=now)
        if was_surcharged:
            raise_notice(line=case.line, message=Stopped(refunded), key=f"{case}:{key}", now=now)
        return refunded


def announce_end(*, case: Case, refunded: Decimal, now: datetime) -> None:
    """Tell the subscriber that surcharges have stopped, unless another case keeps them going."""
    if stage_of(case.line) != "surcharged":
        key = f"{case}:{case.steps.count()}"
        raise_notice(line=case.line, message=Stopped(refunded), key=key, now=now)


@contextmanager
def _locked(case: Case, now: datetime) -> Iterator[None]:
    with settled(case.line, now=now):
        case.refresh_from_db()
        yield
