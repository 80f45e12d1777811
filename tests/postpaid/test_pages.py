from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.invoices.dues import dues_of
from accounts.invoices.models import Invoice, Printout
from accounts.invoices.printing import pdf_of
from accounts.ledger.models import Kind
from accounts.payments.models import Payment
from accounts.postpaid.members import add_member
from accounts.postpaid.months import first_of
from accounts.subscribers.models import Line, Subscriber
from rating.home import day_of
from tests.documents.samples import pages_of
from tests.factories import charge
from tests.pages.helpers import client_for, text_of
from tests.postpaid.helpers import giga, issue, member_of, pay, post
from tests.services.helpers import ask

pytestmark = pytest.mark.django_db

THIS_MONTH = first_of(day_of(timezone.now()))
LAST_MONTH = first_of(THIS_MONTH - timedelta(days=1))
ONCE = {"once": "t" * 20}


@pytest.fixture
def holder():
    return giga("family-10", opened=f"{LAST_MONTH} 12:00", name="Żaneta Łęcka", language="en")


@pytest.fixture
def member(holder):
    return member_of(holder, f"{LAST_MONTH} 12:00", language="en")


@pytest.fixture
def invoice(member):
    post(member, "-12.30", f"{LAST_MONTH} 13:00")
    return issue(f"{THIS_MONTH} 03:00")[0]


def get(who, route, line, *arguments):
    return client_for(who).get(reverse(route, args=[line.number, *arguments]), follow=True)


def test_the_holder_sees_the_whole_account(holder, member, invoice):
    charge(member, "video", started_at=timezone.now())
    charge(member, "data", started_at=timezone.now(), bytes_down=2**30)
    page = text_of(get(holder, "invoices", holder))
    assert f"{member} 0,29 zł Video calls" in page
    assert "For the next invoice 116,29 zł" in page
    assert "To pay now 197,30 zł" in text_of(get(holder, "home", holder))
    assert "Net 160,41 zł VAT 36,89 zł" in text_of(get(holder, "invoice", holder, invoice.pk))
    assert "9 GB left of 10 GB" in text_of(get(holder, "plan", holder))
    assert get(holder, "history", member).status_code == 200


def test_a_member_sees_nothing_of_the_holders(holder, member, invoice):
    for route in ("home", "plan", "invoices", "pay_invoices", "change_plan"):
        assert get(member, route, holder).status_code == 404
        page = text_of(get(member, route, member))
        assert not [secret for secret in (invoice.number, "197,30", "116,00") if secret in page]
    for line in (holder, member):
        assert get(member, "invoice_pdf", line, invoice.pk).status_code == 404


def test_an_invoice_stays_with_the_subscriber_it_was_issued_to(holder, invoice):
    single = giga("", None, f"{LAST_MONTH} 12:00")
    post(single, "-5", f"{LAST_MONTH} 13:00")
    [own] = issue(f"{THIS_MONTH} 04:00")
    add_member(holder=holder, line=single, now=timezone.now())
    assert get(holder, "invoice", single, own.pk).status_code == 404
    assert get(single, "invoice", single, own.pk).status_code == 200
    holder.subscriber = Subscriber.objects.create()
    holder.save()
    assert get(holder, "invoice_pdf", holder, invoice.pk).status_code == 404


def test_the_pdf_is_polish_names_the_seller_of_its_day_and_is_stored_once(holder, member, settings):
    settings.GROSZ_SELLER_NAME, settings.GROSZ_SELLER_NIP = "Sieć Łączność S.A.", "1234563218"
    [invoice] = issue(f"{THIS_MONTH} 03:00")
    settings.GROSZ_SELLER_NAME = "Renamed"
    content = b"".join(get(holder, "invoice_pdf", holder, invoice.pk).streaming_content)
    text = " ".join(" ".join(pages_of(content)).split())
    for words in (f"Faktura {invoice.number}", "Sieć Łączność", "Żaneta Łęcka", "185,00 zł"):
        assert words in text
    settings.GROSZ_OPERATOR_NAME = "Renamed"
    assert (pdf_of(invoice), Printout.objects.count()) == (content, 1)


def test_a_correcting_pdf_shows_the_invoice_before_and_after(member, invoice):
    fee = member.entries.get(kind=Kind.SERVICE_FEE)
    post(member, "12.30", f"{THIS_MONTH} 04:00", Kind.REFUND, corrects=fee)
    [correcting] = issue(f"{THIS_MONTH} 05:00")
    text = " ".join(" ".join(pages_of(pdf_of(correcting))).split())
    for words in ("Faktura korygująca", invoice.number, "197,30 zł", "185,00 zł"):
        assert words in text


def test_paying_hands_over_once_and_never_more_than_is_owed(holder, invoice, settings):
    settings.GROSZ_DEMO = True
    client, url = client_for(holder), reverse("pay_invoices", args=[holder.number])
    assert invoice.number in text_of(client.get(url, ONCE))
    assert "Pay from 0,01 zł to 197,30 zł" in text_of(client.post(url, ONCE | {"amount": "1973"}))
    first, again = (client.post(url, ONCE | {"amount": "197,30"}) for _ in range(2))
    assert first.url == again.url
    assert Payment.objects.get().amount == invoice.gross
    pay(holder, invoice.gross, f"{THIS_MONTH} 05:00")
    assert f"{invoice.number} Paid" in text_of(get(holder, "pay_invoices", holder))


def test_a_plan_changes_only_after_the_check_step(holder, member):
    client, url = client_for(holder), reverse("change_plan", args=[holder.number])
    assert "KOMFORT" not in text_of(client.get(url, ONCE))
    assert "Your contract runs until" in text_of(
        client.post(url, ONCE | {"plan": "duet-25", "contract": "0"})
    )
    answers = ONCE | {"plan": "duet-25", "contract": "keep"}
    assert "Monthly fee 69,00 zł" in text_of(client.post(url, answers))
    assert holder.subscriptions.count() == 1
    assert "at 69,00 zł a month" in text_of(
        client.post(url, answers | {"confirm": ""}, follow=True)
    )
    assert "Call off the change" in text_of(get(holder, "plan", holder))
    client.post(reverse("keep_plan", args=[holder.number]))
    assert holder.subscriptions.get().end_date is None


def test_a_fees_receipt_shows_its_share_and_its_clause():
    line = giga("komfort-5", 12, "2024-04-16 12:00", language="en")
    page = text_of(get(line, "entry", line, line.entries.latest("pk").pk))
    assert "34,00 zł × 15 ÷ 30" in page
    assert "section 1" in page


def test_staff_record_a_transfer_once_and_a_supervisor_takes_it_back(clerk, supervisor, invoice):
    line, transfer = invoice.line, {"amount": "197,30", "reference": "B 17"}
    assert invoice.number in clerk.see(Invoice)
    assert "has been recorded" in clerk.act("line.record_transfer", line, **transfer).text
    assert "already recorded" in clerk.act("line.record_transfer", line, **transfer).text
    assert (dues_of(line).balance, "Paid" in clerk.see(invoice)) == (0, True)
    supervisor.act("entry.take_back_transfer", line.entries.get(kind=Kind.PAYMENT), reason="Slip")
    assert dues_of(line).to_pay == invoice.gross
    download = clerk.get(reverse("admin:invoice.downloaded", args=[invoice.pk]))
    assert b"".join(download.streaming_content) == pdf_of(invoice)


def test_staff_add_and_remove_members_and_change_the_plan(clerk, holder):
    known = giga("", None)
    for number in ("600 000 777", known.number):
        assert "is on the plan from" in clerk.act("line.add_member", holder, number=number).text
    assert Line.objects.get(number="600000777").subscriber != holder.subscriber
    assert "already on a shared" in clerk.act("line.add_member", holder, number=known.number).text
    assert "leaves the plan on" in clerk.act("line.remove_member", holder, number=known.number).text
    changed = clerk.act("line.change_plan", holder, plan="duet-5", contract="keep")
    assert "The plan changes on" in changed.text
    assert "DUET 2×5 GB" in clerk.see(holder)


def test_one_of_the_holders_own_lines_stops_opening_the_whole_account_once_a_member(clerk, holder):
    line = giga("", None, subscriber=holder.subscriber)
    request, signed_in_before = ask(line, "sim_swap", address="ul. Polna 1"), client_for(line)
    clerk.act("line.add_member", holder, number=line.number)
    line.refresh_from_db()

    def opens(client):
        pages = [reverse("home", args=[each.number]) for each in (holder, line)]
        pages.append(reverse("service_request", args=[line.number, request.pk]))
        return [client.get(page).status_code for page in pages]

    assert opens(signed_in_before) == [302, 302, 302]
    assert opens(client_for(line)) == [404, 200, 200]
    assert opens(client_for(holder)) == [200, 200, 200]
