from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from portal.pages.topups import views
from rating.home import day_of
from tests.factories import make_line
from tests.prepaid.helpers import vouchers


@pytest.mark.usefixtures("each_width")
def test_a_passive_subscriber_uses_a_voucher_and_the_timeline_moves(
    page, sign_in, check_page, monkeypatch
):
    monkeypatch.setattr(views, "can_pay_online", lambda: True)
    [code] = vouchers(50)
    sign_in(page, make_line(language="en", valid_until=day_of(timezone.now()) - timedelta(days=9)))
    expect(page.locator("#validity")).to_contain_text("to keep your number")
    page.get_by_role("link", name="Top up to make calls").click()
    check_page()
    page.get_by_role("link", name="Use a voucher").click()
    page.get_by_label("Voucher code").fill(f"{code[:7]} {code[7:]}")
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("button", name="Use the voucher").click()
    expect(page.locator("#validity")).to_contain_text("101 days, counting today")
    expect(page.locator("#validity .today")).to_have_attribute("cx", "0.0%")
    check_page()
