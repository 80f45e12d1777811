"""What a trip would do to the test of presence and consumption."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Literal, NamedTuple

from accounts.advice.itinerary import Trip, days_between
from accounts.fair_use.cases import stage_of
from accounts.fair_use.evidence import load_use
from accounts.fair_use.forecast import first_warning, usual_day
from accounts.fair_use.indicators import (
    DAY,
    DayOfUse,
    Indicators,
    Use,
    Window,
    weigh,
    window_before,
)
from accounts.fair_use.policy import first_day_of, policy_on
from accounts.fair_use.warning import earliest_warnings
from accounts.subscribers.models import Line
from rating.home import day_of
from rating.prices import KB, KB_PER_MB, Area


class FairUseEffect(NamedTuple):
    stage: Literal["clear", "warned", "surcharged"]
    trip_eu_days: int
    on_return: Indicators
    """What the test would cover on the night after the trip."""
    warning_date: date | None
    """The first night on which it would show risk."""


def effect_on_fair_use(line: Line, trip: Trip, *, now: datetime) -> FairUseEffect | None:
    """None on a tariff with no such policy, and for a trip that stays outside the EU zone."""
    today, terms = day_of(now), policy_on(line.tariff, trip.first)
    areas = {day: _areas_on(line, trip, day) for day in days_between(today, trip.last)}
    if terms is None or not any("eu" in each for each in areas.values()):
        return None
    since = max(window_before(today, months=terms.months).first, min(first_day_of(line), today))
    *past, present = load_use([line.pk], Window(since, today))[line.pk]
    at_home = usual_day([day for day in past if day.seen] or [present], "home")
    ahead = [
        _day_away(day, trip, each) if each else at_home._replace(date=day)
        for day, each in areas.items()
    ]
    earliest = max(earliest_warnings([line], today=today)[line] or today, trip.first + DAY)
    while window_before(earliest, months=terms.months).first < first_day_of(line):
        earliest += DAY
    return FairUseEffect(
        stage_of(line),
        trip_eu_days=sum(day.area == "eu" for day in ahead),
        on_return=weigh([*past, *ahead], window_before(trip.last + DAY, months=terms.months)),
        warning_date=first_warning([*past, *ahead], terms, earliest=earliest),
    )


def _areas_on(line: Line, trip: Trip, day: date) -> list[Area]:
    edition = line.tariff.edition_on(day)
    return [edition.area_of(place) for place in trip.places_on(day)] if edition else []


def _day_away(day: date, trip: Trip, areas: Sequence[Area]) -> DayOfUse:
    daily, in_eu = trip.daily, areas.count("eu")
    seconds = (daily.minutes_out + daily.minutes_in) * 60
    whole = Use(seconds, daily.sms, daily.megabytes * KB_PER_MB * KB)
    use = Use(*(amount * in_eu // len(areas) for amount in whole))
    return DayOfUse(day, "eu" if in_eu == len(areas) else "world", eu=use)
