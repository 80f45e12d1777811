from datetime import date
from secrets import token_urlsafe

import pytest
from django.test import Client
from django.urls import reverse

from accounts.complaints.correspondence import add_message
from accounts.complaints.models import Attachment, Complaint, Step
from accounts.documents.uploads import check_upload
from accounts.ledger.models import Kind
from tests.complaints.helpers import answer, complain, english_line, scan, steps_of
from tests.documents.samples import pages_of, picture
from tests.factories import NOW, at, charge
from tests.pages.helpers import client_for, post, text_of

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def clock(time_machine):
    time_machine.move_to(NOW)


class Visit:
    def __init__(self, line):
        self.line, self.client = line, client_for(line)

    def get(self, name, *ids):
        return self.client.get(reverse(name, args=[self.line.number, *ids]), follow=True)

    def send(self, name, *ids, **fields):
        url = reverse(name, args=[self.line.number, *ids])
        return self.client.post(url, {"once": token_urlsafe(16)} | fields, follow=True)


@pytest.fixture
def visit(clock):
    return Visit(english_line())


def test_a_complaint_sent_twice_is_filed_once_and_confirmed_with_a_pdf(visit):
    for _ in range(2):
        page = visit.send("complaint_fair_use", once="t" * 20, text="Holiday", uploads=[scan()])
    complaint = Complaint.objects.get()
    assert complaint.reference in text_of(page)
    assert "26 March 2024" in text_of(page)
    [text] = pages_of(visit.get("complaint_confirmation", complaint.pk).getvalue())
    assert "bilet.png" in text
    assert visit.get("complaint_answer", complaint.pk).status_code == 404


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        (lambda: [scan(), scan("run.pdf", b"MZ\x90")], "“run.pdf” is not PDF, JPEG or PNG"),
        (lambda: [scan("big.png", picture().ljust(10 * 2**20 + 1))], "“big.png” is over 10 MB"),
        (lambda: [scan("none.png", b"")], "“none.png” is empty"),
        (lambda: [scan() for _ in range(6)], "at most 5 files"),
    ],
)
def test_a_refused_file_is_named_and_the_typed_text_is_kept(visit, files, reason):
    text = text_of(visit.send("complaint_fair_use", text="Długi <b>list</b>", uploads=files()))
    assert reason in text
    assert "Długi <b>list</b>" in text
    assert "Choose your files again" in text
    assert not Complaint.objects.exists()


def test_a_receipt_offers_a_dispute_and_then_shows_it(visit):
    entry, top_up = charge(visit.line).entry, post(visit.line, "5", Kind.TOP_UP)
    assert "Dispute this charge" not in text_of(visit.get("entry", top_up.pk))
    assert "Dispute this charge" in text_of(visit.get("entry", entry.pk))
    assert "at most" in text_of(visit.send("dispute", entry.pk, text="No call", claimed="1"))
    visit.send("dispute", entry.pk, text="No call", claimed="0,30 zł")
    receipt = text_of(visit.get("entry", entry.pk))
    assert Complaint.objects.get(claimed="0.30").reference in receipt
    assert "Dispute this charge" not in receipt
    assert "already being disputed" in text_of(visit.get("dispute", entry.pk))


def test_the_timeline_shows_both_sides_and_keeps_notes_and_their_files_back(visit, clerk):
    complaint = complain(visit.line)
    visit.send("complaint_message", complaint.pk, text="<i>Ticket</i>", uploads=[scan()])
    staff = {"complaint": complaint, "by": clerk.user, "now": NOW}
    add_message(step=Step.REPLY, text="Which dates?", **staff)
    add_message(step=Step.NOTE, text="Doubtful", uploads=[check_upload(scan("own.png"))], **staff)
    text = text_of(visit.get("complaint", complaint.pk))
    assert all(part in text for part in ("<i>Ticket</i>", "bilet.png", "Which dates?"))
    assert not any(part in text for part in ("Doubtful", "own.png"))
    assert visit.get("complaint_file", Attachment.objects.last().pk).status_code == 404


def test_a_file_is_a_download_for_its_owner_and_staff_alone(visit, auditor):
    content = picture()
    complain(visit.line, uploads=[check_upload(scan("żółw.png", content))])
    file_id = Attachment.objects.get().pk
    staff_url = reverse("admin:complaint.file", args=[file_id])
    for reply in (visit.get("complaint_file", file_id), auditor.get(staff_url)):
        assert reply.getvalue() == content
        assert reply["Content-Disposition"].startswith("attachment;")
        assert (reply["Content-Type"], reply["X-Content-Type-Options"]) == ("image/png", "nosniff")
        assert "sandbox" in reply["Content-Security-Policy"]
    assert Visit(english_line()).get("complaint_file", file_id).status_code == 404
    assert {client.get(staff_url).status_code for client in (visit.client, Client())} == {302}


def test_a_message_that_crosses_with_the_answer_is_handed_back(visit):
    complaint = answer(complain(visit.line))
    text = text_of(visit.send("complaint_message", complaint.pk, text="One more thing"))
    assert "already been answered" in text
    assert "One more thing" in text
    assert steps_of(complaint) == ["received", "answered"]


def test_a_complaint_takes_twenty_files_and_no_empty_message(visit):
    complaint = complain(visit.line, uploads=[check_upload(scan())] * 20)
    assert "at most 20" in text_of(visit.send("complaint_message", complaint.pk, uploads=[scan()]))
    assert "Write a message" in text_of(visit.send("complaint_message", complaint.pk, text=" "))


def test_an_expired_prepaid_line_can_complain_and_is_told_when_we_are_late(time_machine):
    line = english_line(valid_until=date(2024, 1, 2), balance=0)
    Visit(line).send("complaint_fair_use", text="My number")
    time_machine.move_to(at("2024-03-27 00:01"))
    assert "Our answer is late" in text_of(Visit(line).get("complaints"))
