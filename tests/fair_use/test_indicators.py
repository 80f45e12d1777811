from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.fair_use import forecast
from accounts.fair_use.evidence import load_use
from accounts.fair_use.indicators import (
    DAY,
    DayOfUse,
    Indicators,
    Use,
    Window,
    weigh,
    window_before,
)
from accounts.fair_use.measuring import find_risky, measure, measure_at_worst
from accounts.fair_use.outlook import outlook_of
from accounts.fair_use.policy import policy_on
from accounts.roaming.models import Day
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.home import start_of
from tests.fair_use.helpers import day, line_on, night, noon, surcharged, use, warned

TEN_DAYS = Window(day("01-01"), day("01-10"))
PLACES = {"home": "PL", "eu": "DE", "world": "US"}

uses = st.tuples(*[st.sampled_from([0, 1, 2, 2**61])] * 3)
areas = st.lists(st.sampled_from(list(PLACES)), min_size=1, max_size=3)
histories = st.dictionaries(st.integers(-135, 2), st.tuples(areas, st.booleans(), uses, uses))


@pytest.mark.parametrize(
    ("night", "first"),
    [("2024-05-01", "2024-01-01"), ("2024-06-30", "2024-02-29"), ("2024-03-31", "2023-11-30")],
)
def test_the_window_is_clamped_to_a_months_end(night, first):
    night = date.fromisoformat(night)
    assert window_before(night, months=4) == (date.fromisoformat(first), night - DAY)


def test_exactly_half_of_the_days_shows_risk():
    assert [Indicators(TEN_DAYS, days, Use(), Use()).presence for days in (4, 5)] == [False, True]


@pytest.mark.parametrize(
    ("home", "eu", "risk"),
    [
        ((0, 0, 0), (0, 0, 0), False),
        ((5, 0, 0), (5, 0, 0), False),
        ((5, 0, 0), (6, 0, 0), True),
        ((5, 5, 0), (6, 0, 0), False),
        ((5, 5, 5), (6, 6, 0), True),
    ],
)
def test_consumption_needs_more_than_half_of_the_services_used(home, eu, risk):
    found = Indicators(TEN_DAYS, 0, Use(*home), Use(*eu))
    assert (found.shows_risk("either"), found.shows_risk("both")) == (risk, False)


@settings(max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(history=histories)
def test_the_database_agrees_with_the_plain_arithmetic(db, history):
    line, tonight = Line.objects.first() or line_on(), day("07-01")
    Day.objects.all().delete()
    Day.objects.bulk_create(_row(line, tonight + n * DAY, *row) for n, row in history.items())
    window = window_before(tonight, months=4)
    expected = weigh(load_use([line.pk], window)[line.pk], window)
    assert measure({line.pk: window}) == {line.pk: expected}
    worst = measure_at_worst({line.pk: window})[line.pk]
    assert worst.eu == expected.eu
    assert worst.eu_days >= expected.eu_days
    assert all(least <= real for least, real in zip(worst.home, expected.home, strict=True))
    assert bool(find_risky(Line.objects.all(), night=tonight)) == expected.shows_risk("either")


def test_use_at_home_long_ago_still_outweighs_a_later_month_abroad(db):
    line = line_on()
    use(line, "01-01", "03-20", country="PL")
    use(line, "03-21", "04-30")
    window = window_before(day("05-01"), months=4)
    assert measure_at_worst({line.pk: window})[line.pk].consumption
    assert find_risky(Line.objects.all(), night=day("05-01")) == []


def _row(line, when, areas, only_ran_on, home, eu):
    sighting = {"last_area": areas[-1], "last_place": PLACES[areas[-1]]}
    totals = {
        f"{area}_{unit}": amount
        for area, amounts in (("home", home), ("eu", eu))
        for unit, amount in zip(Use._fields, amounts, strict=True)
        if area in areas
    }
    seen = {} if only_ran_on else sighting | {"last_seen_at": start_of(when)}
    flags = {"at_home": "home" in areas, "in_eu": "eu" in areas, "elsewhere": "world" in areas}
    return Day(line=line, date=when, **flags, **seen, **totals)


def test_a_planned_trip_can_be_tried_without_a_database():
    terms = policy_on(catalogue()["go"], day("05-01"))
    days = [DayOfUse(day("01-01") + n * DAY, "home", home=Use(60)) for n in range(121)]
    abroad = [forecast.usual_day(days, "eu")]
    trips = [forecast.followed_by(days, abroad, count=count) for count in (60, 61)]
    warnings = [forecast.first_warning(trip, terms, earliest=day("05-01")) for trip in trips]
    assert warnings == [None, day("07-01")]


def test_somebody_who_comes_and_goes_is_expected_to_go_on_so():
    weeks = [DayOfUse(day("01-01") + n * DAY, "eu" if n % 7 < 5 else "home") for n in range(56)]
    assert forecast.present_pattern(weeks) == weeks[-28:]
    assert forecast.present_pattern(weeks[:7]) == weeks[5:7]


def test_the_warning_comes_on_the_day_that_was_forecast(db):
    line = line_on()
    use(line, "01-01", "04-10", country="PL")
    use(line, "04-11", "04-30")
    assert outlook_of(line, now=noon("04-30")).warning_date == day("06-11")
    use(line, "05-01", "06-10")
    assert (night("06-10"), night("06-11")) == (0, 1)


def test_a_holiday_that_is_over_forecasts_nothing(db):
    line = line_on()
    use(line, "04-01", "04-20", country="PL")
    use(line, "04-21", "04-30")
    use(line, "05-01", country="PL")
    assert outlook_of(line, now=noon("05-01")).warning_date is None


def test_a_warned_subscriber_is_told_how_many_days_at_home_are_needed(db):
    line = warned()
    use(line, "05-01", "05-03")
    use(line, "05-04", "05-05", country="PL")
    assert outlook_of(line, now=noon("05-05"))[-3:-1] == (6, True)
    use(line, "05-06", "05-10")
    assert not outlook_of(line, now=noon("05-10")).can_clear


def test_a_surcharged_subscriber_is_told_when_coming_home_would_end_it(db):
    assert outlook_of(surcharged(), now=noon("05-20")).end_date > day("05-21")
