from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from tests.factories import charge, make_line


@pytest.fixture
def line(transactional_db):
    line = make_line(balance="500", valid_until=date(2100, 1, 1))
    charge(line, "data", country="US", bytes_down=2**25, started_at=timezone.now())
    return line


@pytest.mark.usefixtures("each_width")
def test_a_traveller_unblocks_data_switches_it_off_and_looks_up_another_country(
    page, live_server, line, sign_in, check_page
):
    sign_in(page, line)
    page.get_by_role("link", name="Odblokuj internet za granicą").click()
    check_page()
    page.get_by_role("button", name="Odblokuj internet").click()
    expect(page.get_by_text("Blokada została zdjęta.")).to_be_visible()

    switch = page.get_by_role("switch", name="Internet za granicą")
    switch.click()
    expect(page.get_by_text("Internet za granicą jest wyłączony")).to_be_visible()
    expect(switch).not_to_be_checked()

    page.get_by_label("Kraj").select_option("CH")
    expect(page.locator("#prices")).to_contain_text("7,00 zł/min")
    page.goto(live_server.url + reverse("roaming_cap", args=[line.number]))
    check_page()
