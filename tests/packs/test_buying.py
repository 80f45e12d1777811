from datetime import date
from decimal import Decimal

import pytest
from django.utils import translation
from pydantic import ValidationError

from accounts.packs.allowances import load_allowances
from accounts.packs.models import Pack
from accounts.packs.offers import Offer
from accounts.prepaid.validity import status_of
from accounts.subscribers.refusals import Refused
from rating.allowances import UNLIMITED
from tests.factories import at, make_line
from tests.packs.helpers import GB, MONTHLY, balance, buy, funded, notices

pytestmark = pytest.mark.django_db

WEEK = {"fee": "10", "days": 7, "data_gb": 5}


def refusal(line, *when, **fields):
    with pytest.raises(Refused) as refused:
        buy(line, *when, **fields)
    return refused.value.reason


def test_a_purchase_takes_the_fee_with_vat_under_the_name_of_the_pack():
    line = funded()
    pack = buy(line, **WEEK, name={"en": "Week", "pl": "Tydzień"})
    entry = line.entries.get(key=pack.key)
    assert (entry.kind, entry.gross, entry.net) == ("pack_fee", -10, Decimal("-8.13008130"))
    assert entry.details["label"] == {"en": "Week", "pl": "Tydzień"}
    assert balance(line) == "90.00"
    assert len(notices(line, "pack_bought")) == 1


def test_the_same_key_buys_once_and_cannot_buy_something_else():
    line = funded("10")
    assert buy(line, **WEEK, key="k") == buy(line, "2024-03-01 12:01", **WEEK, key="k")
    assert refusal(line, **WEEK | {"days": 8}, key="k") == "key_reused"
    assert refusal(funded(), **WEEK, key="k") == "key_reused"
    assert (balance(line), Pack.objects.count()) == ("0.00", 1)


def test_the_balance_that_is_shown_must_cover_the_fee():
    short = funded("9.994")
    assert refusal(short, **WEEK) == "no_funds"
    assert (balance(short), short.packs.count()) == ("9.994", 0)
    assert buy(funded("9.995"), **WEEK).fee == 10


def test_a_postpaid_line_is_billed_and_needs_no_funds():
    line = make_line(tariff="t")
    buy(line, **WEEK, validity_days=7)
    assert balance(line) == "-10.00"


def test_a_passive_account_can_only_have_a_pack_that_makes_it_valid():
    line, free = make_line(), WEEK | {"fee": "0"}
    assert refusal(line, "2024-01-05 12:00", **WEEK) == "no_funds"
    assert refusal(line, "2024-01-05 12:00", **free) == "not_valid"
    buy(line, "2024-01-05 12:00", **free, validity_days=7)
    assert status_of(line, now=at("2024-01-05 12:00"))[:2] == ("active", date(2024, 1, 12))


def test_an_expired_account_gets_no_pack():
    assert refusal(make_line(), **WEEK | {"fee": "0"}, validity_days=7) == "expired"


@pytest.mark.parametrize(("days", "until"), [(None, 10), (5, 10), (30, 31)])
def test_a_pack_extends_validity_only_if_it_says_so_and_never_shortens_it(days, until):
    line = funded(valid_until=date(2024, 3, 10))
    buy(line, **WEEK, validity_days=days)
    assert status_of(line, now=at("2024-03-01 12:00")).valid_until == date(2024, 3, until)


@pytest.mark.parametrize(
    ("bought", "ends"),
    [
        ("2024-03-28 12:00", "2024-04-04T10:00:00+00:00"),
        ("2024-10-24 12:00", "2024-10-31T11:00:00+00:00"),
        ("2024-03-24 02:30", "2024-03-31T01:30:00+00:00"),
        ("2024-10-20 02:30", "2024-10-27T01:30:00+00:00"),
    ],
)
def test_a_pack_ends_at_the_same_polish_clock_time_across_clock_changes(bought, ends):
    assert buy(funded(), bought, **WEEK).ends_at.isoformat() == ends


def test_one_off_packs_stack_but_recurring_and_free_ones_do_not():
    line = funded()
    buy(line, **WEEK, code="w")
    buy(line, **WEEK, code="w")
    for fields in (MONTHLY, WEEK | {"code": "gift", "fee": "0"}):
        buy(line, **fields)
        assert refusal(line, **fields) == "already_held"
    assert balance(line) == "50.00"


@pytest.mark.parametrize(
    ("fields", "size", "eu_limit"),
    [
        ({"data_gb": 30}, 30 * GB, 6029312),
        ({"data_gb": "unlimited"}, UNLIMITED, 6029312),
        ({"data_gb": 2}, 2 * GB, 2 * GB),
        ({"data_gb": 30, "fee": "0"}, 30 * GB, 0),
        ({"data_gb": "0.5", "open": "false"}, GB // 2, None),
        ({"data_gb": 1, "zones": "1B, 2"}, GB, None),
    ],
)
def test_the_fee_of_an_open_pack_sets_its_eu_limit(fields, size, eu_limit):
    [allowance] = buy(funded(), **{"fee": "30", "days": 30} | fields).allowances
    assert (allowance.data, allowance.eu_data) == (size, eu_limit)


def test_a_qualifying_heyah_pack_brings_its_surcharge_free_units():
    fields = {"fee": "30", "data_gb": 10, "minutes": "unlimited", "sms": "unlimited"}
    assert buy(funded(tariff="heyah"), **fields, days=30).allowances[0].free_units["voice"] > 0
    assert buy(funded(tariff="heyah"), **fields, days=29).allowances[0].free_units == {}


def test_the_loader_gives_what_runs_in_each_span_with_one_query(django_assert_num_queries):
    line, ended, bare = funded(), funded(), funded()
    pack = buy(line, **WEEK, minutes=10)
    buy(line, "2024-03-20 12:00", **WEEK)
    buy(ended, **WEEK)
    early, end = at("2024-02-01 12:00"), pack.ends_at
    span = {line.id: (early, pack.starts_at), ended.id: (end, end), bare.id: (early, end)}
    with django_assert_num_queries(1):
        assert load_allowances(span) == {line.id: pack.allowances}
    assert pack.allowances[0].voice == 600


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"fee": "9.999"}, "is not a fee"),
        ({"fee": "-1"}, "is not a fee"),
        ({"fee": 9.5}, "is not a fee"),
        ({"data_gb": "lots"}, "is not a size"),
        ({"sms": "1.5"}, "is not a count"),
        ({"days": None}, "how many days"),
        ({"days": 0}, "greater than or equal to 1"),
        ({"data_gb": 0}, "must give some"),
        ({"zones": "2", "sms": 5}, "data only"),
        ({"timed": "5gb-7d"}, "leave out: data_gb, days"),
        ({"tiers": [{"data_gb": 1, "fee": "0"}]}, "a tier needs"),
        ({"data_gb": "unlimited", "tiers": [{"data_gb": 1, "fee": "1"}]}, "no tier can follow"),
    ],
)
def test_an_offer_that_makes_no_sense_says_why(fields, cause):
    with translation.override("en"), pytest.raises(ValidationError, match=cause):
        Offer.model_validate(WEEK | fields)
