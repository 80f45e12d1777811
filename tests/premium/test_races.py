from decimal import Decimal

import pytest

from accounts.charging import usage
from accounts.premium.controls import controls_of, switch_block
from accounts.subscribers.models import Line
from tests.accounts.test_races import race, race_records
from tests.factories import NOW, make_record
from tests.packs.helpers import balance, funded, notices

pytestmark = pytest.mark.django_db(transaction=True)


def race_two_purchases():
    line = funded()
    race_records(*(make_record(line, "purchase", amount=Decimal(20)) for _ in range(2)))
    return line


def test_two_purchases_at_once_cannot_both_fit_under_one_limit():
    line = race_two_purchases()
    assert (balance(line), len(notices(line, "premium_limit_reached"))) == ("80.00", 1)


def test_without_the_lock_they_would(monkeypatch):
    monkeypatch.setattr(
        usage, "lock_numbers", lambda *_, **__: {each.number: each for each in Line.objects.all()}
    )
    assert balance(race_two_purchases()) == "60.00"


def test_two_blocks_switched_on_at_once_both_hold():
    line = funded()
    race(
        lambda: switch_block(line=line, kind="sms", on=True, now=NOW, by="one"),
        lambda: switch_block(line=line, kind="wap", on=True, now=NOW, by="other"),
    )
    assert controls_of(line).blocks == {"sms", "wap"}
