from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from accounts.fair_use.models import Ground
from accounts.fair_use.proofs import request_proof
from accounts.fair_use.warning import warn_line
from tests.documents.samples import pdf
from tests.factories import charge, make_line


@pytest.mark.usefixtures("each_width")
def test_a_warned_subscriber_reads_the_evidence_and_sends_proof(page, sign_in, check_page):
    line, now = make_line(tariff="giga", language="en"), timezone.now()
    for days_ago, country in [(90, "US"), (80, "PL"), (70, "DE"), (1, "DE")]:
        charge(line, started_at=now - timedelta(days=days_ago), country=country)
    warn_line(line=line, ground=Ground.TEST, by="", now=now)
    request_proof(line=line, due_date=now.date() + timedelta(days=9), by="clerk", now=now)
    sign_in(page, line)
    page.get_by_role("link", name="See what to do").click()
    page.get_by_role("link", name="See the evidence").click()
    page.get_by_text("The same days as a list").click()
    expect(page.get_by_text("In the EU zone: Germany")).to_be_visible()
    check_page()
    page.go_back()
    check_page()
    page.get_by_role("link", name="Send proof").click()
    page.get_by_label("I live permanently in Poland").check()
    file = {"name": "bill.pdf", "mimeType": "application/pdf", "buffer": pdf()}
    page.get_by_label("A document").set_input_files(file)
    page.get_by_label("I confirm that this is true").check()
    page.get_by_role("button", name="Send proof").click()
    expect(page.get_by_text("We are checking your proof")).to_be_visible()
    expect(page.get_by_role("link", name="bill.pdf")).to_be_visible()
