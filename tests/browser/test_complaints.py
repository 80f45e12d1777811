import pytest
from django.urls import reverse
from playwright.sync_api import expect

from accounts.fair_use.cases import stage_of
from tests.complaints.helpers import warned_line
from tests.documents.samples import pages_of, picture
from tests.factories import at


@pytest.mark.usefixtures("each_width")
def test_a_warned_subscriber_complains_and_reads_that_a_clerk_has_upheld_it(
    page, sign_in, check_page, clerk, live_server, time_machine
):
    line, ticket = warned_line(), picture()
    time_machine.move_to(at("2024-05-06 10:00"))
    sign_in(page, line)
    page.goto(live_server.url + reverse("complaints", args=[line.number]))
    page.get_by_role("link", name="Complain about fair use").click()
    expect(page.get_by_text("puts it on hold")).to_be_visible()
    page.get_by_label("What is wrong").fill("I come home on Sunday.")

    def send(name, content):
        file = {"name": name, "mimeType": "image/png", "buffer": content}
        page.get_by_label("Attachments").set_input_files(file)
        page.get_by_role("button", name="Send the complaint").click()

    send("page.png", b"<html></html>")
    expect(page.get_by_role("link", name="is not PDF, JPEG or PNG")).to_be_visible()
    check_page()
    send("ticket.png", ticket)
    expect(page.get_by_text("We will answer by 20 May 2024")).to_be_visible()
    reference = page.locator(".reference").inner_text()
    page.get_by_role("link", name="Follow your complaint").click()

    desk = page.context.new_page()
    clerk.share_with(desk.context, live_server.url)
    desk.goto(f"{live_server.url}/staff/complaint/")
    desk.get_by_role("link", name=reference).click()
    expect(desk.get_by_text("I come home on Sunday.")).to_be_visible()
    with desk.expect_download() as download:
        desk.get_by_role("link", name="ticket.png").first.click()
    assert download.value.path().read_bytes() == ticket
    desk.get_by_role("link", name="Extend the deadline").click()
    desk.get_by_label("Reason").fill("We are waiting for the German network.")
    desk.get_by_role("button", name="Extend the deadline").click()
    desk.get_by_role("link", name="Uphold: the stay was temporary").click()
    desk.get_by_role("button", name="Continue").click()
    desk.locator("button[value=confirm]").click()
    expect(desk.get_by_text("The answer has been given.")).to_be_visible()

    page.reload()
    expect(page.get_by_role("heading", name="We have upheld your complaint.")).to_be_visible()
    expect(page.get_by_text("We are waiting for the German network.")).to_be_visible()
    check_page()
    with page.expect_download() as download:
        page.get_by_role("link", name="Answer (PDF)").click()
    assert "your stay abroad was temporary" in pages_of(download.value.path().read_bytes())[0]
    assert stage_of(line) == "clear"
