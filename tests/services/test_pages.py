import re
from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.charging.moving import move_to_postpaid
from accounts.charging.usage import charge_records
from accounts.prepaid.topups import top_up
from accounts.services.models import Request
from accounts.services.settings import settings_of
from accounts.statements.models import Statement
from portal.celery import app
from portal.embedded.locks import wait_until
from portal.pages.once import new_token
from portal.signin.codes import send_code
from portal.tasks.schedule import BEAT_SCHEDULE
from tests.factories import NOW, charge, make_line, make_record
from tests.pages.helpers import client_for, text_of
from tests.services.helpers import BY_STAFF, ask, fees_of, order, prepaid

pytestmark = pytest.mark.django_db

ADDRESS = {"address": "ul. Zmyślona 8 <b>"}
MARCH_BILL = {"kind": "itemised_bill", "month": "2024-03-01"}


def url(name, line, *more):
    return reverse(name, args=[line.number, *more])


def check_then_confirm(client, address, answers):
    """The words of the check step, and the page that confirming leads to."""
    data = {"once": new_token(), **answers}
    check = client.post(address, data)
    agreed = re.search(r'name="agreed" value="([^"]+)"', check.text)[1]
    data |= {"agreed": agreed, "confirm": "1"}
    client.post(address, data)
    return text_of(check), client.post(address, data, follow=True)


def test_the_page_shows_only_what_the_tariff_has():
    go, giga = prepaid(), make_line(tariff="giga")
    texts = [text_of(client_for(line).get(url("services", line))) for line in (go, giga)]
    assert [text.count("Blokada") for text in texts] == [1, 6]
    assert "po 3 miesiącach" in texts[0]
    assert "Cesja numeru na inną osobę 49,00 zł" in texts[1]
    assert client_for(go).get(url("ask_transfer", go), follow=True).status_code == 404


def test_a_theft_block_signs_the_lost_phone_out_and_keeps_it_out():
    line = make_line(tariff="giga")
    lost, own = client_for(line), client_for(line)
    reply = own.post(url("services", line), {"switch": "theft", "on": "true"}, follow=True)
    assert "Blokada kradzieżowa: włączono." in text_of(reply)
    assert lost.get(url("services", line)).status_code == 302
    assert send_code(number=line.number, address="127.0.0.1", now=timezone.now()).line is None
    assert not line.notices.filter(secret=True).exists()


def test_forwarding_shows_its_price_first_and_keeps_a_refused_number():
    line = prepaid()
    client, address = client_for(line), url("forwarding", line)
    refused = client.post(address, {"setting": "forward_busy", "number": "+49 30 123456"})
    assert "nie można przekierować" in text_of(refused)
    assert 'value="+49 30 123456"' in refused.text
    answers = {"setting": "forward_busy", "number": "22 123 45 67"}
    assert "0,59 zł" in text_of(client.post(address, answers))
    assert not line.service_changes.exists()
    assert "22 123 45 67" in text_of(client.post(address, answers | {"confirm": 1}, follow=True))
    client.post(url("services", line), {"switch": "forward_busy"})
    assert settings_of(line, now=NOW)["forward_busy"] == (False, "")


@pytest.mark.parametrize(
    ("tariff", "kind", "answers", "shown", "action", "entered", "fees"),
    [
        ("go", "sim_swap", {"reason": "lost", **ADDRESS}, "10,00", "swap_sim", {}, [10]),
        (
            "giga",
            "sim_swap",
            {"reason": "faulty", **ADDRESS},
            "30,00",
            "swap_sim",
            {"our_fault": "on"},
            [],
        ),
        (
            "giga",
            "duplicate",
            {"document": "contract", **ADDRESS},
            "5,00",
            "send_duplicate",
            {},
            [5],
        ),
        (
            "giga",
            "number_activation",
            ADDRESS,
            "49,00",
            "activate",
            {"number": "690 777 777"},
            [49],
        ),
        (
            "giga",
            "transfer",
            {"name": "Ida", "email": "i@example.com"},
            "49,00",
            "transfer",
            {},
            [49],
        ),
        ("go", "move_to_postpaid", {"offer": "giga|komfort-5|12"}, "34,00", "move", {}, []),
    ],
)
def test_a_request_goes_from_the_portal_to_a_clerk(
    clerk, tariff, kind, answers, shown, action, entered, fees
):
    line = prepaid() if tariff == "go" else make_line(tariff=tariff)
    check, reply = check_then_confirm(client_for(line), url(f"ask_{kind}", line), answers)
    request = Request.objects.get()
    assert f"{shown} zł" in check
    assert request.reference in text_of(reply)
    assert "8 <b>" not in reply.text + clerk.see(request)
    assert request.reference in clerk.see(line)
    assert "is done" in clerk.act(f"service_request.{action}", request, **entered).text
    assert fees_of(line) == fees


def test_after_a_move_an_earlier_top_up_and_charge_still_say_what_happened():
    line, earlier = prepaid(), NOW - timedelta(days=1)
    topped = top_up(line=line, amount=Decimal(25), key="k", source="online", now=earlier)
    before = charge(line, started_at=earlier)
    move_to_postpaid(request=ask(line, "move_to_postpaid", tariff="giga"), **BY_STAFF)
    line.refresh_from_db()
    [late] = charge_records([make_record(line, started_at=earlier + timedelta(hours=1))], now=NOW)

    def read(name, entry_id):
        return text_of(client_for(line).get(url(name, line, entry_id), follow=True))

    assert "Źródło zapłaty Stan konta" in read("entry", before.pk)
    assert "Źródło zapłaty Miesięczny rachunek" in read("entry", late.entry_id)
    assert topped.reference in read("topped_up", topped.entry_id)


def test_a_subscriber_withdraws_a_request():
    line = prepaid()
    address = url("service_request", line, ask(line, "sim_swap").pk)
    assert "Zlecenie wycofane" in text_of(client_for(line).post(address, follow=True))


def test_a_member_orders_nothing_for_the_whole_account():
    holder = make_line(tariff="giga", plan_id="duet-5")
    member = make_line(tariff="giga", holder=holder.number)
    text = text_of(client_for(member).get(url("services", member)))
    assert ("Wymiana karty SIM" in text, "Cesja" in text) == (True, False)


def test_a_clerk_blocks_a_phone_and_takes_down_a_swap_for_somebody_who_cannot_sign_in(clerk):
    line = make_line(tariff="giga")
    lost = client_for(line)
    clerk.act("line.change_service", line, setting="theft", on="on")
    assert lost.get(url("services", line)).status_code == 302
    assert "lost or stolen" in clerk.act("line.ask_sim_swap", line, reason="lost", **ADDRESS).text
    clerk.act("service_request.refuse", Request.objects.get(), reply="No ID shown")
    address = url("service_request", line, Request.objects.get().pk)
    assert "No ID shown" in text_of(client_for(line).get(address))


def test_a_small_statement_is_ready_at_once_and_downloads_for_free(transactional_db):
    line = prepaid()
    charge(line)
    client = client_for(line)
    check, reply = check_then_confirm(client, url("order_statement", line), MARCH_BILL)
    assert "Po opłacie zostanie 89,41 zł Opłata za usługę 10,00 zł" in check
    links = re.findall(r'href="([^"]+/files/\d+/)"', reply.text)
    starts = [client.get(link).getvalue()[:4] for link in links * 2]
    assert starts == [b"%PDF", b"\xef\xbb\xbfN"] * 2
    assert fees_of(line) == [10]
    assert "Marzec 2024" in text_of(client.get(url("statements", line)))


def test_missing_funds_are_named_before_the_order():
    line = prepaid("3")
    charge(line)
    reply = client_for(line).post(url("order_statement", line), {"once": new_token(), **MARCH_BILL})
    assert "na koncie jest 2,41 zł" in text_of(reply)


def test_a_worker_makes_a_large_bill_and_the_sweep_finds_one_whose_message_was_lost(
    transactional_db, start_worker, settings
):
    line = make_line(tariff="giga")
    moments = (NOW + timedelta(minutes=n) for n in range(320))
    charge_records([make_record(line, started_at=each) for each in moments], now=timezone.now())
    client = client_for(line)
    _, reply = check_then_confirm(client, url("order_statement", line), MARCH_BILL)
    assert "W przygotowaniu 0 z 320" in text_of(reply)
    start_worker("default", GROSZ_FILES=str(settings.MEDIA_ROOT), CELERY_SKIP_CHECKS="1")
    ready = Statement.objects.filter(state="ready")
    wait_until(ready.exists, seconds=60)
    sheet = ready.get().files.last()
    assert client.get(url("statement_file", line, sheet.pk)).getvalue().count(b"\r\n") == 321
    assert line.notices.filter(kind="statement_ready").count() == 1
    order(line, "service_list")
    app.tasks["run_job"].apply_async(BEAT_SCHEDULE["statements"]["args"], queue="default")
    wait_until(lambda: ready.count() == 2, seconds=60)
    assert ready.count() == 2
