from datetime import date
from decimal import Decimal

import pytest

from accounts.advice.forecast import forecast_balance
from accounts.ledger.balances import balance_of
from tests.advice.helpers import TODAY, call, data, use_daily
from tests.factories import at
from tests.packs.helpers import MONTHLY, buy, funded, pass_time

pytestmark = pytest.mark.django_db


def forecast(line):
    return forecast_balance(line=line, now=at(TODAY))


def test_the_balance_runs_out_on_the_day_that_it_then_does():
    line = funded("60", valid_until=date(2024, 6, 20))
    use_daily(line, "2024-06-01", "2024-06-09", call(3))
    ahead = forecast(line)
    assert ahead.ending == "spent"
    assert ahead.fees[0][:2] == (date(2024, 6, 21), 3)

    use_daily(line, "2024-06-11", date.fromordinal(ahead.day.toordinal() - 1), call(3))
    assert balance_of(line) > 0
    use_daily(line, ahead.day, ahead.day, call(3))
    assert balance_of(line) == ahead.left <= 0


def test_a_renewal_that_the_balance_will_not_cover_ends_it():
    line = funded("100")
    buy(line, "2024-06-01 08:00", **MONTHLY)
    use_daily(line, "2024-06-01", "2024-06-09", data(300))
    ahead = forecast(line)
    assert (ahead.ending, ahead.day, ahead.left) == ("renewal", date(2024, 8, 30), 10)
    assert [fee.day for fee in ahead.fees] == [date(2024, 7, 1), date(2024, 7, 31)]


def test_usage_starts_to_cost_when_a_one_off_pack_ends():
    line = funded("40")
    buy(line, "2024-06-01 08:00", **MONTHLY | {"recurring": False})
    use_daily(line, "2024-06-01", "2024-06-09", data(300))
    assert forecast(line).day == date(2024, 7, 1)


def test_a_trip_that_is_over_does_not_repeat():
    line = funded("400")
    use_daily(line, "2024-06-01", "2024-06-02", data(2, country="US"))
    use_daily(line, "2024-06-03", "2024-06-09", call(1, direction="in"))
    ahead = forecast(line)
    assert (ahead.ending, ahead.usage, ahead.pattern_days) == ("lasts", 0, 7)


def test_fees_alone_empty_an_unused_account():
    ahead = forecast(funded("7", valid_until=date(2024, 6, 30)))
    assert [fee.amount for fee in ahead.fees] == [3, 3, Decimal(1)]
    assert (ahead.ending, ahead.day, ahead.pattern_days) == ("spent", date(2024, 8, 30), 0)


def test_there_is_nothing_to_forecast_without_money_or_validity():
    empty, lapsed = funded("0"), funded("0", valid_until=date(2024, 6, 1))
    pass_time(TODAY)
    assert (forecast(empty).ending, forecast(lapsed).ending) == ("empty", "not_valid")
