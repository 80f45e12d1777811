"""The moves of a case. Callers hold the lock of its line."""

from datetime import datetime
from decimal import Decimal

import msgspec

from accounts.fair_use.evidence import Evidence
from accounts.fair_use.models import Case, Happening, Stage, Step
from accounts.fair_use.surcharging import align_surcharges
from rating.money import ZERO


def step_of(
    case: Case, happening: Happening, at: datetime, evidence: Evidence | None = None, by: str = ""
) -> Step:
    grounds = msgspec.to_builtins(evidence)
    return Step(case=case, happening=happening, occurred_at=at, grounds=grounds, by=by)


def surcharge_case(
    *, case: Case, since: datetime, at: datetime, now: datetime, evidence: Evidence | None = None
) -> Decimal:
    """Start the surcharges, and give what they came to on records that were already charged."""
    case.stage, case.surcharges_from_at = Stage.SURCHARGED, since
    case.save()
    step_of(case, Happening.SURCHARGED, at, evidence).save()
    return ZERO - align_surcharges(line=case.line, since=since, now=now)


def close_case(
    *,
    case: Case,
    outcome: Happening,
    at: datetime,
    now: datetime,
    evidence: Evidence | None = None,
    by: str = "",
) -> Decimal:
    """End a case and its surcharges as of a moment, and give what was refunded."""
    case.stage, case.outcome, case.closed_at = Stage.CLOSED, outcome, case.closed_at or at
    case.check_date, case.holds = None, []
    if since := case.surcharges_from_at:
        case.surcharges_until_at = case.surcharges_until_at or max(at, since)
    case.save()
    step_of(case, outcome, at, evidence, by).save()
    if since is None:
        return ZERO
    return align_surcharges(
        line=case.line, since=since if outcome == Happening.UPHELD else at, now=now
    )
