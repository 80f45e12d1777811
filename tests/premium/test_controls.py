from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse

from accounts.charging.authorising import authorise
from accounts.premium.controls import change_controls, changes_of, controls_of, load_controls
from accounts.premium.models import SUBSCRIBER, Change
from accounts.subscribers.refusals import Refused
from rating.controls import PremiumControls
from tests.factories import NOW, at, charge, make_line, make_record
from tests.packs.helpers import funded, notices
from tests.pages.helpers import client_for, text_of

pytestmark = pytest.mark.django_db


def change(line, when="2024-03-01 12:00", **changes):
    return change_controls(line=line, now=at(when), by=SUBSCRIBER, **changes)


def text_to(line, number, when="2024-03-12 12:00", **fields):
    return charge(line, "sms", number=number, started_at=when, **fields).charge


@pytest.mark.parametrize("tariff", ["go", "mix", "heyah", "t", "giga"])
def test_every_tariff_takes_each_of_the_seven_levels(tariff):
    line, levels = make_line(tariff=tariff), [0, 35, 75, 100, 200, 500, 1000]
    assert [change(line, limit=level).limit for level in levels] == levels
    assert len(notices(line, "premium_settings_changed")) == 7


@pytest.mark.parametrize("typed", ["1000", "1 000,00 zł", "1000.000", Decimal(1000)])
def test_a_limit_may_be_written_as_people_write_it(typed):
    assert change(make_line(), limit=typed).limit == 1000


@pytest.mark.parametrize(
    ("wrong", "allowed"),
    [
        ({"limit": 50}, "0,00 zł; 35,00 zł; 75,00 zł; 100,00 zł; 200,00 zł; 500,00 zł; 1000,00"),
        ({"limit": "NaN"}, "35,00 zł"),
        ({"limit": None}, "35,00 zł"),
        ({"unit_limit": "-1"}, "od 0 do 1000,00 zł"),
        ({"unit_limit": "2.461"}, "od 0 do 1000,00 zł"),
        ({"unit_limit": "1000.01"}, "od 0 do 1000,00 zł"),
        ({"blocks": ["fax"]}, "voice, sms, mms, wap"),
        ({"blocks": "sms"}, "voice, sms, mms, wap"),
        ({"total_block": "maybe"}, "(true)"),
    ],
)
def test_a_wrong_value_says_what_is_allowed_and_changes_nothing(wrong, allowed):
    line = make_line()
    with pytest.raises(Refused) as refused:
        change(line, **{"limit": 75} | wrong)
    assert refused.value.reason == "bad_value"
    assert allowed in refused.value.message
    assert not Change.objects.exists()


def test_setting_what_already_holds_is_neither_logged_nor_confirmed():
    line = make_line()
    assert change(line, limit=35, unit_limit=None, blocks=[], total_block="false") is None
    assert notices(line, "premium_settings_changed") == []


def test_one_sms_says_all_that_changed():
    line = make_line()
    change(line, blocks=["voice"])
    change(line, blocks=["sms"], limit=75)
    sms = notices(line, "premium_settings_changed")[-1]
    assert sms.message.text() == (
        "Miesięczny limit premium wynosi teraz 75,00 zł. "
        "Połączenia premium: blokada wyłączona. SMS-y premium: blokada włączona."
    )
    assert list(sms.deliveries.values_list("channel", flat=True)) == ["sms"]


def test_the_database_refuses_to_alter_the_log():
    change(make_line(), limit=75)
    for alter in (lambda: Change.objects.update(by="x"), Change.objects.all().delete):
        with pytest.raises(DatabaseError), transaction.atomic():
            alter()


def test_a_late_record_is_judged_by_the_controls_of_its_time():
    line = funded()
    change(line, "2024-03-05 12:00", blocks=["sms"])
    change(line, "2024-03-07 12:00", blocks=[])
    paid = [text_to(line, "7155", f"2024-03-0{day} 12:00").gross for day in (4, 6, 8)]
    assert paid == [Decimal("1.23"), 0, Decimal("1.23")]


def test_a_change_that_waited_for_another_still_comes_after_it(django_assert_num_queries):
    line, untouched = make_line(), make_line()
    change(line, "2024-03-01 12:01", limit=75)
    change(line, "2024-03-01 12:00", total_block=True)
    with django_assert_num_queries(1):
        loaded = load_controls([line.id, untouched.id])
    assert list(loaded) == [line.id]
    assert loaded[line.id].at(NOW) == PremiumControls(limit=Decimal(75), total_block=True)


def test_the_total_block_stops_incoming_premium_messages_too():
    line = funded()
    incoming = make_record(line, "sms", number="7155", direction="in")
    assert authorise(incoming, now=NOW).refused is None
    change(line, total_block=True)
    assert authorise(incoming, now=NOW).refused == "premium_blocked"


def test_the_limit_notice_goes_out_once_for_a_month_and_level():
    line = funded("500")
    for _ in range(3):
        text_to(line, "92512")
    change(line, "2024-03-13 12:00", limit=75)
    for when in ["2024-03-14 12:00"] * 3 + ["2024-04-01 00:00"] * 3:
        text_to(line, "92512", when)
    keys = [each.key for each in notices(line, "premium_limit_reached")]
    assert keys == ["2024-03/35.00", "2024-03/75.00", "2024-04/75.00"]


@pytest.fixture
def post(time_machine):
    time_machine.move_to(NOW)
    return lambda line, **fields: client_for(line).post(
        reverse("premium", args=[line.number]), fields, follow=True
    )


def test_the_page_works_without_scripts_and_shows_spending_limits_and_the_log(post):
    line = funded()
    text_to(line, "92512")
    post(line, switch="sms", on="true")
    post(line, switch="wap", on="true")
    post(line, switch="sms", on="false")
    post(line, switch="total_block", on="true")
    post(line, unit_limit="2,46 zł")
    words = text_of(post(line, limit="75.00"))
    assert controls_of(line) == PremiumControls(
        limit=75, unit_limit=Decimal("2.46"), blocks=frozenset({"wap"}), total_block=True
    )
    for expected in ("30,75 zł z 75,00 zł", "222,375 zł", "1334,25 zł", "31 października 2023"):
        assert expected in words
    assert "SMS-y premium: blokada wyłączona." in words
    post(line, unit_limit="")
    assert controls_of(line).unit_limit is None


def test_the_page_says_what_is_allowed_and_keeps_what_was_typed(post):
    line = funded()
    reply = post(line, unit_limit="dużo")
    assert "od 0 do 1000,00 zł" in text_of(reply)
    assert 'value="dużo"' in reply.text
    assert "500,00 zł; 1000,00 zł" in post(line, limit="50").text
    assert "voice, sms, mms, wap" in post(line, switch="fax", on="true").text
    assert post(line).status_code == 400
    assert not Change.objects.exists()


def test_a_clerks_change_is_logged_under_their_name_which_the_subscriber_does_not_see(post, clerk):
    line = funded()
    assert (
        "is now 100,00 zł" in clerk.act("line.premium", line, limit="100.00", blocks=["mms"]).text
    )
    assert changes_of(line).get().by == "staff:clerk"
    assert "staff:clerk" in clerk.see(Change)
    words = text_of(post(line, limit="100"))
    assert "przez obsługę klienta" in words
    assert "clerk" not in words
