import html
import re
from decimal import Decimal

import pytest
import time_machine
from django.urls import reverse

from accounts.advice.low_balance import level_of
from tests.advice.helpers import TODAY, call, data, stock_the_shop, use_daily
from tests.factories import at, charge
from tests.packs.helpers import funded
from tests.pages.helpers import client_for, post, text_of
from tests.postpaid.helpers import giga

pytestmark = pytest.mark.django_db
WEEK = {"place1": "DE", "from1": "2024-07-01", "to1": "2024-07-07"}


@pytest.fixture(autouse=True)
def today():
    with time_machine.travel(at(TODAY), tick=False):
        yield


def visit(line, route, **query):
    return client_for(line).get(reverse(route, args=[line.number]), query)


@pytest.mark.parametrize(
    ("route", "words"),
    [
        ("trip", "te liczby to tylko przykład"),
        ("compare", "Nie ma jeszcze czego porównać"),
        ("spending", "Nie ma jeszcze wydatków"),
    ],
)
def test_an_unused_line_is_told_what_will_appear(route, words):
    assert words in text_of(visit(funded(), route))


def test_a_trip_starts_from_the_lines_own_usage():
    line = funded("900")
    use_daily(line, "2024-06-08", "2024-06-09", data(123))
    assert 'name="megabytes" value="123"' in visit(line, "trip").content.decode()
    assert visit(line, "trip", **WEEK).context["plan"].trip.daily.megabytes == 123


def test_a_ferry_has_its_own_warning_and_there_is_room_for_another_leg():
    ferry = {"place3": "SEA", "from3": "2024-07-07", "to3": "2024-07-07", "place2": ""}
    response = visit(funded(), "trip", **WEEK, **ferry)
    assert "Statek lub prom Sieci pokładowe są poza strefą UE" in text_of(response)
    assert response.context["form"].spare_leg.number == 2
    assert "Sieci pokładowe" not in text_of(visit(funded(), "trip", **WEEK))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"place1": "PL"}, "Wybierz kraj z listy"),
        ({"from1": "0001-01-01"}, "nie może być w przeszłości"),
        ({"from1": "2024-02-31"}, "Podaj prawidłową datę"),
        ({"to1": "2024-06-30"}, "nie może być przed pierwszym"),
        ({"to1": "9999-12-31"}, "Planujemy najdalej do 10 czerwca 2025"),
        ({"to1": "2025-01-01"}, "do 180 dni"),
        ({"place2": "FR"}, "Podaj pierwszy dzień"),
        ({"megabytes": "100001"}, "od 0 do 100000"),
        ({"sms": "-1"}, "od 0 do 1000"),
    ],
)
def test_a_trip_out_of_bounds_says_why(change, words):
    response = visit(funded(), "trip", **WEEK | change)
    assert words in text_of(response)
    assert "plan" not in response.context


def test_the_comparison_says_stay_or_names_the_offer():
    stock_the_shop()
    quiet, talker = funded(), funded("9000")
    use_daily(quiet, "2024-03-10", "2024-03-10", call(1))
    use_daily(talker, "2024-03-10", "2024-06-09", call(30))
    assert "Nie. Zostań przy swoim." in text_of(visit(quiet, "compare"))
    words = text_of(visit(talker, "compare"))
    assert "GIGAmobile KOMFORT 5 GB · umowa na 24 miesiące" in words
    assert "zobowiązuje do zapłaty łącznie 605,00 zł" in words


def test_each_bar_leads_to_the_records_of_its_polish_month():
    line = funded()
    post(line, "-5", at=at("2024-05-01 00:10"))
    post(line, "-2", at=at("2024-04-30 23:50"))
    charge(line, "purchase", amount=Decimal(7), started_at="2024-05-20 10:00")
    page = visit(line, "spending").content.decode()
    bars = re.findall(r'<a href="([^"]+)"><title>([^<]+)', page)
    assert [" ".join(words.split()) for _, words in bars] == [
        "Kwiecień 2024: 2,00 zł; Opłaty i zwroty 2,00 zł",
        "Maj 2024: 12,00 zł; Zakupy 7,00 zł; Opłaty i zwroty 5,00 zł",
        "Czerwiec 2024: 0,00 zł",
    ]
    assert client_for(line).get(html.unescape(bars[1][0])).context["summary"]["spent"] == 12


def test_earlier_months_are_a_link_away():
    line = funded(opened_at=at("2023-10-01 12:00"))
    post(line, "-5", at=at("2023-11-05 12:00"))
    assert visit(line, "spending", until="nonsense").context["chart"].earlier.name == "2023-12"
    chart = visit(line, "spending", until="2023-12").context["chart"]
    assert (chart.total, chart.earlier, chart.later.name) == (5, None, "2024-06")


def test_the_level_is_set_refused_and_turned_off():
    line = funded()
    client, url = client_for(line), reverse("spending", args=[line.number])
    client.post(url, {"level": "12,50 zł"})
    assert "Wybierz próg od 1,00 zł do 500,00 zł" in text_of(client.post(url, {"level": "900"}))
    assert str(level_of(line)) == "12.50"
    client.post(url, {"level": "", "off": ""})
    assert level_of(line) is None


def test_a_postpaid_line_has_the_chart_alone():
    words = text_of(visit(giga(), "spending"))
    assert "Wydatki według miesięcy" in words
    assert "niskim stanie konta" not in words


def test_a_new_subscriber_sees_nothing_of_the_former_ones_usage():
    line = funded("9000")
    use_daily(line, "2024-03-10", "2024-06-09", call(3, country="DE"))
    line.transferred_at = at("2024-06-10 08:00")
    line.save()
    assert "Nie ma jeszcze czego porównać" in text_of(visit(line, "compare"))
    spending, trip = visit(line, "spending").context, visit(line, "trip", **WEEK).context
    assert (spending["chart"], spending["forecast"].pattern_days, trip["usual"]) == (None, 0, None)
    assert trip["plan"].fair_use.on_return.eu_days < 30
