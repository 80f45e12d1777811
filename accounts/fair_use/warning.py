"""Opening cases with a warning, whose days count from the moment that it goes out."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.fair_use.evidence import gather_evidence
from accounts.fair_use.indicators import DAY, Window, window_before
from accounts.fair_use.models import Case, Ground, Happening, Stage, Step
from accounts.fair_use.notices import Warned
from accounts.fair_use.policy import first_day_of, prices_on, require_policy
from accounts.fair_use.steps import step_of
from accounts.notices.raising import Draft, raise_notices
from accounts.roaming.lines import of_lines
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import day_in_digits
from rating.home import day_of


def warn_line(*, line: Line, ground: Ground, by: str, now: datetime) -> Case:
    """Staff's own decision. Refused: `no_policy`, `case_open`, `quiet_period`."""
    with settled(line, now=now) as line:
        require_policy(line, day_of(now))
        earliest = earliest_warnings([line], today=day_of(now))[line]
        if earliest is None:
            message = _("%(number)s already has an open case.")
            raise Refused("case_open", message % {"number": line})
        if earliest > day_of(now):
            message = _("%(number)s cannot be warned again before %(day)s.")
            words = {"number": line, "day": day_in_digits(earliest)}
            raise Refused("quiet_period", message % words)
        return _warn([line], ground, by, now)[0]


@transaction.atomic
def warn_risky_lines(line_ids: Sequence[int], *, now: datetime) -> int:
    """Warn those that have no open case and are past their quiet period, and count them."""
    today = day_of(now)
    unlocked = _may_be_warned(Line.objects.filter(pk__in=line_ids), today)
    by_tariff = defaultdict(list)
    for line in _may_be_warned(lock_lines(line.number for line in unlocked).values(), today):
        by_tariff[line.tariff_id].append(line)
    return sum(len(_warn(lines, Ground.TEST, "", now)) for lines in by_tariff.values())


def earliest_warnings(lines: Iterable[Line], *, today: date) -> dict[Line, date | None]:
    """The first day, from today, on which each line could be warned. None while a case is open."""
    by_id = {line.pk: line for line in lines}
    earliest: dict[Line, date | None] = dict.fromkeys(by_id.values(), today)
    cases = Case.objects.filter(of_lines(by_id)).exclude(ground=Ground.NO_PROOF)
    for line_id, closed_at in cases.order_by("pk").values_list("line_id", "closed_at"):
        line = by_id[line_id]
        quiet = require_policy(line, today).quiet_days * DAY
        earliest[line] = closed_at and max(day_of(closed_at) + quiet, today)
    return earliest


def _may_be_warned(lines: Iterable[Line], today: date) -> list[Line]:
    return [line for line, day in earliest_warnings(lines, today=today).items() if day == today]


def _warn(lines: Sequence[Line], ground: Ground, by: str, now: datetime) -> list[Case]:
    """The lines are locked and share a tariff."""
    today = day_of(now)
    terms = require_policy(lines[0], today)
    deadline = today + terms.warning_days * DAY
    window = window_before(today, months=terms.months)
    held_from = min(max(map(first_day_of, lines)), today)
    window = Window(max(window.first, held_from), max(window.last, held_from))
    evidence = gather_evidence((line.pk for line in lines), window, terms.indicators)
    cases = Case.objects.bulk_create(
        Case(
            line=line,
            ground=ground,
            stage=Stage.WARNED,
            opened_at=now,
            deadline_date=deadline,
            check_date=deadline + DAY,
        )
        for line in lines
    )
    Step.objects.bulk_create(
        step_of(case, Happening.WARNED, now, evidence[case.line_id], by) for case in cases
    )
    is_back_dated = terms.surcharges_from == "warning"
    message = Warned(ground, deadline, is_back_dated, prices_on(lines[0].tariff, today))
    raise_notices(drafts=[Draft(case.line_id, message, str(case)) for case in cases], now=now)
    return cases
