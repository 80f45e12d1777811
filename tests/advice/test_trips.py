from datetime import date
from decimal import Decimal

import pytest

from accounts.advice.history import DailyUse, usual_daily_use
from accounts.advice.itinerary import Leg, Trip, days_between, records_on
from accounts.advice.trips import plan_trip
from accounts.charging.usage import charge_records
from accounts.ledger.models import Entry
from accounts.roaming.controls import change_controls
from rating.money import shown
from tests.advice.helpers import TODAY, call, data, stock_the_shop, use_daily
from tests.factories import at, make_record
from tests.packs.helpers import MONTHLY, buy, funded
from tests.postpaid.helpers import giga

pytestmark = pytest.mark.django_db
NOW = at(TODAY)


def plan(line, *legs, **daily):
    legs = [Leg(place, *map(date.fromisoformat, days)) for place, *days in map(str.split, legs)]
    return plan_trip(line=line, trip=Trip(legs, DailyUse(**daily)), now=NOW)


def milestones(planned):
    return [f"{each.day} {each.kind}" for each in planned.milestones]


def test_the_plan_is_what_the_same_usage_is_then_charged_and_stores_nothing():
    line = funded("5000")
    buy(line, "2024-06-01 08:00", **MONTHLY)
    change_controls(line=line, now=NOW, no_cap=True)
    entries = Entry.objects.count()
    legs = "DE 2024-06-20 2024-07-05", "CH 2024-07-05 2024-07-06"
    planned = plan(line, *legs, minutes_out=7, minutes_in=3, sms=3, megabytes=700)
    assert Entry.objects.count() == entries

    charged = dict.fromkeys(planned.trip.places, 0)
    for day in days_between(planned.trip.first, planned.trip.last):
        for one in records_on(day, planned.trip, at_home=DailyUse(), now=NOW):
            names = "started_at", "direction", "country", "seconds", "count", "bytes_down"
            record = make_record(line, one.service, **{name: getattr(one, name) for name in names})
            [result] = charge_records([record], now=record.started_at)
            charged[one.country] += result.charge.gross
    assert {stay.place: stay.total for stay in planned.stays} == {
        place: shown(cost) for place, cost in charged.items()
    }


def test_the_eu_limit_is_met_on_its_day_and_again_after_the_renewal():
    line = funded("500")
    buy(line, "2024-06-01 08:00", **MONTHLY)  # 5.75 GB in the EU zone
    assert milestones(plan(line, "ES 2024-06-20 2024-07-08", megabytes=1024)) == [
        "2024-06-25 eu_limit",
        "2024-07-01 renewal",
        "2024-07-06 eu_limit",
    ]


def test_usual_days_at_home_use_the_pack_up_before_the_trip():
    line = funded("500")
    buy(line, "2024-06-09 08:00", name="Net", fee="50", days=30, data_gb=8)
    use_daily(line, "2024-06-09", "2024-06-09", data(1024))
    planned = plan(line, "ES 2024-06-16 2024-06-18", megabytes=1024)
    assert milestones(planned) == ["2024-06-17 data_used", "2024-06-18 cap"]


def test_the_cap_blocks_in_each_month_and_both_totals_are_given():
    planned = plan(funded("10"), "US 2024-06-27 2024-07-05", megabytes=2)
    assert milestones(planned) == ["2024-06-30 cap", "2024-07-01 new_month", "2024-07-04 cap"]
    assert planned.total == 9 * 21 * Decimal("4.03")
    assert planned.total_if_blocked == 2 * 71 * Decimal("4.03")
    assert planned.shortfall == planned.total - 10
    assert planned.fair_use is None


def test_a_plan_gives_its_allowance_in_months_to_come():
    planned = plan(giga(), "IT 2024-09-28 2024-10-03", minutes_out=30, megabytes=300)
    assert (planned.total, planned.shortfall) == (0, 0)
    assert milestones(planned) == ["2024-10-01 new_month"]


def test_as_many_travel_packs_are_advised_as_the_trip_needs():
    stock_the_shop()
    planned = plan(funded(), "CH 2024-07-01 2024-07-05", megabytes=300)
    [saving] = planned.savings
    assert (saving.product.code, len(saving.purchases), saving.total) == ("travel-1gb", 2, 78)
    assert saving.purchases[0].at == at("2024-07-01 00:00")
    assert plan(funded(), "DE 2024-07-01 2024-07-01", sms=1).savings == []


def test_a_crossing_shares_its_day_with_the_country():
    planned = plan(funded(), "SE 2024-07-01 2024-07-02", "SEA 2024-07-01 2024-07-01", sms=4)
    alone = plan(funded(), "SEA 2024-07-01 2024-07-01", sms=2)
    assert planned.stays[1] == alone.stays[0]
    assert (planned.trip.days_away, planned.fair_use.trip_eu_days) == (2, 1)


def test_only_a_long_stay_would_bring_a_fair_use_warning():
    line = giga(opened="2024-01-01 12:00")
    use_daily(line, "2024-02-01", "2024-06-09", call(5))
    short = plan(line, "ES 2024-07-01 2024-07-14", minutes_out=1).fair_use
    long = plan(line, "ES 2024-07-01 2024-10-31", minutes_out=1).fair_use
    assert (short.warning_date, short.on_return.eu_days) == (None, 14)
    assert long.warning_date == date(2024, 9, 1)  # 62 of the 123 days from 1 May


def test_usual_use_is_the_average_day_rounded_up():
    line = funded("900")
    assert usual_daily_use(line, now=NOW) is None
    use_daily(line, "2024-05-31", "2024-06-04", call(9), call(2, direction="in"), data(30))
    assert usual_daily_use(line, now=NOW) == DailyUse(5, 1, 0, 15)
