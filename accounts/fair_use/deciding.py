"""The night's decision on an open case. It is dated by its night, whenever it is taken."""

from collections.abc import Sequence
from datetime import date, datetime

from accounts.agenda.catching_up import settled
from accounts.fair_use.cases import announce_end
from accounts.fair_use.evidence import Evidence, gather_evidence
from accounts.fair_use.indicators import DAY, Window, window_before
from accounts.fair_use.measuring import measure
from accounts.fair_use.models import Case, Ground, Happening, Stage
from accounts.fair_use.notices import Cleared, Started
from accounts.fair_use.policy import policy_on, prices_on
from accounts.fair_use.steps import close_case, surcharge_case
from accounts.notices.raising import raise_notice
from rating.home import day_of, start_of
from rating.terms import FairUse


def window_of(case: Case, terms: FairUse, night: date) -> Window:
    """A warning is judged on the days since it, and surcharges on the policy's months.

    A case that staff opened was never about the days before its warning.
    """
    if case.stage == Stage.WARNED:
        return Window(case.opened_date, night - DAY)
    window = window_before(night, months=terms.months)
    if case.ground == Ground.TEST:
        return window
    return window._replace(first=max(window.first, case.opened_date))


def pass_unchanged(cases: Sequence[Case], *, night: date) -> list[Case]:
    """Move the surcharged cases that still show risk on to the next night, and give the rest."""
    running = {
        case: terms
        for case in cases
        if case.stage == Stage.SURCHARGED and (terms := policy_on(case.line.tariff, night))
    }
    found = measure({case.line_id: window_of(case, running[case], night) for case in running})
    risky = {
        case.pk for case in running if found[case.line_id].shows_risk(running[case].indicators)
    }
    unchanged = Case.objects.filter(pk__in=risky, stage=Stage.SURCHARGED, check_date=night)
    unchanged.update(check_date=night + DAY)
    return [case for case in cases if case.pk not in risky]


def decide_case(*, case: Case, night: date, now: datetime) -> bool:
    """Say whether its stage changed. A line that has left the policy's tariff is let off."""
    with settled(case.line, now=now):
        case.refresh_from_db()
        if case.check_date != night:
            return False
        terms = policy_on(case.line.tariff, night)
        evidence = None if terms is None else _evidence(case, terms, night)
        case.check_date = night + DAY
        if not (terms and evidence and evidence.shows_risk):
            _end(case, evidence, start_of(night), now)
        elif case.stage == Stage.WARNED:
            _start(case, terms, evidence, start_of(night), now)
        else:
            case.save()
            return False
        return True


def _evidence(case: Case, terms: FairUse, night: date) -> Evidence:
    window = window_of(case, terms, night)
    return gather_evidence([case.line_id], window, terms.indicators)[case.line_id]


def _start(case: Case, terms: FairUse, evidence: Evidence, at: datetime, now: datetime) -> None:
    since = case.opened_at if terms.surcharges_from == "warning" else at
    arrears = surcharge_case(case=case, since=since, at=at, now=now, evidence=evidence)
    prices = prices_on(case.line.tariff, day_of(at))
    message = Started(Ground(case.ground), day_of(since), prices, arrears)
    raise_notice(line=case.line, message=message, key=f"{case}:{day_of(at)}", now=now)


def _end(case: Case, evidence: Evidence | None, at: datetime, now: datetime) -> None:
    outcome = Happening.CHANGED if case.stage == Stage.WARNED else Happening.STOPPED
    refunded = close_case(case=case, outcome=outcome, at=at, now=now, evidence=evidence)
    if outcome == Happening.STOPPED:
        announce_end(case=case, refunded=refunded, now=now)
    else:
        raise_notice(line=case.line, message=Cleared(), key=str(case), now=now)
