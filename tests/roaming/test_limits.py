from datetime import date

from accounts.notices.inbox import sms_on_phone
from accounts.roaming.controls import change_controls
from accounts.roaming.groups import load_members
from accounts.roaming.surcharges import load_surcharged, start_surcharges, stop_surcharges
from tests.factories import at, make_line
from tests.roaming.helpers import GB, JULY, KB, MB, buy, notices, seen, send, surf, texts


def test_the_eu_limit_is_announced_at_50_mb_and_at_its_end_with_the_next_price(line):
    pack = buy(line)
    for when, size in [
        ("02 10:00", 5838 * MB),
        ("02 11:00", MB),
        ("03 10:00", GB),
        ("04 10:00", 1),
    ]:
        surf(line, "HR", when, size)
    assert texts(line, "eu_data_low") == [
        "50 MB of your EU data limit is left. After that: 10,43 zł/GB."
    ]
    assert texts(line, "eu_data_used") == [
        "Your EU data limit is used up. Data in the EU now: 10,43 zł/GB."
    ]
    assert notices(line, "eu_data_used")[0].expires_at == pack.ends_at


def test_a_warning_that_its_own_batch_overtakes_is_not_worth_an_sms(line):
    buy(line)
    now = at("2024-07-02 12:00")
    low = seen(line, "HR", "02 10:00", "data", bytes_down=5850 * MB)
    send(low, seen(line, "HR", "02 11:00", "data", bytes_down=GB), now=now)
    assert notices(line, "eu_data_low")[0].expires_at == now
    assert notices(line, "eu_data_used")[0].expires_at > now
    on_phone = {sms.kind for sms in sms_on_phone(line=line, now=now)}
    assert on_phone & {"eu_data_low", "eu_data_used"} == {"eu_data_used"}


def test_each_spent_allowance_is_announced_with_the_price_that_now_applies(line):
    buy(line, name="Mini", data_gb=1, open=False, minutes=1, sms=1)
    send(seen(line, "FR", "02 10:00", "voice"), seen(line, "FR", "02 11:00", "sms"))
    surf(line, "FR", "02 12:00", GB)
    assert texts(line, "allowance_used") == [
        "Mini: the minutes are used up. From now on: 0,59 zł/min.",
        "Mini: the SMS are used up. From now on: 0,39 zł.",
        "Mini: the data is used up. From now on: 0,30 zł/MB.",
    ]


def test_the_end_of_free_units_is_announced_with_the_regulators_surcharge(db):
    line = make_line(tariff="heyah", balance=100, valid_until=date(2025, 1, 1))
    buy(line, name="Max", minutes="unlimited", sms="unlimited")
    send(seen(line, "DE", "02 10:00", "voice", seconds=6000))
    surf(line, "DE", "02 14:00", 500 * MB)
    minutes, data = texts(line, "allowance_used")
    assert minutes.endswith("used up. From now on: included + 0,04 zł/min.")
    assert "(included + 14,91 zł/GB), then 16,73 zł/GB." in data


def test_opting_out_stops_limit_notices_but_never_the_notice_of_a_block(line):
    buy(line)
    change_controls(line=line, now=JULY, notices=False)
    surf(line, "HR", "02 10:00", 6 * GB)
    surf(line, "US", "03 10:00", 6000 * KB)
    surf(line, "US", "03 11:00", 6000 * KB)
    assert texts(line, "eu_data_used") == texts(line, "roaming_cap_near") == []
    assert texts(line, "roaming_data_blocked") == [
        "Data abroad is blocked at your cap of 289,84 zł. "
        "Unblock it free of charge with *100*818# or in the portal. "
        "Going on: 4,03 zł/100 kB."
    ]


def test_the_warning_near_the_cap_says_what_was_spent_and_ends_with_the_month(line):
    surf(line, "US", "03 10:00", 5800 * KB)
    assert texts(line, "roaming_cap_near") == [
        "Data abroad has cost 233,74 zł this month. We will block it at 289,84 zł."
    ]
    assert notices(line, "roaming_cap_near")[0].expires_at == at("2024-08-01 00:00")


def test_a_spent_timed_pack_is_named_as_the_cause_of_its_block(db):
    line = make_line(tariff="t")
    buy(line, timed="5gb-7d", fee="40")
    surf(line, "US", "02 10:00", 6 * GB)
    [text] = texts(line, "roaming_data_blocked")
    assert "“5 GB for 7 days (world)” is used up" in text
    assert "Going on: 5 MB (free), then 1 GB (49,00 zł in advance)" in text


def test_a_group_members_pack_has_no_eu_limit(line):
    change_controls(line=line, now=JULY, group_member=True)
    assert load_members([line.pk, make_line().pk]) == {line.pk}
    buy(line)
    assert str(surf(line, "HR", "02 10:00", GB).gross) == "10.43"


def test_surcharge_periods_never_overlap_however_far_back_one_starts(line):
    assert start_surcharges(line=line, at=at("2024-07-05 00:00"))
    assert not start_surcharges(line=line, at=at("2024-07-06 00:00"))
    assert stop_surcharges(line=line, at=at("2024-07-10 00:00"))
    assert not stop_surcharges(line=line, at=at("2024-07-11 00:00"))
    assert start_surcharges(line=line, at=at("2024-07-02 00:00"))
    assert stop_surcharges(line=line, at=at("2024-07-12 00:00"))
    surcharged = load_surcharged([line.pk])[line.pk]
    days = [day for day in range(1, 15) if surcharged.at(at(f"2024-07-{day:02} 00:00"))]
    assert days == list(range(5, 12))
