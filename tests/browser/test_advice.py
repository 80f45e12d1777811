from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from rating.home import day_of
from tests.advice.helpers import call, data, stock_the_shop, use_daily
from tests.packs.helpers import funded


def day(ahead):
    return str(day_of(timezone.now()) + timedelta(days=ahead))


@pytest.fixture
def line(transactional_db):
    stock_the_shop()
    line = funded("1500")
    use_daily(line, day(-35), day(-1), call(10), data(40))
    return line


@pytest.mark.usefixtures("each_width")
def test_a_subscriber_plans_a_trip_with_a_ferry(page, live_server, line, sign_in, check_page):
    sign_in(page, line)
    page.goto(live_server.url + reverse("trip", args=[line.number]))
    expect(page.get_by_label("Internet, w MB")).to_have_value("40")
    page.get_by_text("Dodaj kraj, prom lub lot").click()
    for number, place, last in ((1, "SE", 9), (2, "SEA", 3)):
        leg = page.get_by_role("group", name=f"Etap {number} podróży")
        leg.get_by_label("Kraj").select_option(place)
        leg.get_by_label("Pierwszy dzień").fill(day(3))
        leg.get_by_label("Ostatni dzień").fill(day(last))
    check_page()
    page.get_by_role("button", name="Policz koszt").click()
    expect(page.get_by_text("Sieci pokładowe są poza strefą UE")).to_be_visible()
    check_page()


def test_a_subscriber_compares_offers_sets_a_level_and_follows_a_bar(
    page, live_server, line, sign_in, check_page
):
    sign_in(page, line)
    page.goto(live_server.url + reverse("compare", args=[line.number]))
    expect(page.get_by_text("Co miesiąc zaoszczędzisz")).to_be_visible()
    check_page()

    page.get_by_role("main").get_by_role("link", name="Na co poszło?").click()
    page.get_by_label("Powiadom mnie").fill("20")
    page.get_by_role("button", name="Zapisz próg").click()
    expect(page.get_by_text("Włączone")).to_be_visible()
    check_page()
    page.locator(".bars a").first.click()
    expect(page.get_by_role("heading", name="Historia", exact=True)).to_be_visible()
