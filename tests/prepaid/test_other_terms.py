"""An operator's own tariff, whose terms change: first no fee, then one, and then another."""

import pytest

from accounts.ledger.balances import balance_of
from accounts.prepaid.amounts import amounts_for_any_line
from accounts.subscribers.refusals import Refused
from tests.factories import at
from tests.prepaid.helpers import OPENED, fees, new_line, notices, pay, run_until, status

pytestmark = pytest.mark.django_db

TARIFFS = """
{tariff: own, name: Own, kind: prepaid, from: 2024-01-01,
 layers: [{price_list: own}]}
---
{tariff: bare, name: Bare, kind: prepaid, from: 2024-01-01, layers: [{price_list: giga}]}
---
price_list: own
title: Own
versions: [{from: 2024-01-01, until: 2024-05-31}, {from: 2024-06-01, until: 2024-06-30},
           {from: 2024-07-01}]
terms:
  prepaid:
    2024-01-01:
      cite: Table 1
      top_ups: [{from: 10, to: 200, days: 10}]
      passive_days: 3
    2024-06-01:
      cite: Table 1
      top_ups: [{from: 10, to: 200, days: 10}]
      passive_days: 3
      extension: {cite: Table 2, fee: 2, days: 20}
    2024-07-01:
      cite: Table 1
      top_ups: [{from: 10, to: 200, days: 10}]
      passive_days: 60
      extension: {cite: Table 2, fee: 5, days: 7}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tariffs")
    (folder / "own.yaml").write_text(TARIFFS)
    return folder


@pytest.fixture(autouse=True)
def own_tariffs(settings, folder):
    settings.GROSZ_TARIFFS = [folder]


def test_with_no_fee_an_account_keeps_its_money_and_expires():
    line = new_line(tariff="own")
    pay(line, 10)
    assert status(line, "2024-01-24 12:00") == ("expired", "2024-01-20", "2024-01-23")
    assert balance_of(line) == 10
    assert [kind for _, kind in notices(line)][1:] == [
        *("passive_period_ahead", "passive_period_began", "expiry_ahead", "account_expired")
    ]


def test_each_fee_follows_the_terms_of_its_own_day():
    line = new_line("2024-05-30 12:00", tariff="own")
    pay(line, 10, "2024-05-30 12:00")
    run_until("2024-12-31 12:00")
    assert [(day[5:10], fee) for day, fee in fees(line)] == [
        *(("06-10", 2), ("06-30", 2), ("07-20", 5), ("07-27", 1))
    ]
    assert status(line, "2024-12-31 12:00") == ("expired", "2024-08-02", "2024-10-01")


def test_a_stranger_may_pay_only_what_every_tariff_takes():
    assert amounts_for_any_line(now=at(OPENED)) == (10, 200)


def test_a_prepaid_tariff_with_no_terms_opens_no_line():
    with pytest.raises(Refused) as refusal:
        new_line(tariff="bare")
    assert refusal.value.reason == "no_terms"
