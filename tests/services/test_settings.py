import pytest
from django.db import DatabaseError, transaction

from accounts.charging.authorising import authorise
from accounts.charging.voicemail import switch_off_idle_voicemail
from accounts.notices.inbox import inbox_of, show
from accounts.services.settings import settings_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from tests.factories import NOW, at, charge, make_line, make_record
from tests.services.helpers import prepaid, switch

pytestmark = pytest.mark.django_db

GERMAN = "+4930123456"
USES = {
    "call": {},
    "call abroad": {"number": GERMAN},
    "call home from abroad": {"country": "DE"},
    "local call abroad": {"country": "DE", "number": GERMAN},
    "third country": {"country": "FR", "number": GERMAN},
    "incoming": {"direction": "in"},
    "incoming abroad": {"direction": "in", "country": "DE"},
    "sms": {"service": "sms"},
    "data": {"service": "data", "bytes_down": 1000},
}


def granted(line, **fields):
    return authorise(make_record(line, **fields), now=NOW)


def barred(line):
    return {name for name, use in USES.items() if granted(line, **use).refused == "barred"}


@pytest.mark.parametrize(
    ("bar", "stopped"),
    [
        ("outgoing", set(list(USES)[:5])),
        ("international", {"call abroad", "call home from abroad", "third country"}),
        ("international_except_home", {"call abroad", "third country"}),
        ("incoming", {"incoming", "incoming abroad"}),
        ("incoming_abroad", {"incoming abroad"}),
        ("theft", set(USES)),
        ("clir", set()),
    ],
)
def test_a_bar_stops_what_it_names_until_lifted_and_never_an_emergency_call(bar, stopped):
    line = make_line(tariff="giga")
    switch(line, bar)
    assert barred(line) == stopped
    assert granted(line, number="112").refused is None
    switch(line, bar, on=False)
    assert barred(line) == set()


def test_the_prepaid_outgoing_bar_leaves_calling_back_from_voicemail():
    line = prepaid()
    switch(line, "outgoing")
    assert granted(line).refused == "barred"
    assert granted(line, tag="callback").refused is None


@pytest.mark.parametrize(
    ("tariff", "number", "minutes"),
    [("giga", "601234567", 120), ("giga", "801123456", 15), ("go", "*7012", 15)],
)
def test_a_long_call_is_cut_off(tariff, number, minutes):
    line = prepaid() if tariff == "go" else make_line(tariff=tariff)
    assert granted(line, number=number, seconds=10_000).allowed == minutes * 60


@pytest.mark.parametrize("setting", ["theft", "incoming", "nonsense"])
def test_a_setting_that_the_tariff_lacks_is_refused(setting):
    with pytest.raises(Refused, match="nie ma tej usługi"):
        switch(prepaid(), setting)


@pytest.mark.parametrize(
    ("tariff", "number", "reason"),
    [
        ("go", GERMAN, "unavailable"),
        ("go", "701123456", "unavailable"),
        ("go", "800123456", "unavailable"),
        ("giga", "112", "unavailable"),
        ("giga", "12", "unavailable"),
        ("giga", "ala@example.com", "bad_number"),
        ("giga", "", "bad_number"),
        ("giga", "+48 690 999 999", "own_number"),
    ],
)
def test_forwarding_goes_only_where_the_tariff_prices_it(tariff, number, reason):
    with pytest.raises(Refused) as refusal:
        switch(make_line("690999999", tariff), "forward_always", number=number)
    assert refusal.value.reason == reason


def test_forwarding_keeps_the_number_in_its_one_spelling():
    assert switch(prepaid(), "forward_busy", number="+48 22 123-45-67").number == "221234567"
    assert switch(make_line(tariff="giga"), "forward_busy", number="0049 30123456").number == GERMAN


def test_each_real_change_is_kept_for_good_and_confirmed_once():
    line = prepaid()
    switch(line, "clir")
    assert switch(line, "clir") is None
    switch(line, "clir", on=False)
    assert [show(notice).text for notice in inbox_of(line=line)] == [
        "Ukrywanie numeru (CLIR): wyłączono.",
        "Ukrywanie numeru (CLIR): włączono.",
    ]
    with pytest.raises(DatabaseError), transaction.atomic():
        line.service_changes.update(on=True)


def sweep(day):
    return switch_off_idle_voicemail(now=at(f"{day} 10:00"), lines=Line.objects.all())


def test_voicemail_goes_off_after_three_idle_months_and_comes_back_for_free():
    line = prepaid()
    assert [sweep("2024-04-01"), sweep("2024-04-02"), sweep("2024-04-03")] == [0, 1, 0]
    assert not settings_of(line, now=NOW)["voicemail"].on
    assert "po 3 miesiącach" in show(inbox_of(line=line).get()).text
    switch(line, "voicemail", now=at("2024-05-01 12:00"))
    assert line.entries.count() == 1
    assert [sweep("2024-08-01"), sweep("2024-08-02")] == [0, 1]


@pytest.mark.parametrize(
    "use",
    [{"number": "602950"}, {"number": "602951000", "direction": "forward"}, {"tag": "callback"}],
)
def test_using_voicemail_keeps_it_on(use):
    charge(prepaid(), started_at="2024-03-12 10:00", **use)
    assert [sweep("2024-06-12"), sweep("2024-06-13")] == [0, 1]


def test_voicemail_is_left_alone_with_no_idle_period_no_history_or_an_expired_account():
    charge(make_line(tariff="giga"))
    prepaid(balance=None)
    make_line(balance="5")
    assert sweep("2024-12-01") == 0
