import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from accounts.fair_use.cases import open_case_of, stage_of, uphold_case
from accounts.fair_use.models import Case, ProofFile, ProofRequest, Review
from accounts.fair_use.proofs import open_request_of
from portal.backoffice.frame import url_of
from tests.documents.samples import pdf
from tests.fair_use.helpers import line_on, night, noon, surcharged, use, warned
from tests.fair_use.test_signs import idle_line, look
from tests.pages.helpers import client_for, text_of

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(noon("05-03")) as traveller:
        yield traveller


def page(line, name="fair_use", *arguments):
    line.subscriber.language = "en"
    line.subscriber.save()
    address = reverse(name, args=[line.number, *arguments])
    return text_of(client_for(line).get(address, follow=True))


def test_the_page_shows_the_figures_and_the_forecast_before_any_warning():
    line = line_on()
    use(line, "01-01", "04-10", country="PL")
    use(line, "04-11", "05-03")
    text = page(line)
    assert "we will warn you on 11 June 2024" in text
    assert "Days in the EU zone 22 of 121" in text
    assert "In the EU zone: Germany, 22 days" in text
    assert "fair use of roaming" not in page(line, "home")


def test_a_young_line_is_shown_its_own_days_and_the_first_night_of_its_test():
    line = line_on(opened_at=noon("04-24"))
    use(line, "04-24", "05-03")
    text = page(line)
    assert "Days in the EU zone 9 of 9" in text
    assert "warn you on 24 August 2024" in text
    assert "first night on which we may warn you" in text
    assert "0 of 1" in page(line_on(opened_at=noon("05-03")))


def test_a_tariff_without_a_policy_says_so(monkeypatch):
    monkeypatch.setattr("portal.pages.fair_use.views.policy_on", lambda tariff, day: None)
    assert "has no fair-use policy" in page(line_on())


def test_a_transferred_line_starts_afresh_and_hides_its_past():
    line = warned()
    case = open_case_of(line)
    uphold_case(case=case, key="a", now=noon("05-01"))
    line.transferred_at = noon("05-02")
    line.save()
    assert "of 1 " in page(line)
    assert "Your cases" not in page(line)
    address = reverse("fair_use_case", args=[line.number, case.pk])
    assert client_for(line).get(address).status_code == 404
    assert (night("09-01"), night("09-02")) == (0, 1)


def test_a_warned_subscriber_sees_the_deadline_and_the_evidence():
    line = warned()
    assert "You have through 15 May 2024" in page(line, "home")
    assert "Days in the EU zone 3 of 3" in page(line)
    assert "Days in the EU zone 6 of 121" in page(line, "fair_use_case", open_case_of(line).pk)


def test_both_sides_see_what_surcharges_have_cost(clock, auditor):
    line = surcharged()
    clock.move_to(noon("05-21"))
    assert "costs you more" in page(line, "home")
    assert "come to 0,60 zł" in page(line)
    case = open_case_of(line)
    assert "0,60 zł" in auditor.see(case)
    assert "6 of 121, risk from 61" in auditor.see(case)
    assert url_of(case) in auditor.see(Case)
    assert url_of(case) in auditor.see(line)
    assert "With surcharges: 1" in auditor.get(reverse("admin:index")).text


def test_proof_goes_from_a_clerk_to_the_subscriber_and_back(clerk):
    line = line_on("giga", language="en")
    assert "from 5 to" in clerk.act("line.request_proof", line, due_date="2024-05-07").text
    clerk.act("line.request_proof", line, due_date="2024-05-08")
    request = open_request_of(line)
    assert "Send a declaration or a document by 8 May 2024" in page(line, "home")

    def send(once, content):
        file = SimpleUploadedFile("bill.pdf", content)
        answers = {"claim": "links", "statement": "I <work> in Łódź", "is_true": "on"}
        address = reverse("fair_use_proof", args=[line.number, request.pk])
        data = answers | {"document": file, "once": once * 20}
        return text_of(client_for(line).post(address, data, follow=True))

    refusal = send("a", b"MZ")
    assert "is not PDF, JPEG or PNG" in refusal
    assert "I <work> in Łódź" in refusal
    content = pdf()
    assert "We are checking your proof" in send("a", content)
    assert "We are checking your proof" in send("a", content)
    download = clerk.get(reverse("admin:proof.file", args=[ProofFile.objects.get().pk]))
    assert download.getvalue() == content
    assert "I &lt;work&gt; in Łódź" in clerk.see(request)
    clerk.act("proof_request.refuse", request, reason="Too old")
    assert "Too old" in page(line, "fair_use_proof", request.pk)
    send("b", content)
    assert url_of(request) in clerk.see(ProofRequest)
    clerk.act("proof_request.accept", request, shown_date="2024-05-03")
    assert "Proof accepted" in page(line, "fair_use_proof", request.pk)


def test_a_clerk_opens_a_case_on_a_sign(clerk):
    line = idle_line()
    look("03-13")
    review = Review.objects.get()
    assert "Idle for 67 days" in clerk.see(Review)
    assert "fu-calendar" in clerk.see(review)
    clerk.act("fair_use_review.open_case", review, lines=[line.pk], reason="Never at home")
    assert (stage_of(line), review.cases.get().steps.get().by) == ("warned", "clerk")
