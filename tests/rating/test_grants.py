from decimal import Decimal

import pytest

from rating.controls import Dated, PremiumControls, RoamingControls
from rating.engine.grants import Standing, grant
from tests.rating.support import KB, MB, Phone


def ask(phone, service, funds="100", validity="active", bars=(), **fields):
    funds = None if funds is None else Decimal(funds)
    standing = Standing(validity=validity, funds=funds, bars=frozenset(bars))
    granted = grant(phone.record(service, **fields), phone.tariff, phone.state, standing)
    return granted.refused or granted.allowed


@pytest.mark.parametrize(
    ("service", "fields", "answer"),
    [
        ("voice", {"funds": "5", "seconds": 3600}, 508),
        ("voice", {"funds": "0.48", "seconds": 10}, "no_funds"),
        ("sms", {"funds": "0.48"}, 1),
        ("sms", {"funds": "0.48", "count": 2}, "no_funds"),
        ("data", {"funds": "9", "country": "US", "bytes_down": MB}, 200 * KB),
        ("voice", {"funds": "0", "number": "800123456", "seconds": 60}, 60),
        ("voice", {"funds": "-1", "number": "800123456", "seconds": 60}, "no_funds"),
        ("voice", {"funds": "-1", "direction": "in", "seconds": 60}, 60),
        ("voice", {"funds": "-1", "validity": "expired", "number": "112", "seconds": 60}, 60),
        ("voice", {"validity": "passive", "seconds": 60}, "not_valid"),
        ("voice", {"validity": "passive", "direction": "in", "country": "DE", "seconds": 9}, 9),
        ("sms", {"validity": "passive", "direction": "in", "country": "US"}, "not_valid"),
        ("voice", {"validity": "passive", "funds": "-1", "number": "*9898", "seconds": 9}, 9),
        ("voice", {"validity": "expired", "number": "*5512", "seconds": 60}, "unavailable"),
        ("voice", {"funds": None, "number": "*7012", "seconds": 3600}, 900),
    ],
)
def test_what_may_start_and_for_how_long(service, fields, answer):
    assert ask(Phone(), service, **fields) == answer


def test_a_pack_needs_no_first_minute_and_the_balance_takes_over_after_it():
    phone = Phone()
    phone.buy(voice=30)
    assert ask(phone, "voice", funds="0.10", seconds=600) == 40


def test_the_premium_limit_cuts_a_call_and_says_so():
    phone = Phone(premium=Dated(PremiumControls()))
    phone.use("sms", number="92512")
    record = phone.record("voice", number="703212345", seconds=600)
    granted = grant(record, phone.tariff, phone.state, Standing())
    assert (granted.allowed, str(granted.charge.gross)) == (180, "3.87")
    assert [signal.kind for signal in granted.signals] == ["premium_limit_reached"]
    assert ask(phone, "sms", funds="0", number="7555") == "premium_limit"


@pytest.mark.parametrize(
    ("bar", "fields", "is_barred"),
    [
        ("outgoing", {}, True),
        ("outgoing", {"number": "112"}, False),
        ("outgoing", {"direction": "in"}, False),
        ("international", {}, False),
        ("international", {"number": "+4930123456"}, True),
        ("international", {"country": "DE"}, True),
        ("international", {"country": "DE", "number": "+4930123456"}, False),
        ("international_except_home", {"country": "DE"}, False),
        ("international_except_home", {"country": "FR", "number": "+4930123456"}, True),
        ("incoming", {"direction": "in"}, True),
        ("incoming_abroad", {"direction": "in"}, False),
        ("incoming_abroad", {"direction": "in", "country": "DE"}, True),
        ("theft", {"direction": "in"}, True),
    ],
)
def test_each_bar_stops_its_calls(bar, fields, is_barred):
    answer = ask(Phone("giga"), "voice", bars=[bar], seconds=60, **fields)
    assert answer == ("barred" if is_barred else 60)


def test_roaming_switches_stop_use_abroad_only():
    no_data = Phone(roaming=Dated(RoamingControls(data_off=True)))
    assert ask(no_data, "data", country="DE", bytes_down=1) == "roaming_data_blocked"
    assert ask(no_data, "sms", country="DE") == 1
    no_roaming = Phone(roaming=Dated(RoamingControls(roaming_off=True)))
    assert [ask(no_roaming, "sms", country=country) for country in ("DE", "PL")] == ["barred", 1]
