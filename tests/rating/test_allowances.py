from decimal import Decimal

import pytest

from rating.allowances import UNLIMITED
from rating.controls import Dated
from rating.engine.surcharges import missed_fair_use_surcharge
from tests.rating.support import GB, KB, MB, Phone, kinds


def test_a_call_that_outruns_a_pack_pays_for_the_rest():
    phone = Phone()
    phone.buy(voice=600)
    charge = phone.use("voice", number="+4930123456", country="FR", seconds=660)
    assert (str(charge.gross), kinds(charge)) == ("0.59", ["allowance_used"])


@pytest.mark.parametrize(
    ("service", "fields", "cost"),
    [
        ("voice", {"number": "221234567", "seconds": 60}, "0.00"),
        ("voice", {"number": "391234567", "seconds": 60}, "0.00"),
        ("voice", {"number": "261234567", "seconds": 60}, "0.59"),
        ("voice", {"number": "801123456", "seconds": 60}, "0.18"),
        ("voice", {"number": "+4930123456", "seconds": 60}, "1.00"),
        ("voice", {"country": "CH", "seconds": 60}, "7.00"),
        ("sms", {"country": "DE", "number": "+4915123456789"}, "0.00"),
        ("sms", {"country": "DE", "number": "+12025550123"}, "0.39"),
        ("sms", {"number": "221234567"}, "1.23"),
        ("data", {"country": "CH", "bytes_down": 1}, "4.03"),
    ],
)
def test_a_pack_covers_ordinary_use_at_home_and_in_the_eu_only(service, fields, cost):
    phone = Phone()
    phone.buy(voice=UNLIMITED, sms=UNLIMITED, gb=1)
    assert phone.cost(service, **fields) == cost


def test_a_pack_does_not_cover_what_started_before_it_or_at_its_end():
    phone = Phone()
    phone.buy(sms=10, days=1)
    costs = [phone.cost("sms", at=f"2024-07-{at}") for at in ("01 11:59", "02 11:59", "02 12:00")]
    assert costs == ["0.39", "0.00", "0.39"]


def test_roaming_packs_go_first_and_then_the_pack_that_ends_first():
    phone = Phone()
    long, short = phone.buy(gb=1, days=30), phone.buy(gb=1, days=7)
    roaming = phone.buy(gb=1, days=60, zones=frozenset({"1A"}))
    charge = phone.use("data", country="DE", bytes_down=3 * GB)
    assert [part.payer.id for part in charge.parts] == [roaming.id, short.id, long.id]


def test_the_eu_limit_warns_runs_out_and_then_costs_the_overage_rate():
    phone = Phone()
    pack = phone.buy(gb=30, open_for=30)
    assert kinds(phone.use("data", country="HR", bytes_down=6121586688)) == ["eu_data_low"]
    charge = phone.use("data", country="HR", bytes_down=GB + 50 * MB)
    assert (str(charge.gross), kinds(charge)) == ("10.43", ["eu_data_used"])
    assert phone.state.left(pack, "data") == 24379392
    assert phone.use("data", country="HR", bytes_down=KB).gross == Decimal("0.00000995")


def test_use_at_home_eats_into_the_eu_limit_only_once_the_pack_is_smaller():
    phone = Phone()
    pack = phone.buy(gb=10, open_for=30)
    left = []
    for _ in range(2):
        phone.use("data", bytes_down=4_000_000 * KB)
        left.append(phone.state.eu_data_left(pack, phone.now))
    assert left == [6029312, 2485760]


def test_every_eu_limit_is_used_before_any_overage_is_charged():
    phone = Phone()
    phone.buy(gb=10, open_for=5, days=7)
    phone.buy(gb=10, open_for=5)
    assert phone.cost("data", country="DE", bytes_down=3 * GB // 2) == "0.00"


def test_a_later_tier_takes_its_fee_once_and_only_when_it_is_reached():
    phone = Phone()
    phone.buy(gb=1)
    phone.buy(gb=1, tier=1, opening_fee=Decimal(5))
    costs = [phone.cost("data", bytes_down=kb * KB) for kb in (1_048_500, 100, 100)]
    assert costs == ["0.00", "5.00", "0.00"]


def test_a_qualifying_pack_has_free_units_before_the_regulators_surcharges():
    phone = Phone("heyah", "2018-08-01 12:00")
    phone.buy(gb=10, open_for=30, voice=UNLIMITED, sms=UNLIMITED, mms=UNLIMITED)
    assert phone.cost("voice", country="DE", seconds=5400) == "0.00"
    assert phone.cost("voice", country="DE", seconds=1200, direction="in") == "0.12"
    assert phone.cost("sms", country="DE", count=60) == "0.12"
    assert phone.cost("mms", country="DE") == "0.01"
    assert phone.cost("data", country="DE", bytes_down=500 * MB + GB) == "14.91"
    phone.use("data", country="DE", bytes_down=2256703488)
    assert phone.cost("data", country="DE", bytes_down=GB) == "16.73"


def test_a_pack_shorter_than_30_days_does_not_qualify():
    phone = Phone("heyah", "2018-08-01 12:00")
    phone.buy(gb=10, days=29, voice=UNLIMITED, sms=UNLIMITED)
    assert phone.cost("voice", country="DE", seconds=60) == "0.04"


def test_the_fair_use_surcharge_on_mms_falls_only_on_those_in_a_pack():
    phone = Phone(surcharged=Dated(True))
    phone.buy(mms=10)
    assert phone.cost("mms", country="DE", count=10) == "0.10"
    assert phone.cost("mms", country="DE", count=10) == "5.90"


def test_a_surcharge_is_counted_for_a_refund_and_can_be_worked_out_afterwards():
    surcharged = Phone(surcharged=Dated(True)).use("voice", country="DE", seconds=30)
    plain = Phone().use("voice", country="DE", seconds=30)
    assert (str(plain.gross), str(surcharged.gross)) == ("0.30", "0.36")
    assert surcharged.counts == {"2024-07/fair_use": 6_000_000}
    assert missed_fair_use_surcharge(plain) == Decimal("0.06")
    assert missed_fair_use_surcharge(surcharged) == 0


@pytest.mark.parametrize(("number", "country"), [("602950000", "DE"), ("112", "DE"), ("112", "US")])
def test_a_call_from_a_free_number_carries_no_surcharge(number, country):
    fields = {"direction": "in", "number": number, "country": country, "seconds": 600}
    assert Phone("heyah").cost("voice", **fields) == "0.00"
