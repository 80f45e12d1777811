import html
import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.agenda.models import Event
from accounts.ledger.models import Kind
from accounts.prepaid.models import Validity
from portal.pages.navigation import navigation_for
from tests.factories import charge, make_line
from tests.pages.helpers import client_for, post, text_of

pytestmark = pytest.mark.django_db


def in_days(days):
    return timezone.localdate() + timedelta(days=days)


def prepaid(balance="50", valid=60, passive=90):
    opened_at = timezone.now() - timedelta(days=3)
    line = make_line(balance=balance, language="en", opened_at=opened_at, valid_until=in_days(60))
    Event.objects.all().delete()
    Validity.objects.update(
        start_date=in_days(-99), valid_until=in_days(valid), passive_until=in_days(passive)
    )
    return line


def postpaid(**opening):
    opened_at = timezone.now() - timedelta(seconds=5)
    return make_line(tariff="giga", language="en", opened_at=opened_at, **opening)


def abroad(line, **usage):
    charge(line, started_at=timezone.now(), **{"country": "DE"} | usage)
    return line


def capped(line):
    return abroad(line, service="data", country="US", bytes_down=2**30)


def in_debt(line):
    post(line, "-80")
    return line


def home(line):
    return client_for(line).get(reverse("home", args=[line.number]))


@pytest.mark.parametrize(
    ("make", "actions"),
    [
        (prepaid, ["Top up"]),
        (lambda: prepaid("0", valid=-1), ["Top up to make calls"]),
        (lambda: in_debt(prepaid()), ["Top up and clear the debt"]),
        (lambda: prepaid(valid=-40, passive=-1), ["Ask for a refund"]),
        (lambda: prepaid("0", valid=-40, passive=-1), []),
        (lambda: abroad(prepaid()), ["See your prices and limits there"]),
        (lambda: abroad(prepaid("2")), ["Top up"]),
        (lambda: in_debt(abroad(prepaid())), ["Top up and clear the debt"]),
        (lambda: capped(prepaid("900")), ["Unblock data abroad"]),
        (postpaid, []),
        (lambda: postpaid(balance="-30"), ["Pay 30,00 zł"]),
        (lambda: capped(postpaid(balance="-30")), ["Unblock data abroad"]),
    ],
)
def test_home_offers_only_the_action_that_matters_now(make, actions):
    page = re.search(r"<main.*</main>", home(make()).content.decode(), re.DOTALL)[0]
    buttons = re.findall(r'<a class="button.*?</svg>(.*?)</a>', page)
    assert [" ".join(html.unescape(words).split()) for words in buttons] == actions


def test_a_line_abroad_is_led_to_its_prices_once_whatever_its_action():
    for balance in ("2", "50"):
        assert text_of(home(abroad(prepaid(balance)))).count("prices and limits there") == 1


def test_a_postpaid_line_sees_what_to_pay_now_apart_from_this_months_charges():
    owing, paid_up = postpaid(balance="-30"), postpaid(balance="5")
    for line in (owing, paid_up):
        post(line, "-49.99", Kind.PLAN_FEE)
    assert "To pay now 30,00 zł" in text_of(home(owing))
    assert "for this month, 49,99 zł so far, go on the next invoice" in text_of(home(owing))
    assert "this month 49,99 zł There is nothing to pay now." in text_of(home(paid_up))
    assert "The 5,00 zł that you have paid in advance" in text_of(home(paid_up))


@pytest.mark.parametrize("route", ["home", "history"])
@pytest.mark.parametrize("make", [prepaid, lambda: postpaid(plan_id="komfort-10")])
def test_home_and_history_take_at_most_ten_queries(route, make, django_assert_max_num_queries):
    line = make()
    make_line(subscriber=line.subscriber)
    for country in ("PL", "DE", "US") * 3:
        abroad(line, country=country)
    client, url = client_for(line), reverse(route, args=[line.number]) + "?period=7d"
    client.get(url)
    with django_assert_max_num_queries(10):
        assert client.get(url).status_code == 200


@pytest.mark.parametrize("route", ["home", "history"])
def test_a_fee_that_has_fallen_due_shows_before_any_worker_takes_it(route):
    opened_at = timezone.now() - timedelta(days=9)
    line = make_line(balance="50", language="en", opened_at=opened_at, valid_until=in_days(-1))
    assert "3,00 zł" in text_of(client_for(line).get(reverse(route, args=[line.number])))


@pytest.mark.parametrize("tariff", ["go", "giga"])
def test_a_phone_has_four_tabs_beside_more_and_every_other_link_has_a_heading(tariff):
    menu = navigation_for(make_line(tariff=tariff), "/")
    assert len(menu.tabs) == 4
    assert sum(len(items) for _title, items in menu.groups) == len(menu.rest)
