import pytest
from django.utils import translation

from accounts.complaints.correspondence import readdress_complaint
from accounts.complaints.handling import extend_complaint
from accounts.complaints.letters import write_answer, write_confirmation
from accounts.documents.uploads import check_upload
from tests.complaints.helpers import answer, complain, dispute, english_line, notice, scan, told
from tests.documents.samples import pages_of
from tests.factories import NOW

pytestmark = pytest.mark.django_db


def mailed_to(complaint):
    deliveries = notice(complaint.line, "complaint_answered").deliveries.filter(channel="email")
    return [delivery.address for delivery in deliveries]


@pytest.mark.parametrize("channel", ["portal", "email"])
def test_an_electronic_complaint_is_answered_in_full_at_the_address_that_it_gave(channel):
    line = english_line(email="account@example.com")
    complaint = answer(complain(line, channel=channel, email="given@example.com"), text="Because.")
    assert mailed_to(complaint) == ["given@example.com"]
    assert "Because." in told(line, "complaint_answered").body
    assert not complaint.awaits_posting


@pytest.mark.parametrize("channel", ["letter", "in_person", "phone"])
def test_any_other_is_answered_by_a_letter(channel):
    line = english_line(email="account@example.com")
    complaint = answer(complain(line, channel=channel, postal_address="ul. Łąkowa 1\n90-001 Łódź"))
    assert (mailed_to(complaint), complaint.awaits_posting) == ([], True)
    assert "Ola Żak ul. Łąkowa 1 90-001 Łódź" in pages_of(write_answer(complaint))[0]


def test_an_answer_goes_out_again_to_a_corrected_address(clerk):
    complaint = answer(complain(email="typo@example.com"))
    readdress_complaint(
        complaint=complaint, email="ola@example.com", postal_address="", by=clerk.user, now=NOW
    )
    assert mailed_to(complaint) == ["ola@example.com"]


def test_the_confirmation_stays_as_it_was_and_in_the_subscribers_language():
    complaint = complain(english_line(language="pl"), uploads=[check_upload(scan())])
    first = write_confirmation(complaint)
    [text] = pages_of(first)
    for part in (complaint.reference, "12 marca 2024", "26 marca 2024", "bilet.png", "holiday"):
        assert part in text
    extend_complaint(complaint=complaint, reason="Records", now=NOW)
    with translation.override("pl"):
        assert write_confirmation(complaint) == first


def test_a_long_answer_runs_over_pages_and_names_the_charge_and_further_rights():
    complaint = answer(dispute(), upheld=False, text="A reason. " * 900)
    pages = pages_of(write_answer(complaint))
    assert "We have not upheld your complaint." in pages[0]
    assert "12.10" in pages[0].replace(",", ".")
    assert " ".join(pages).count("reason.") == 900
    assert "(UKE)" in pages[-1]


def test_a_confirmation_speaks_of_an_extension_only_where_there_can_be_one():
    complaint = complain()
    assert "we may extend" in pages_of(write_confirmation(complaint))[0]
    complaint.longest_due_date = complaint.first_due_date
    assert "we may extend" not in pages_of(write_confirmation(complaint))[0]
