from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.charging.results import Charged, Duplicate, Held
from accounts.charging.usage import charge_records
from accounts.complaints.filing import file_complaint
from accounts.invoices.closing import close_month
from accounts.invoices.paying import record_payment
from accounts.notices.models import Delivery
from accounts.premium.controls import change_controls
from accounts.services.settings import settings_of
from accounts.statements.ordering import quote_statement
from accounts.subscribers.refusals import Refused
from portal.demo.loading import holds_real_lines
from portal.signin.codes import redeem_code, send_code
from portal.transfers import transfer_line
from tests.factories import NOW, charge, make_line, make_record
from tests.pages.helpers import client_for, code_sent_to, text_of
from tests.services.helpers import APRIL, ask, made, order, switch

pytestmark = pytest.mark.django_db

NEWCOMER = {"name": "Ida Nowa", "email": "ida@example.com"}
MARCH = date(2024, 3, 1)


def transfer(line, now, to=None):
    request = line.service_requests.filter(kind="transfer", state="open").first()
    request = request or ask(line, "transfer", now=now, **NEWCOMER)
    transfer_line(request=request, to=to, reply="", by="ola", now=now)
    line.refresh_from_db()


def test_the_old_subscriber_is_shut_out_and_the_new_one_sees_nothing_of_theirs():
    now = timezone.now()
    before, month = now - timedelta(seconds=5), timezone.localdate(now)
    line = make_line(tariff="giga", name="Stary Abonent", email="old@example.com")
    kept = make_line(subscriber=line.subscriber)
    usage = charge(line, number="512345678", country="CH", started_at=before)
    switch(line, "forward_always", number="512345678", now=before)
    change_controls(line=line, now=before, by="subscriber", limit="75")
    statement = made(order(line, month=month, now=before))
    waiting = ask(line, "sim_swap", now=before, address="ul. Tajna 1")
    challenge = send_code(number=line.number, address="127.0.0.1", now=now)
    code, old = code_sent_to(line), client_for(line)

    transfer(line, now)

    assert old.get(reverse("home", args=[line.number])).status_code == 404
    with pytest.raises(Refused):
        redeem_code(challenge_id=challenge.pk, code=code, now=now)
    new = client_for(line)
    pages = ("home", "history", "inbox", "services", "statements", "premium")
    seen = " ".join(text_of(new.get(reverse(name, args=[line.number]))) for name in pages)
    secrets = ("512 345 678", "Szwajcari", waiting.reference, "limit: 75")
    assert [secret for secret in secrets if secret in seen] == []
    for name, number, *pk in [
        ("home", kept.number),
        ("entry", line.number, usage.pk),
        ("statement_file", line.number, statement.files.first().pk),
        ("service_request", line.number, waiting.pk),
    ]:
        assert new.get(reverse(name, args=[number, *pk])).status_code == 404
    assert quote_statement(line, kind="itemised_bill", month=month, now=now).rows == 1
    assert not settings_of(line, now=now)["forward_always"].on
    addresses = Delivery.objects.filter(state="waiting").values_list("address", flat=True)
    assert sorted(addresses) == ["", "old@example.com"]


def test_earlier_months_must_be_invoiced_and_paid_first():
    line, other = make_line(tariff="giga"), make_line()
    charge(line)
    with pytest.raises(Refused, match="czekają jeszcze na fakturę"):
        transfer(line, APRIL)
    close_month(numbers=[line.number], month=MARCH, now=APRIL)
    with pytest.raises(Refused, match="0,29 zł"):
        transfer(line, APRIL)
    record_payment(line=line, amount=Decimal("0.29"), key="paid", source="transfer", now=APRIL)
    transfer(line, APRIL, to=other.subscriber)
    assert line.subscriber == other.subscriber != line.invoices.get().subscriber


def test_a_transfer_in_the_demo_does_not_make_its_line_look_real():
    transfer(make_line(tariff="giga", reference="demo:stefan"), NOW)
    assert not holds_real_lines()


def test_a_shared_plan_or_an_open_complaint_stops_a_transfer():
    holder = make_line(tariff="giga", plan_id="duet-5", opened_at=NOW)
    make_line(tariff="giga", holder=holder.number, opened_at=NOW)
    complaining = make_line(tariff="giga")
    file_complaint(line=complaining, channel="portal", text="Too dear", now=NOW)
    for line, reason in ((holder, "shared_plan"), (complaining, "open_case")):
        with pytest.raises(Refused) as refusal:
            transfer(line, NOW)
        assert refusal.value.reason == reason
        assert not line.entries.filter(kind="service_fee").exists()


def test_a_late_record_from_before_a_transfer_is_held_and_a_repeat_is_still_a_duplicate():
    line, minute = make_line(tariff="giga"), timedelta(minutes=1)
    charged, late = (make_record(line, started_at=NOW - minute) for _ in range(2))
    charge_records([charged], now=NOW)
    transfer(line, NOW)
    results = charge_records([charged, late, make_record(line, started_at=NOW)], now=NOW + minute)
    assert list(map(type, results)) == [Duplicate, Held, Charged]
    assert "had another subscriber" in results[1].reason
