import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.packs.helpers import funded


@pytest.mark.usefixtures("each_width")
def test_a_visitor_types_a_premium_number_and_follows_its_clause_to_the_row(
    page, live_server, check_page
):
    page.goto(live_server.url + reverse("prices"))
    number = page.get_by_label("Numer", exact=True)
    number.press_sequentially("704 912 345")
    expect(page.get_by_role("status").first).to_contain_text("Numer premium!")
    expect(number).to_be_focused()
    check_page()

    page.get_by_role("link", name="GO!, tabela 14").first.click()
    expect(page.locator(":target")).to_have_text("704 9xx xxx35,31 zł")
    expect(page.locator(":target")).to_be_in_viewport()
    check_page()


def test_a_subscriber_pastes_a_text_and_sees_its_parts(page, live_server, sign_in, check_page):
    sign_in(page, funded("0.50"))
    addresses = []
    page.on("request", lambda request: addresses.append(request.url))
    page.goto(live_server.url + reverse("prices"))
    page.get_by_role("link", name="SMS", exact=True).click()
    page.get_by_label("Treść SMS-a").fill("sekret żółwia " * 6)
    expect(page.get_by_role("heading", name="Twój tekst to 2 SMS-y")).to_be_visible()
    expect(page.locator("#answer")).to_contain_text("Masz na koncie 0,50 zł")
    assert not [address for address in (*addresses, page.url) if "sekret" in address]
    check_page()


def test_a_visitor_reads_a_matrix_finds_a_country_and_sees_what_changed(
    page, live_server, check_page
):
    page.goto(live_server.url + "/price-lists/t/roaming/?on=2024-06-14")
    check_page()
    page.get_by_role("link", name="Znajdź kraj").click()
    page.get_by_role("searchbox").press_sequentially("szwajc")
    expect(page.locator("#found")).to_contain_text("0,99 zł")
    check_page()
    page.goto(live_server.url + "/price-lists/go/changes/?on=2023-10-11")
    check_page()


def test_the_checker_works_without_javascript(browser, live_server):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(live_server.url + reverse("prices"))
        page.get_by_label("Gdzie jesteś").select_option("CH")
        page.get_by_role("button", name="Pokaż cenę").click()
        expect(page.locator("#answer")).to_contain_text("7,00 zł")
