"""On GO!, a minute's call costs 0,59 zł, by the second."""

from datetime import timedelta
from decimal import Decimal

import pytest
from msgspec.structs import replace

from accounts.agenda.catching_up import run_agenda
from accounts.charging.authorising import authorise
from accounts.charging.results import Charged, Duplicate
from accounts.charging.state import load_state
from accounts.charging.usage import charge_records
from accounts.ledger.audit import find_differences
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.live.charging import charge_now
from accounts.live.models import Reservation
from accounts.live.reconciling import KEPT, forget_reservations
from accounts.live.units import Units
from accounts.premium.controls import change_controls
from accounts.prepaid.topups import top_up
from accounts.roaming.models import Day
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating import counters
from tests.factories import NOW, at, make_record
from tests.live.helpers import KB, MB, Live, money_of
from tests.packs.helpers import buy, funded, notices

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _the_ledger_adds_up(db):
    yield
    assert list(find_differences()) == []


def refusal(act, *arguments, **keywords):
    with pytest.raises(Refused) as raised:
        act(*arguments, **keywords)
    return raised.value.reason


def in_a_file(live, **changes):
    [result] = charge_records([replace(live.record, **changes)], now=live.at(7200))
    return result


def expire(live):
    return run_agenda(now=live.at(3600), lines=Line.objects.all())


def test_a_start_reserves_and_the_end_charges_only_what_was_used():
    line = funded("10")
    call = Live(line, seconds=120)
    assert (call.first.offer.more, call.first.offer.is_last) == (Units(120), False)
    assert money_of(line) == ("10.00", "1.18")
    assert call.update(100, 80).reserved == Decimal("1.77")
    assert call.end(120).state == "settled"
    assert money_of(line) == ("8.82", "0.00")
    assert line.entries.filter(kind="usage").count() == 1


def test_the_last_grant_is_marked_even_when_it_is_all_that_was_wanted():
    cut, exact = (Live(funded("1.18"), seconds=wanted).first.offer for wanted in (600, 120))
    assert cut == exact == (None, Units(120), True)


def test_a_top_up_during_the_last_grant_lets_the_call_go_on():
    line = funded("0.59")
    call = Live(line)
    assert call.update(60, 60).offer == (None, Units(), True)
    top_up(line=line, amount=Decimal(5), key="k", source="online", now=call.at(60))
    assert call.update(60, 60).offer == (None, Units(60), False)


def test_reserved_money_cannot_be_spent_by_anything_else():
    line = funded("5")
    Live(line, seconds=900)
    assert Live(line).first.offer.refused == "no_funds"
    assert authorise(make_record(line), now=NOW).refused == "no_funds"
    assert charge_now(make_record(line, "sms"), now=NOW).refused == "no_funds"
    assert refusal(buy, line, "2024-03-12 13:01", fee="5", days=30, data_gb=1) == "no_funds"


def test_two_calls_do_not_share_the_same_minutes():
    line = funded("5")
    buy(line, fee="5", days=30, minutes=2)
    assert Live(line, seconds=90).first.offer.more == Units(90)
    assert Live(line, seconds=90).first.offer == (None, Units(30), True)


def test_a_call_that_loses_its_minutes_to_another_reserves_money_instead():
    line = funded("6")
    buy(line, fee="5", days=30, minutes=1)
    Live(line)
    Live(line).end(60)
    assert money_of(line) == ("1.00", "0.59")


def test_parallel_premium_calls_do_not_pass_the_limit_together():
    line = funded("500")
    change_controls(line=line, now=at("2024-03-01 12:00"), by="test", limit=Decimal(35))
    calls = [Live(line, number="701212345", seconds=900) for _ in range(4)]
    assert calls[-1].first.offer.refused == "premium_limit"
    assert not notices(line, "premium_limit_reached")
    for call in calls:
        if not call.first.offer.refused:
            call.end(call.first.offer.more, after=1)
    assert 33 < 500 - Decimal(money_of(line)[0]) <= 35
    assert not any(entry.usage.charge.waiver for entry in line.entries.filter(kind="usage"))


def test_parallel_sessions_do_not_pass_the_roaming_cap_and_the_warning_does_not_wait():
    line = funded("1000")
    first = Live(line, "data", country="US", bytes_down=MB)
    second = Live(line, "data", country="US", bytes_down=1000 * MB)
    assert second.first.offer.is_last
    assert Live(line, "data", country="US", bytes_down=KB).first.offer.refused
    granted = replace(second.first.offer.more, seconds=10)
    second.update(granted, Units(bytes_down=MB))
    assert len(notices(line, "roaming_cap_near")) == 1
    second.end(granted)
    first.end(Units(20, bytes_down=MB))
    spent = load_state(line, now=NOW).spent(counters.ROAMING_DATA, NOW)
    assert 0 <= line.tariff.terms_at(NOW).roaming_data_cap.amount - spent < 5
    assert not any(entry.usage.charge.waiver for entry in line.entries.filter(kind="usage"))


def test_a_session_goes_on_from_a_pack_bought_in_the_middle_of_it():
    line, twin = funded("20"), funded("20")
    session = Live(line, "data", bytes_down=MB)
    buy(line, "2024-03-12 13:01", fee="5", days=30, data_gb=1)
    assert session.update(Units(90, bytes_down=MB), Units(bytes_down=500 * MB)).reserved == 0
    ended = session.end(Units(300, bytes_down=400 * MB))
    assert ended.charged == Live(twin, "data", bytes_down=MB).end(Units(90, 0, MB)).charged > 0
    assert isinstance(in_a_file(session, seconds=300, bytes_down=400 * MB), Duplicate)


def test_a_session_stops_drawing_on_a_pack_that_has_ended():
    line = funded("5")
    ends_at = buy(line, fee="5", days=1, data_gb=1).ends_at
    session = Live(line, "data", bytes_down=MB, started_at=ends_at - timedelta(minutes=1))
    offer = session.update(Units(90, bytes_down=MB), Units(bytes_down=MB)).offer
    assert offer.is_last
    assert offer.more.bytes_down == -MB % (100 * KB), "only what is left of a unit already begun"
    assert session.end(Units(91, bytes_down=MB)).charged == 0


def test_a_grant_lasts_six_hours_at_most():
    offer = Live(funded("10"), number="112", seconds=10**6).first.offer
    assert offer == (None, Units(6 * 3600), False)


def test_an_unanswered_call_is_released_and_leaves_no_entry():
    line = funded("10")
    assert Live(line).end(0).state == "released"
    assert money_of(line) == ("10.00", "0.00")
    assert not line.entries.filter(kind="usage").exists()


def test_a_reservation_ends_once():
    line = funded("10")
    call = Live(line)
    assert call.end(60).charged == call.end(60).charged == Decimal("0.59")
    assert refusal(call.end, 120) == refusal(call.update, 60, 60) == "already_closed"
    assert refusal(Live, line, id=call.record.id) == "id_taken"
    assert (expire(call), money_of(line)) == (0, ("9.41", "0.00"))


def test_an_update_that_arrives_after_a_later_one_is_refused():
    call = Live(funded("10"))
    call.update(60, 60)
    assert refusal(call.update, 30, 60) == "used_went_back"


def test_silence_charges_what_was_reported_and_frees_the_rest():
    line = funded("10")
    call = Live(line)
    call.update(60, 60)
    assert (expire(call), expire(call)) == (1, 0)
    assert (Reservation.objects.get().state, money_of(line)) == ("expired", ("9.41", "0.00"))
    assert isinstance(in_a_file(call, seconds=60), Duplicate)


@pytest.mark.parametrize("reported", [0, 60])
@pytest.mark.parametrize("is_expired", [False, True])
def test_the_file_completes_a_call_whose_end_never_came(reported, is_expired):
    line = funded("10")
    call = Live(line)
    call.update(reported, 120)
    if is_expired:
        expire(call)
    assert isinstance(in_a_file(call, seconds=180), Charged)
    assert isinstance(in_a_file(call, seconds=180), Duplicate)
    assert call.end(180, after=7300).charged == Decimal("1.77")
    assert money_of(line) == ("8.23", "0.00")
    assert Day.objects.get(line=line).home_seconds == 180


def test_an_end_after_the_expiry_charges_the_whole_call_once():
    line = funded("10")
    call = Live(line)
    call.update(60, 60)
    assert call.end(120, after=3600).state == "expired"
    assert isinstance(in_a_file(call, seconds=120), Duplicate)
    assert money_of(line) == ("8.82", "0.00")


def test_a_part_that_was_priced_again_is_taken_back_with_its_correction():
    line = funded("10")
    call = Live(line)
    call.update(60, 60)
    expire(call)
    correction = Posting(
        line_id=line.id,
        kind=Kind.CORRECTION,
        key="priced-again",
        occurred_at=NOW,
        gross=Decimal("0.10"),
        corrects_id=line.entries.get(kind="usage").pk,
    )
    post_entries([correction], now=NOW)
    in_a_file(call, seconds=120)
    assert money_of(line) == ("8.82", "0.00")


def test_a_record_that_came_in_a_file_first_cannot_be_started():
    line = funded("10")
    sms = make_record(line, "sms")
    charge_records([sms, make_record(line, id="call")], now=NOW)
    before = money_of(line)
    assert refusal(Live, line, id="call") == refusal(charge_now, sms, now=NOW) == "id_taken"
    assert money_of(line) == before


def test_a_file_may_round_and_word_a_call_differently_but_not_change_it():
    line = funded("10")
    call = Live(line)
    call.end(60)
    assert isinstance(in_a_file(call, seconds=61, started_at=call.at(8), session="x"), Duplicate)
    for change in ({"seconds": 90}, {"number": "509999999"}, {"line": funded().number}):
        assert in_a_file(call, **change).cause == "conflict"
    assert money_of(line) == ("9.41", "0.00")


def test_a_forgotten_reservation_is_still_not_charged_again():
    call = Live(funded("10"))
    call.end(60)
    assert forget_reservations(now=call.at(60) + KEPT) == 1
    assert isinstance(in_a_file(call), Duplicate)
