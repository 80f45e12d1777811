from decimal import Decimal

import pytest

from rating.charges import Waiver
from rating.controls import Dated, PremiumControls, RoamingControls
from tests.rating.support import GB, KB, Phone, kinds, moment

WORLD = frozenset({"1B", "2"})


def with_premium(**controls):
    return Phone(at="2024-01-10 12:00", premium=Dated(PremiumControls(**controls)))


def test_a_call_past_the_monthly_limit_pays_the_whole_steps_that_fit():
    phone = with_premium()
    assert kinds(phone.use("sms", number="92512")) == []
    charge = phone.use("voice", number="703212345", seconds=600)
    assert charge.waiver == Waiver("premium_limit", 180, Decimal("9.03"))
    assert (str(charge.gross), kinds(charge)) == ("3.87", ["premium_limit_reached"])
    assert phone.cost("sms", number="92512", at="2024-02-01 00:00") == "30.75"


def test_the_limit_may_be_reached_exactly():
    charge = with_premium().use("purchase", amount=Decimal(35))
    assert (charge.gross, charge.waiver, kinds(charge)) == (35, None, ["premium_limit_reached"])


def test_only_the_premium_part_counts_and_a_blocked_call_pays_no_roaming():
    fields = {"number": "703512345", "country": "CH", "seconds": 61}
    assert with_premium().use("voice", **fields).counts == {"2024-01/premium": 738_000_000}
    assert with_premium(blocks=frozenset({"voice"})).cost("voice", **fields) == "0.00"


@pytest.mark.parametrize(
    ("controls", "service", "fields", "reason"),
    [
        ({"blocks": {"sms"}}, "sms", {"number": "7255"}, "premium_blocked"),
        ({"blocks": {"sms"}}, "sms", {"number": "8012"}, None),
        ({"blocks": {"sms"}}, "mms", {"number": "7255"}, None),
        ({"blocks": {"wap"}}, "purchase", {"amount": Decimal(1)}, "premium_blocked"),
        ({"total_block": True}, "sms", {"number": "8012"}, "premium_blocked"),
        ({"total_block": True}, "sms", {"number": "7255", "direction": "in"}, "premium_blocked"),
        ({"unit_limit": Decimal("2.46")}, "sms", {"number": "7255"}, None),
        ({"unit_limit": Decimal("2.46")}, "sms", {"number": "7355"}, "premium_unit_limit"),
        ({"limit": Decimal(1000)}, "purchase", {"amount": Decimal("222.37")}, None),
        ({"limit": Decimal(1000)}, "purchase", {"amount": Decimal("222.38")}, "payment_limit"),
    ],
)
def test_each_control_stops_what_it_should(controls, service, fields, reason):
    waiver = with_premium(**controls).use(service, **fields).waiver
    assert (waiver and waiver.reason) == reason


def test_a_months_purchases_stop_at_300_euro():
    phone = with_premium(limit=Decimal(5000))
    costs = [phone.cost("purchase", amount=Decimal(200)) for _ in range(7)]
    assert costs == ["200.00"] * 6 + ["0.00"]


def test_a_late_record_meets_the_settings_of_its_own_time():
    change = (moment("2024-07-01 12:00"), PremiumControls(total_block=True))
    phone = Phone(premium=Dated(PremiumControls(), [change]))
    assert phone.cost("sms", number="7255", at="2024-07-01 12:00") == "0.00"
    assert phone.cost("sms", number="7255", at="2024-07-01 11:59") == "2.46"


def test_the_roaming_cap_warns_blocks_everywhere_and_blocks_again_after_one_unblock():
    unblocks = (moment("2024-07-02 00:00"), moment("2024-07-03 00:00"))
    phone = Phone(roaming=Dated(RoamingControls(unblocks=unblocks)))

    def use(kb, day="07-01", country="US"):
        charge = phone.use("data", country=country, bytes_down=kb * KB, at=f"2024-{day} 12:00")
        return str(charge.gross), kinds(charge)

    assert use(5700) == ("229.71", [])
    assert use(100) == ("4.03", ["roaming_cap_near"])
    assert use(2000) == ("52.39", ["roaming_cap_near", "roaming_data_blocked"])
    assert use(100, country="DE") == ("0.00", [])
    assert use(100, country="PL") == ("0.03", [])
    assert use(10_000, "07-02")[0] == "290.16"
    assert use(10_000, "07-03") == ("403.00", [])
    assert use(10_000, "08-01")[0] == "286.13"


def test_data_is_blocked_as_soon_as_the_next_step_would_not_fit():
    charge = Phone(roaming=Dated(RoamingControls())).use("data", country="US", bytes_down=7100 * KB)
    assert charge.waiver is None
    assert "roaming_data_blocked" in kinds(charge)


def test_a_spent_timed_pack_blocks_until_it_is_lifted():
    phone = Phone("t", "2024-08-05 12:00")
    lifted = moment("2024-08-06 12:00")
    phone.buy(gb=5, days=7, zones=WORLD, blocks_when_spent=True, unblocked_at=lifted)
    charge = phone.use("data", country="US", bytes_down=6 * GB)
    assert (str(charge.gross), charge.waiver.allowed) == ("0.00", 5 * GB // KB)
    assert "roaming_data_blocked" in kinds(charge)
    assert phone.cost("data", country="US", bytes_down=6000 * KB, at="2024-08-06 12:00") == "49.00"


def test_the_rest_of_a_paid_gigabyte_is_used_before_that_block_but_lapses_with_its_month():
    phone = Phone("t", "2024-08-30 12:00")
    assert phone.cost("data", country="US", bytes_down=10_000 * KB) == "49.00"
    phone.buy(gb=5, days=7, zones=WORLD, blocks_when_spent=True)
    assert phone.use("data", country="US", bytes_down=5_500_000_000).waiver is None
    assert phone.use("data", country="US", bytes_down=1, at="2024-09-01 00:00").waiver.allowed == 0
