from datetime import timedelta

from django.utils import translation

from accounts.roaming.controls import change_controls
from accounts.roaming.surcharges import start_surcharges
from tests.factories import at, make_line, make_record
from tests.roaming.helpers import JULY, buy, notices, seen, send, texts

WELCOME = "roaming_welcome"


def welcomed(line):
    return [notice.message.arrival.place for notice in notices(line, WELCOME)]


def welcome_to(place, line):
    send(seen(line, place, "02 10:00"))
    [text] = texts(line, WELCOME)
    return text


def test_the_welcome_has_the_lines_own_prices_and_all_that_the_policy_promises(line):
    buy(line, minutes=100)
    assert welcome_to("HR", line) == (
        "Croatia: calls to Poland included, incoming free, SMS 0,39 zł. "
        "Data: 5,75 GB of the EU limit, then 10,43 zł/GB. "
        "Mostly in the EU for 4 months? We may add: 0,12 zł/min, incoming 0,12 zł/10 min, "
        "SMS 0,12 zł/10 messages, MMS 0,10 zł/10 messages, 10,43 zł/GB. "
        "Premium numbers may cost more. Emergency: 112. Free information: +48 608 929 292. "
        "To opt out, text STOP to 80818."
    )
    [notice] = notices(line, WELCOME)
    assert notice.expires_at == at("2024-07-04 10:00")
    with translation.override("en"):
        body = notice.message.body()
    assert "then 10,43 zł/GB for up to 24,25 GB, then 0,30 zł/MB" in body
    assert "289,84 zł" in body
    assert "in 14 days" in body


def test_surcharges_in_force_are_part_of_the_prices(line):
    start_surcharges(line=line, at=JULY)
    text = welcome_to("DE", line)
    assert "Poland 0,71 zł/min, incoming 0,12 zł/10 min" in text
    assert "Data: 0,30 zł/MB + 10,43 zł/GB. Prices include fair-use surcharges" in text


def test_the_welcome_warns_of_a_band_that_is_paid_in_advance(db):
    text = welcome_to("US", make_line(tariff="t"))
    assert "5 MB (free), then 1 GB (49,00 zł in advance), then 0,004673 zł/100 kB" in text
    assert "Mostly in the EU" not in text


def test_a_ships_network_comes_with_a_warning(line):
    assert "18,14 zł/min" in (text := welcome_to("SEA", line))
    assert "EU prices do not apply on ship" in text


def test_a_tariff_with_no_information_line_gives_the_operators_contact(db, settings):
    settings.GROSZ_OPERATOR_PHONE = "+48 22 100 20 30"
    assert "Information: +48 22 100 20 30." in welcome_to("DE", make_line(tariff="giga"))


def test_the_welcome_comes_again_only_in_a_new_country_or_on_a_new_trip(line):
    trail = ["DE 02 08:00", "DE 02 09:00", "DE 05 09:00", "PL 05 10:00", "DE 05 11:00"]
    for stop in [*trail, "CZ 05 12:00", "DE 05 12:05", "CZ 05 12:10", "DE 07 10:00"]:
        send(seen(line, *stop.split(" ", 1)))
    assert welcomed(line) == ["DE", "DE", "CZ", "DE"]


def test_a_new_trip_to_the_same_country_is_seen_within_one_batch(line):
    send(seen(line, "DE", "02 08:00"))
    send(seen(line, "DE", "09 08:00"), seen(line, "PL", "05 08:00"))
    assert welcomed(line) == ["DE", "DE"]


def test_a_trip_reported_after_the_line_came_home_gets_no_welcome(line):
    send(seen(line, "PL", "09 08:00"), seen(line, "HR", "02 08:00"))
    send(seen(line, "IT", "04 08:00"), seen(line, "IT", "09 07:00"))
    assert welcomed(line) == []


def test_only_the_country_where_a_batch_ends_is_welcomed(line):
    send(seen(line, "CZ", "02 08:00"), seen(line, "AT", "02 12:00"), seen(line, "HR", "02 20:00"))
    assert welcomed(line) == ["HR"]


def test_a_record_dated_far_ahead_does_not_silence_later_welcomes(line):
    send(make_record(line, "attach", country="US", started_at=JULY + timedelta(days=3650)))
    send(seen(line, "HR", "02 08:00"))
    assert welcomed(line) == ["HR"]


def test_welcomes_can_be_stopped_and_restarted(line):
    change_controls(line=line, now=JULY, notices=False)
    send(seen(line, "DE", "02 08:00"))
    change_controls(line=line, now=at("2024-07-03 08:00"), notices=True)
    send(seen(line, "DE", "03 09:00"))
    send(seen(line, "CZ", "04 08:00"))
    assert welcomed(line) == ["CZ"]
