import re
from datetime import date
from decimal import Decimal
from unittest.mock import Mock

import pytest
from django.urls import reverse

from accounts.agenda import catching_up
from accounts.agenda.models import Event
from accounts.complaints.models import Complaint
from accounts.subscribers.locks import LineBusy
from portal.backoffice.complaints.answers import templates_for
from portal.backoffice.frame import action_url, list_url
from portal.backoffice.models import Trace
from tests.complaints.helpers import answer, complain, dispute, english_line, scan, steps_of
from tests.documents.samples import pages_of
from tests.factories import NOW, at, charge
from tests.pages.helpers import post

pytestmark = pytest.mark.django_db

LETTER = {"channel": "letter", "received_date": "2024-03-08", "text": "Proszę o zwrot."}


@pytest.fixture(autouse=True)
def clock(time_machine):
    time_machine.move_to(NOW)


def listed(client, **filters):
    return re.findall(r">([RS]-\d{4}-\d{6})<", client.get(list_url(Complaint, **filters)).text)


def received_on(day, **given):
    return complain(channel="phone", received_date=date.fromisoformat(day), **given).reference


def test_the_queue_is_in_order_of_deadline_and_can_be_narrowed(clerk):
    on_sunday = received_on("2024-03-03", by=clerk.user)
    overdue, tomorrow = received_on("2024-02-24"), received_on("2024-02-28")
    billing, answered = dispute().reference, answer(complain()).reference
    assert listed(clerk) == [overdue, tomorrow, on_sunday, billing]
    for words in ("3 days overdue", "Due tomorrow", "5 days to go", "Fri, 15 Mar"):
        assert words in clerk.see(Complaint)
    assert listed(clerk, state="overdue") == [overdue]
    assert listed(clerk, state="soon") == [tomorrow]
    assert listed(clerk, owner="me") == [on_sunday]
    assert listed(clerk, kind="billing") == [billing]
    assert listed(clerk, q=answered.lower()) == [answered]
    front = clerk.get(reverse("admin:index")).text
    assert re.search(r"Answered on time.*?<strong>50%", front, re.DOTALL)
    assert re.search(r"Complaints overdue</a></h2>\s*<strong>1<", front)


def test_a_letter_is_logged_answered_printed_and_sent(clerk):
    line = english_line(number="601234567")
    fields = {"kind": "fair_use", "postal_address": "Długa 1", "uploads": [scan()], **LETTER}
    assert "is logged" in clerk.act("complaint.log", line="+48 601-234-567", **fields).text
    complaint = line.complaints.get()
    assert (complaint.due_date, complaint.owner) == (date(2024, 3, 22), clerk.user)
    assert complaint.reference in clerk.see(line)
    assert "bilet.png" in clerk.see(complaint)
    clerk.act("complaint.answer", complaint, outcome="rejected", text="No grounds.")
    assert listed(clerk, state="post") == [complaint.reference]
    letter = clerk.get(reverse("admin:complaint.letter", args=[complaint.pk]))
    assert "No grounds." in pages_of(letter.getvalue())[0]
    assert Trace.objects.get(action="complaint.letter").line == line
    clerk.act("complaint.post", complaint)
    assert listed(clerk, state="post") == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"channel": "email"}, "E-mail for the answer: This field is required"),
        ({"email": "a@example.com"}, "Only an electronic complaint"),
        ({"claimed": "5"}, "Amount claimed: Only for a billing complaint"),
        ({"received_date": "2024-03-13"}, "cannot be in the future"),
        ({"channel": "portal"}, "Select a valid choice"),
    ],
)
def test_a_slip_in_logging_is_explained_and_the_text_kept(clerk, change, words):
    page = clerk.act("line.complain", english_line(), kind="fair_use", **LETTER | change).text
    assert words in page
    assert LETTER["text"] in page
    assert not Complaint.objects.exists()


def test_a_day_of_receipt_that_would_pay_out_at_once_must_be_confirmed(clerk):
    entry = charge(english_line(), started_at="2024-01-05 12:00").entry
    old = LETTER | {"received_date": "2024-02-01"}
    assert "logging it upholds it" in clerk.act("entry.dispute", entry, **old).text
    assert not Complaint.objects.exists()
    clerk.act("entry.dispute", entry, is_meant="on", **old)
    assert entry.corrections.get().gross == Decimal("0.59")


def test_the_second_clerk_to_answer_is_told_and_keeps_the_text(clerk, sign_in_staff):
    complaint = dispute()
    clerk.act("complaint.answer", complaint, outcome="partly", refund="2,10", text="In part.")
    second = sign_in_staff("clerk", "other")
    page = second.act("complaint.answer", complaint, outcome="upheld", text="My draft").text
    assert "already been answered" in page
    assert "My draft" in page
    assert complaint.entry.corrections.get().gross == Decimal("2.10")


def test_a_large_refund_needs_a_supervisor(clerk, supervisor):
    line = english_line()
    complaint = complain(line, entry=post(line, "-200.01", at=NOW))
    fields = {"outcome": "upheld", "text": "Sorry."}
    assert "needs a supervisor" in clerk.act("complaint.answer", complaint, **fields).text
    supervisor.act("complaint.answer", complaint, **fields)
    assert complaint.entry.corrections.get().gross == Decimal("200.01")


@pytest.mark.parametrize("make", [complain, dispute])
def test_each_template_fills_the_form_in_the_subscribers_language(clerk, make):
    complaint = make(english_line(language="pl"))
    for name, template in templates_for(complaint).items():
        page = clerk.get(action_url("complaint.answer", complaint, template=name)).text
        assert "12 marca 2024" in re.search(r"<textarea.*</textarea>", page, re.DOTALL)[0]
        assert re.search(rf'value="{template.outcome.value}"[^>]*checked', page)


def test_an_answer_with_a_gap_left_in_it_is_not_sent(clerk):
    complaint = complain()
    page = clerk.act("complaint.answer", complaint, outcome="rejected", text="Because […].")
    assert "Fill in the place" in page.text
    assert steps_of(complaint) == ["received"]


def test_a_complaint_is_handed_to_the_desk_but_not_to_an_auditor(clerk, supervisor, auditor):
    complaint = complain()
    clerk.act("complaint.assign", complaint, owner=auditor.user.pk)
    clerk.act("complaint.assign", complaint, owner=supervisor.user.pk)
    assert steps_of(complaint) == ["received", "assigned"]
    assert listed(supervisor, owner="me") == [complaint.reference]
    assert "Answer templates" not in auditor.see(complaint)


def test_a_message_stands_out_in_the_queue_until_staff_reply(clerk):
    complaint = complain(now=at("2024-03-10"))
    clerk.act("complaint.write", complaint, sort="message", text="Called again")
    clerk.act("complaint.write", complaint, sort="note", text="Will ask")
    assert listed(clerk, state="message") == [complaint.reference]
    clerk.act("complaint.write", complaint, sort="reply", text="Which dates?")
    assert listed(clerk, state="message") == []
    assert complaint.line.notices.filter(kind="complaint_message").count() == 1


def test_a_complaint_can_be_read_while_its_line_is_busy(clerk, monkeypatch):
    complaint = dispute()
    Event.objects.filter(kind="complaint_lapse").update(due_at=NOW)
    monkeypatch.setattr(catching_up, "lock_line", lock := Mock(side_effect=LineBusy))
    assert "I was only on holiday." in clerk.see(complaint)
    assert lock.called
