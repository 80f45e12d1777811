import pytest
from django.urls import reverse
from playwright.sync_api import expect

from portal.demo.ideas import first_phone
from tests.ussd.helpers import funded


@pytest.fixture
def address(transactional_db, live_server, settings):
    settings.GROSZ_DEMO = True
    funded("50", "pl", number=first_phone())
    return live_server.url + reverse("demo_phone")


def press(page, keys, then):
    for key in (*keys, then):
        page.locator(".keypad").get_by_role("button", name=key, exact=True).click()


def test_a_visitor_walks_the_menu_texts_a_premium_number_and_reads_its_receipt(
    page, address, check_page
):
    page.goto(address)
    screen = page.get_by_role("region", name="Ekran")
    press(page, "*100#", then="Zadzwoń")
    expect(screen).to_contain_text("1 Stan konta")
    check_page()
    page.keyboard.type("1\n")
    expect(screen).to_contain_text("Stan konta: 50,00 zl")

    page.get_by_role("button", name="Wyślij SMS premium").click()
    expect(page.locator("#balance")).to_contain_text("38,93")
    check_page()
    page.get_by_role("button", name="Zobacz wyliczenie").click()
    expect(page.locator(".receipt")).to_contain_text("11,07")


def test_the_keypad_works_without_javascript(page, address):
    with page.context.browser.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(address)
        press(plain, "*17", then="Usuń ostatni znak")
        press(plain, "01#", then="Zadzwoń")
        expect(plain.get_by_role("region", name="Ekran")).to_contain_text("Stan konta: 50,00 zl")
