from datetime import date

import pytest
from playwright.sync_api import expect

from accounts.packs.catalogue_file import load_catalogue_file
from accounts.premium.controls import controls_of
from portal.demo.shopping import EXAMPLES
from tests.factories import make_line


@pytest.mark.usefixtures("each_width")
def test_a_subscriber_buys_a_pack_and_cancels_its_renewal(page, sign_in, check_page):
    load_catalogue_file(EXAMPLES)
    sign_in(page, make_line(balance="50", valid_until=date(2100, 1, 1)))
    page.get_by_role("link", name="Pakiety", exact=True).click()
    page.get_by_role("link", name="Kup pakiet").click()
    check_page()
    page.get_by_role("link", name="Wybierz : Internet na progi").click()
    page.get_by_role("button", name="Kupuję i płacę 3,00 zł").click()
    expect(page.get_by_role("heading", name="Pakiet już działa")).to_be_visible()
    page.get_by_role("link", name="Twoje pakiety").click()
    check_page()
    page.get_by_role("link", name="Wyłącz odnawianie").click()
    page.get_by_role("button", name="Wyłącz odnawianie").click()
    expect(page.get_by_role("link", name="Włącz odnawianie")).to_be_visible()


def test_each_premium_control_changes_in_place(page, sign_in, check_page):
    line = make_line(balance="50", valid_until=date(2100, 1, 1))
    sign_in(page, line)
    page.goto(f"{page.url}premium/")
    page.evaluate("window.notReloaded = true")
    log = page.locator("#paged")
    page.get_by_role("switch", name="SMS-y premium").click()
    expect(page.get_by_role("switch", name="SMS-y premium")).to_be_checked()
    expect(log).to_contain_text("SMS-y premium: blokada włączona.")
    page.get_by_role("button", name="75,00 zł").click()
    expect(page.get_by_role("button", name="75,00 zł", pressed=True)).to_be_focused()
    for typed, where, words in (("dużo", "#unit-limit", "od 0 do"), ("2,46", "#paged", "2,46 zł")):
        page.get_by_role("textbox", name="Najwyższa cena").fill(typed)
        page.get_by_role("button", name="Zapisz limit ceny").click()
        expect(page.locator(where)).to_contain_text(words)
    assert page.evaluate("window.notReloaded")
    assert (controls_of(line).limit, controls_of(line).blocks) == (75, {"sms"})
    check_page()
