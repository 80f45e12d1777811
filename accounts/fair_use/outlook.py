"""What a subscriber is shown: the figures that the nightly test uses, and where they lead."""

from datetime import date, datetime
from typing import NamedTuple

from accounts.fair_use import forecast
from accounts.fair_use.deciding import window_of
from accounts.fair_use.evidence import Evidence, evidence_from, load_use
from accounts.fair_use.indicators import DAY, DayOfUse, Window, weigh, window_before
from accounts.fair_use.models import Case, Ground, Stage
from accounts.fair_use.policy import first_day_of, require_policy
from accounts.fair_use.warning import earliest_warnings
from accounts.subscribers.models import Line
from rating.home import day_of
from rating.terms import FairUse


class Outlook(NamedTuple):
    terms: FairUse
    case: Case | None
    """The open case that began with a warning."""
    evidence: Evidence
    """During a warning, the days since it. Otherwise last night's window, since the line opened."""
    is_in_eu: bool
    earliest_date: date | None = None
    """With no case: when the line's age and its quiet period first allow a warning."""
    warning_date: date | None = None
    """With no case: when the present pattern would bring a warning, if it would."""
    home_days_needed: int = 0
    """Warned: how many more days outside the EU zone would clear the presence indicator."""
    can_clear: bool = False
    """Warned: whether usual use at home from tomorrow would close the case."""
    end_date: date | None = None
    """Surcharged: when usual use at home from tomorrow would end the surcharges."""


def outlook_of(line: Line, *, now: datetime) -> Outlook:
    today = day_of(now)
    terms = require_policy(line, today)
    case = Case.objects.filter(line=line, closed_at=None).exclude(ground=Ground.NO_PROOF).first()
    window = _window_shown(line, case, terms, today)
    first = min(
        window.first, max(window_before(today, months=terms.months).first, first_day_of(line))
    )
    days = load_use([line.pk], Window(first, today))[line.pk]
    evidence = evidence_from(days, window, terms.indicators)
    outlook = Outlook(terms, case, evidence, is_in_eu=days[-1].area == "eu")
    if case is None:
        earliest = _earliest_warning(line, terms, today)
        ahead = _months_ahead(days, forecast.present_pattern(days), terms)
        warning = forecast.first_warning(ahead, terms, earliest=earliest)
        return outlook._replace(earliest_date=earliest, warning_date=warning)
    at_home = _months_ahead(days, [forecast.usual_day(days, "home")], terms)
    if case.stage == Stage.WARNED:
        whole = weigh(at_home, Window(case.opened_date, max(case.deadline_date, today)))
        outside = window.days - evidence.indicators.eu_days
        needed = whole.window.days - whole.presence_threshold + 1 - outside
        can_clear = not whole.shows_risk(terms.indicators)
        return outlook._replace(home_days_needed=max(needed, 0), can_clear=can_clear)
    nights = (day.date for day in at_home if day.date > today)
    clear = (
        night
        for night in nights
        if not weigh(at_home, window_of(case, terms, night)).shows_risk(terms.indicators)
    )
    return outlook._replace(end_date=next(clear, None))


def _window_shown(line: Line, case: Case | None, terms: FairUse, today: date) -> Window:
    if case is None:
        window, opened = (
            window_before(today, months=terms.months),
            min(first_day_of(line), today),
        )
        return Window(max(window.first, opened), max(window.last, opened))
    return window_of(case, terms, today + DAY if case.stage == Stage.WARNED else today)


def _months_ahead(days: list[DayOfUse], pattern: list[DayOfUse], terms: FairUse) -> list[DayOfUse]:
    """Far enough for the test to cover nothing but the pattern."""
    return forecast.followed_by(days, pattern, count=terms.months * 31 + 1)


def _earliest_warning(line: Line, terms: FairUse, today: date) -> date:
    night = max(earliest_warnings([line], today=today)[line] or today, today + DAY)
    while window_before(night, months=terms.months).first < first_day_of(line):
        night += DAY
    return night
