from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.advice.low_balance import level_of, set_level
from accounts.charging.usage import charge_records
from accounts.ledger.models import Kind
from accounts.prepaid.topups import top_up
from accounts.subscribers.refusals import Refused
from tests.factories import NOW, charge, make_record
from tests.packs.helpers import MONTHLY, buy, funded, notices, pass_time
from tests.pages.helpers import post
from tests.postpaid.helpers import giga

pytestmark = pytest.mark.django_db


def watched(balance, level="10", **opening):
    line = funded(balance, **opening)
    set_level(line=line, amount=Decimal(level), now=NOW)
    return line


def told(line):
    return [notice.parameters["balance"] for notice in notices(line, "low_balance")]


def test_each_fall_is_told_once_and_a_top_up_allows_another():
    line = watched("11")
    for amount in ("1", "0.50", "0.50"):
        charge(line, "purchase", amount=Decimal(amount))
    assert told(line) == ["9.50"]
    top_up(line=line, amount=Decimal(5), key="a", source="test", now=NOW)
    charge(line, "purchase", amount=Decimal(6))
    assert told(line) == ["9.50", "8.00"]


def test_a_pack_its_renewal_and_the_extension_fee_count_too():
    bought, renewed = watched("35"), watched("65")
    extended = watched("12", valid_until=date(2024, 4, 1))
    for line in (bought, renewed):
        buy(line, "2024-03-13 12:00", **MONTHLY)
    pass_time("2024-04-13 12:00")
    assert (told(bought), told(renewed), told(extended)) == (["5.00"], ["5.00"], ["9.00"])


def test_nothing_is_told_of_a_pay_out_or_once_the_notice_is_off():
    paid_out, off = watched("20"), watched("20")
    set_level(line=off, amount=None, now=NOW)
    post(paid_out, "-20", Kind.PAYOUT)
    post(off, "-20")
    assert (told(paid_out), told(off), level_of(off)) == ([], [], None)


def test_a_batch_of_many_lines_asks_once():
    lines = [watched("10") for _ in range(5)]
    with CaptureQueriesContext(connection) as queries:
        charge_records([make_record(line) for line in lines * 2], now=NOW)
    assert sum("advice_" in query["sql"] for query in queries) == 1
    assert [len(told(line)) for line in lines] == [1] * 5


@pytest.mark.parametrize("amount", ["0", "500.01", "5.001", "NaN"])
def test_a_level_out_of_range_is_refused(amount):
    with pytest.raises(Refused) as refused:
        watched("20", amount)
    assert refused.value.reason == "bad_value"


def test_a_postpaid_line_has_no_level():
    with pytest.raises(Refused) as refused:
        set_level(line=giga(), amount=Decimal(10), now=NOW)
    assert refused.value.reason == "not_prepaid"
