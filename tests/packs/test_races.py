from contextlib import nullcontext

import pytest

from accounts.packs import buying
from accounts.subscribers.refusals import Refused
from tests.accounts.test_races import race
from tests.packs.helpers import MONTHLY, balance, buy, funded, pass_time

pytestmark = pytest.mark.django_db(transaction=True)

WEEK = {"fee": "10", "days": 7, "data_gb": 5}


def test_two_purchases_at_once_cannot_spend_one_balance_twice():
    line = funded("15")
    with pytest.raises(Refused) as refused:
        race(lambda: buy(line, **WEEK), lambda: buy(line, **WEEK))
    assert (refused.value.reason, balance(line), line.packs.count()) == ("no_funds", "5.00", 1)


def test_without_the_lock_they_would(monkeypatch):
    monkeypatch.setattr(buying, "settled", lambda line, now: nullcontext(line))
    line = funded("15")
    race(lambda: buy(line, **WEEK), lambda: buy(line, **WEEK))
    assert balance(line) == "-5.00"


def test_two_jobs_at_once_renew_a_pack_once():
    line = funded()
    buy(line, **MONTHLY)
    race(lambda: pass_time("2024-04-01 12:00"), lambda: pass_time("2024-04-01 12:00"))
    assert balance(line) == "40.00"
