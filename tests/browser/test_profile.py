from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from accounts.notices.models import Notice
from portal.signin.visits import sign_out_everywhere
from tests.factories import make_line
from tests.pages.helpers import code_sent_to


@pytest.mark.usefixtures("each_width")
def test_an_e_mail_typed_under_an_expired_sign_in_is_kept_and_the_data_downloads(
    page, live_server, sign_in, check_page
):
    line = make_line(language="en")
    sign_in(page, line)
    page.goto(live_server.url + "/profile/")
    page.get_by_label("E-mail").fill("ola@example.com")
    sign_out_everywhere(subscriber=line.subscriber)
    page.get_by_role("button", name="Save changes").click()

    page.get_by_label("Twój numer telefonu").fill(line.number)
    page.get_by_role("button", name="Wyślij mi kod").click()
    expect(page.get_by_label("Kod z SMS-a")).to_be_visible()
    check_page()
    page.get_by_label("Kod z SMS-a").fill(code_sent_to(line))
    page.get_by_role("button", name="Zaloguj się").click()
    expect(page).to_have_url(live_server.url + "/sign-in/resume/")
    check_page()
    page.locator("main form button").first.click()
    expect(page.get_by_text("Your profile is saved.")).to_be_visible()
    expect(page.get_by_label("E-mail")).to_have_value("ola@example.com")
    page.goto(Notice.objects.get(kind="confirm_email").message.url)
    check_page()
    page.get_by_role("button", name="Confirm the address").click()
    expect(page.get_by_text("Your e-mail is confirmed.")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="Download my data").click()
    assert b"ola@example.com" in ZipFile(download.value.path()).read("subscriber.json")
    page.get_by_role("button", name="Sign out everywhere").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Sign in")
