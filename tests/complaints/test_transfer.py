"""Complaints on a line that passed to another subscriber on 20 May."""

from datetime import date

import pytest
from django.urls import reverse

from accounts.complaints.correspondence import readdress_complaint
from accounts.complaints.models import Complaint
from accounts.fair_use.models import Case, Happening
from accounts.fair_use.steps import close_case
from accounts.ledger.balances import balance_of
from accounts.subscribers.models import Line
from tests.complaints.helpers import answer, complain, dispute, english_line, reason_for
from tests.factories import at, charge
from tests.fair_use.helpers import surcharged
from tests.pages.helpers import client_for

pytestmark = pytest.mark.django_db

PASSED_AT, LATER = at("2024-05-20 18:00"), at("2024-05-21 12:00")


def passed_on(line):
    Line.objects.filter(pk=line.pk).update(transferred_at=PASSED_AT)
    return Line.objects.get(pk=line.pk)


def test_the_new_subscriber_cannot_open_an_earlier_complaint_or_dispute_an_earlier_charge():
    earlier = answer(dispute())
    line = passed_on(earlier.line)
    own, client = complain(line, now=LATER), client_for(line)
    pages = [("complaint", own.pk), ("complaint", earlier.pk), ("dispute", earlier.entry_id)]
    codes = [client.get(reverse(name, args=[line.number, pk])).status_code for name, pk in pages]
    assert codes == [200, 404, 404]


def test_an_earlier_answer_goes_out_again_only_as_a_letter(admin_user):
    pk = answer(dispute(channel="email", email="ola@example.com")).pk
    line = passed_on(Complaint.objects.get().line)
    notices = line.notices.count()
    given = {"complaint": Complaint.objects.get(pk=pk), "by": admin_user, "now": LATER}
    given["postal_address"] = "ul. Polna 1"
    assert reason_for(readdress_complaint, email="old@example.com", **given) == "transferred"
    readdress_complaint(email="", **given)
    assert (line.notices.count(), Complaint.objects.get().awaits_posting) == (notices, True)


def test_staff_cannot_log_a_complaint_about_the_time_before():
    line = english_line()
    entry, line = charge(line).entry, passed_on(line)
    letter = {"channel": "letter", "now": LATER}
    assert reason_for(complain, line, entry=entry, **letter) == "transferred"
    assert reason_for(complain, line, received_date=date(2024, 5, 19), **letter) == "transferred"


def test_the_new_subscriber_cannot_win_the_surcharges_that_the_former_one_paid():
    line = surcharged()
    close_case(case=Case.objects.get(), outcome=Happening.STOPPED, at=PASSED_AT, now=PASSED_AT)
    line, before = passed_on(line), balance_of(line)
    complaint = answer(complain(line, now=LATER), now=LATER)
    assert (complaint.case, balance_of(line)) == (None, before)
