import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.factories import charge, make_line


@pytest.mark.usefixtures("each_width")
def test_a_subscriber_blocks_a_lost_phone_and_downloads_a_bill(
    page, sign_in, check_page, live_server
):
    line = make_line(tariff="giga")
    charge(line)
    sign_in(page, line)
    page.goto(live_server.url + reverse("services", args=[line.number]))
    for name in ("Blokada kradzieżowa", "Ukrywanie numeru"):
        page.get_by_role("switch", name=name).click()
        expect(page.get_by_role("switch", name=name)).to_be_checked()
        page.wait_for_load_state()
    check_page()
    page.goto(live_server.url + reverse("statements", args=[line.number]))
    page.get_by_label("Rachunek szczegółowy").check()
    page.get_by_label("Miesiąc").select_option("2024-03-01")
    check_page()
    page.get_by_role("button", name="Dalej").click()
    page.get_by_role("button", name="Przygotuj wykaz").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV do Excela").click()
    assert download.value.suggested_filename == f"rachunek-szczegolowy-{line.number}-2024-03.csv"
    check_page()
