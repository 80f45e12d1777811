import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from accounts.ledger.models import Kind
from portal.signin.visits import sign_out_everywhere
from tests.browser.accessibility import DESKTOP, PHONE
from tests.factories import charge, make_line
from tests.pages.helpers import post


@pytest.fixture
def line(transactional_db):
    line = make_line("690000601", balance="100")
    yesterday = timezone.now() - timedelta(days=1)
    for _ in range(34):
        post(line, "-0.10", at=yesterday)
    post(line, "25", Kind.TOP_UP, at=yesterday - timedelta(days=1))
    call = {"number": "701512345", "country": "CH", "seconds": 61}
    charge(line, service="voice", started_at=timezone.now(), **call)
    return line


@pytest.mark.usefixtures("each_width")
def test_a_subscriber_signs_in_by_sms_code_and_opens_a_charge(
    page, live_server, line, settings, check_page
):
    settings.GROSZ_DEMO = True
    page.goto(live_server.url)
    page.get_by_label("Twój numer telefonu").fill("690 000")
    page.get_by_role("button", name="Wyślij mi kod").click()
    expect(page.locator(".error-summary")).to_be_focused()
    check_page()

    page.get_by_label("Twój numer telefonu").fill("+48 690 000 601")
    page.get_by_role("button", name="Wyślij mi kod").click()
    with page.expect_popup() as phone:
        page.get_by_role("link", name="Odczytaj SMS").click()
    code = re.search(r"\d{6}", phone.value.locator(".bubble").first.inner_text())[0]
    phone.value.close()
    page.get_by_label("Kod z SMS-a").fill(code)
    page.get_by_role("button", name="Zaloguj się").click()
    expect(page.locator(".hero")).to_contain_text("100,22 zł")
    check_page()

    page.get_by_role("link", name="Szwajcaria").click()
    expect(page.locator(".receipt")).to_contain_text("2 rozpoczęte minuty × 7,00 zł")
    expect(page.locator(".total")).to_contain_text("21,38 zł")
    check_page()


def test_older_entries_join_their_day_and_filters_apply_in_place(page, line, sign_in, check_page):
    page.set_viewport_size(DESKTOP)
    sign_in(page, line)
    page.get_by_role("link", name="Historia", exact=True).click()
    rows = page.locator("#results .row")
    expect(rows).to_have_count(30)
    page.get_by_role("link", name="Pokaż starsze").click()
    expect(rows).to_have_count(37)
    expect(rows.nth(30)).to_be_focused()
    expect(page.locator(".day-head", has_text="3,40")).to_have_count(1)
    expect(page.get_by_role("link", name="Pokaż starsze")).to_have_count(0)

    page.get_by_role("checkbox", name="Za granicą").check()
    expect(rows).to_have_count(1)
    expect(page).to_have_url(re.compile("abroad=on"))
    check_page()


def test_a_failed_request_and_an_expired_sign_in_say_so_and_keep_the_page(page, line, sign_in):
    sign_in(page, line)
    page.get_by_role("link", name="Cała historia").click()
    page.wait_for_load_state()
    page.context.set_offline(True)
    page.get_by_label("Tylko płatne").check()
    expect(page.locator("#toast")).to_contain_text("Nie udało się połączyć")

    page.context.set_offline(False)
    sign_out_everywhere(subscriber=line.subscriber)
    page.get_by_role("checkbox", name="Za granicą").check()
    expect(page.locator("#toast")).to_contain_text("Sesja wygasła")
    expect(page.get_by_label("Tylko płatne")).to_be_checked()
    expect(page.locator("#results .row")).to_have_count(30)


def test_filters_paging_and_switching_lines_work_without_javascript(new_context, line, sign_in):
    other = make_line("690000602", subscriber=line.subscriber, balance="7")
    page = new_context(java_script_enabled=False, viewport=PHONE).new_page()
    sign_in(page, line)
    page.get_by_role("link", name="Historia", exact=True).click()
    page.get_by_label("Usługa").select_option("fees")
    page.get_by_role("button", name="Pokaż").click()
    page.get_by_role("link", name="Pokaż starsze").click()
    expect(page.locator("#results .row")).to_have_count(4)
    page.locator(".switcher summary").click()
    page.locator(f".switcher a[href*='{other.number}']").click()
    expect(page.locator(".hero .figure")).to_have_text("7,00 zł")


def test_the_kit_s_switch_posts_in_place_and_back_does_not_repeat_its_form(
    page, live_server, settings, check_page
):
    settings.GROSZ_DEMO = True
    page.goto(live_server.url + reverse("demo_kit"))
    page.get_by_label("Phone number").fill("601 234 567")
    page.get_by_role("switch").click()
    expect(page.get_by_role("switch")).to_be_checked()
    expect(page.get_by_role("switch")).to_be_focused()
    expect(page.get_by_label("Phone number")).to_have_value("601 234 567")
    check_page()

    form_url = page.url
    page.get_by_label("Amount").fill("25 zł")
    page.get_by_label("Later").check()
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("button", name="Confirm").click()
    expect(page).not_to_have_url(form_url)
    page.goto(form_url)
    expect(page.get_by_role("heading", level=1)).to_have_text("Ten formularz został już wysłany")
    check_page()
