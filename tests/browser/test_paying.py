import re

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from accounts.packs.catalogue_file import load_catalogue_file
from accounts.premium.controls import controls_of
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from portal.demo import load_demo, loading
from portal.demo.personas import zofia
from portal.demo.shopping import EXAMPLES
from tests.browser.accessibility import PHONE
from tests.payments.helpers import credits, fresh_line
from tests.plugins.payu import post_to_notify_url


@pytest.mark.usefixtures("each_width")
def test_a_passive_demo_subscriber_tops_up_buys_a_pack_and_blocks_premium_sms(
    page, live_server, settings, monkeypatch, check_page
):
    settings.GROSZ_DEMO = True
    monkeypatch.setattr(loading, "all_personas", lambda: {"zofia": zofia.PERSONA})
    load_demo(now=timezone.now())
    load_catalogue_file(EXAMPLES)
    line = Line.objects.get()
    page.goto(live_server.url + reverse("demo_people"))
    page.get_by_role("button", name=zofia.PERSONA.name).click()
    timeline = page.locator(".timeline")
    assert status_of(line, now=timezone.now()).state == "passive"
    today_before = timeline.locator(".today").get_attribute("cx")
    dates_before = timeline.locator("b").all_inner_texts()

    page.get_by_role("link", name="Doładuj").first.click()
    page.get_by_role("button", name=re.compile(r"^50\szł")).click()
    page.locator("button[name=confirm]").click()
    expect(page.get_by_text("To nie jest prawdziwa płatność")).to_be_visible()
    check_page()
    page.get_by_role("button", name="Zapłać testowo 50,00 zł").click()
    expect(page.locator("#validity")).to_contain_text("Ważne do")
    assert set(timeline.locator("b").all_inner_texts()).isdisjoint(dates_before)
    assert timeline.locator(".today").get_attribute("cx") != today_before
    assert status_of(line, now=timezone.now()).state == "active"

    page.locator("main .actions a").last.click()
    page.get_by_role("link", name="Pakiety", exact=True).click()
    page.get_by_role("link", name="Kup pakiet").click()
    page.get_by_role("link", name="Wybierz : Internet na progi").click()
    page.get_by_role("button", name="Kupuję i płacę 3,00 zł").click()
    expect(page.get_by_role("heading", name="Pakiet już działa")).to_be_visible()

    if page.viewport_size == PHONE:
        page.get_by_role("navigation").get_by_role("link", name="Więcej").click()
    page.get_by_role("link", name="premium").click()
    page.get_by_role("switch", name="SMS-y premium").click()
    expect(page.get_by_role("switch", name="SMS-y premium")).to_be_checked()
    assert controls_of(line).blocks == {"sms"}
    page.goto(live_server.url)
    expect(page.locator(".hero")).to_contain_text("47,00 zł")


@pytest.mark.parametrize("origin_is_allowed", [True, False])
def test_a_payer_reaches_the_gateway_and_the_return_page_moves_on_with_the_notification(
    page, sign_in, payu, settings, origin_is_allowed
):
    settings.GROSZ_FORM_ORIGINS = [payu.origin] if origin_is_allowed else []
    line = fresh_line()
    sign_in(page, line)
    page.goto(f"{page.url}top-up/")
    page.get_by_role("button", name=re.compile(r"^50\szł")).click()
    page.locator("button[name=confirm]").click()
    page.get_by_role("button", name="BLIK").click()
    page.get_by_role("heading", name="Waiting for your payment").wait_for()
    assert credits(line) == []
    assert post_to_notify_url(payu, *payu.orders).status_code == 200
    page.get_by_role("heading", name="Your account has been topped up").wait_for()
    assert credits(line) == [50]
