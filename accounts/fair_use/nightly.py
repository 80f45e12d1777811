"""The scheduled job. It can run twice, late or on two machines."""

from collections.abc import Callable, Iterator
from datetime import date, datetime
from functools import partial

from django.db.models import QuerySet

from accounts.fair_use.deciding import decide_case, pass_unchanged
from accounts.fair_use.measuring import find_risky
from accounts.fair_use.models import Case
from accounts.fair_use.proofs import overdue_requests, settle_request
from accounts.fair_use.warning import warn_risky_lines
from accounts.jobs.lines import id_span
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from rating.home import day_of

Work = Callable[[], int]


def check_fair_use(*, now: datetime, lines: QuerySet[Line]) -> int:
    """Count what changed. What fails waits for the next run, and does not hold up the rest."""
    changed, faults = 0, []
    for work in _work(lines, now):
        try:
            changed += work()
        except Exception as fault:
            faults.append(fault)
    if faults:
        raise ExceptionGroup(f"{len(faults)} checks failed, the first with {faults[0]!r}", faults)
    return changed


def _work(lines: QuerySet[Line], now: datetime) -> Iterator[Work]:
    """Each piece is done before the next is looked for."""
    today = day_of(now)
    if _may_have_cases(lines):
        yield from _work_on_cases(lines, now)
    for line_ids in bulk.in_batches(find_risky(lines, night=today)):
        yield partial(warn_risky_lines, line_ids, now=now)


def _may_have_cases(lines: QuerySet[Line]) -> bool:
    """Or requests for proof. One plain query spares a simulated night from building several."""
    is_open = "closed_at IS NULL AND line_id BETWEEN %s AND %s"
    [(found,)] = prepared.run(
        f"""
        SELECT EXISTS (SELECT FROM fair_use_case WHERE {is_open})
            OR EXISTS (SELECT FROM fair_use_proofrequest WHERE {is_open})
        """,
        id_span(lines) * 2,
    )
    return bool(found)


def _work_on_cases(lines: QuerySet[Line], now: datetime) -> Iterator[Work]:
    today = day_of(now)
    for request in overdue_requests(today).filter(line__in=lines):
        yield partial(settle_request, request=request, now=now)
    cases = Case.objects.filter(line__in=lines, closed_at=None).select_related("line")
    for night in _nights_due(cases, today):
        for batch in bulk.in_batches(cases.filter(check_date=night)):
            for case in pass_unchanged(batch, night=night):
                yield partial(decide_case, case=case, night=night, now=now)


def _nights_due(cases: QuerySet[Case], today: date) -> Iterator[date]:
    due = cases.filter(check_date__lte=today).order_by("check_date")
    nights, night = due.values_list("check_date", flat=True), date.min
    while night < today and (following := nights.filter(check_date__gt=night).first()):
        yield (night := following)
