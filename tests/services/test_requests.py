from datetime import timedelta
from decimal import Decimal

import pytest

from accounts.agenda.catching_up import settle
from accounts.charging.authorising import authorise
from accounts.charging.moving import activate_number, move_to_postpaid
from accounts.invoices.closing import close_month
from accounts.invoices.dues import dues_of
from accounts.ledger.balances import balance_of
from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from accounts.services.requests import (
    offered_requests,
    refuse_request,
    send_duplicate,
    swap_sim,
    withdraw_request,
)
from accounts.services.settings import settings_of
from accounts.subscribers.models import Subscriber
from accounts.subscribers.refusals import Refused
from tests.factories import NOW, at, charge, make_line, make_record
from tests.services.helpers import APRIL, BY_STAFF, ask, fees_of, prepaid, switch

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("tariff", "fees"),
    [
        ("go", {"sim_swap": 10, "move_to_postpaid": 0}),
        ("t", {"sim_swap": 10}),
        ("giga", {"sim_swap": 30, "duplicate": 5, "transfer": 49, "number_activation": 49}),
    ],
)
def test_each_tariff_offers_what_its_list_prices(tariff, fees):
    offered = offered_requests(make_line(tariff=tariff), now=NOW)
    assert {kind: fee.price for kind, fee in offered.items()} == fees


def test_the_fee_is_taken_on_completion_and_only_once():
    line = prepaid()
    request = ask(line, "sim_swap")
    with pytest.raises(Refused, match=request.reference):
        ask(line, "sim_swap")
    assert fees_of(line) == []
    swap_sim(request=request, our_fault=False, **BY_STAFF)
    with pytest.raises(Refused):
        swap_sim(request=request, our_fault=False, **BY_STAFF)
    assert fees_of(line) == [10]
    assert line.entries.latest("pk").net == Decimal("-8.13008130")


def test_a_swap_needs_the_funds_unless_the_fault_is_ours():
    line = prepaid("9.99")
    request = ask(line, "sim_swap")
    with pytest.raises(Refused, match="9,99 zł"):
        swap_sim(request=request, our_fault=False, **BY_STAFF)
    swap_sim(request=request, our_fault=True, **BY_STAFF)
    request.refresh_from_db()
    assert (request.state, request.fee, fees_of(line)) == ("done", 0, [])


def test_a_new_card_ends_the_theft_block():
    line = make_line(tariff="giga")
    switch(line, "theft")
    swap_sim(request=ask(line, "sim_swap"), our_fault=False, **BY_STAFF)
    assert not settings_of(line, now=NOW)["theft"].on
    assert fees_of(line) == [30]


def test_nobody_pays_more_than_they_were_shown():
    line = make_line(tariff="giga")
    request = ask(line, "duplicate")
    line.service_requests.update(fee=3)
    send_duplicate(request=request, **BY_STAFF)
    assert fees_of(line) == [3]


def test_a_withdrawn_or_refused_request_costs_nothing_and_cannot_be_completed():
    line = make_line(tariff="giga")
    withdraw_request(request=ask(line, "duplicate"), by="ola", now=NOW)
    request = ask(line, "duplicate")
    refuse_request(request=request, reply="No such street", by="ola", now=NOW)
    with pytest.raises(Refused):
        send_duplicate(request=request, **BY_STAFF)
    assert fees_of(line) == []


def test_an_activated_number_joins_its_subscriber_and_a_taken_one_is_refused():
    line, other = make_line(tariff="giga"), prepaid()
    request = ask(line, "number_activation")
    for taken in (line, other):
        with pytest.raises(Refused, match="zajęty"):
            activate_number(request=request, number=taken.number, **BY_STAFF)
    new = activate_number(request=request, number="690888888", **BY_STAFF)
    assert (new.subscriber, new.tariff_id, fees_of(line)) == (line.subscriber, "giga", [49])
    assert Subscriber.objects.count() == 2


def move(line, **answers):
    move_to_postpaid(request=ask(line, "move_to_postpaid", tariff="giga", **answers), **BY_STAFF)
    line.refresh_from_db()


def test_a_move_changes_the_prices_at_its_moment_even_for_late_records():
    line = prepaid()
    move(line)
    assert charge(line, started_at=NOW).entry.gross == Decimal("-0.29")
    assert charge(line, started_at=NOW - timedelta(seconds=1)).entry.gross == Decimal("-0.59")


def test_what_was_left_pays_the_first_invoice_and_prepaid_usage_is_not_billed_again():
    line = prepaid("20")
    charge(line, started_at="2024-03-05 10:00")
    move(line, plan="komfort-5", months="24")
    charge(line, started_at="2024-03-06 10:00")
    close_month(numbers=[line.number], month=at("2024-03-01 12:00").date(), now=APRIL)
    activation, twenty_days, late_call = 29, Decimal("15.48"), Decimal("0.59")
    invoice = line.invoices.get()
    assert invoice.gross == activation + twenty_days + late_call
    assert dues_of(line).to_pay == invoice.gross - Decimal("19.41")


def test_after_a_move_validity_is_gone_and_a_pack_runs_out_without_renewing():
    line = prepaid("50", valid_until=NOW.date())
    offer = Offer.model_validate({"fee": "10", "days": 30, "minutes": "100", "recurring": True})
    buy_pack(line=line, offer=offer, key="pack", now=NOW - timedelta(days=1))
    move(line)
    assert charge(line).entry.gross == 0
    later = at("2024-09-01 12:00")
    settle(line, now=later)
    assert balance_of(line) == 40
    assert authorise(make_record(line, started_at=later), now=later).refused is None


def test_a_move_that_is_refused_changes_nothing():
    for line, answers in ((make_line(), {}), (prepaid(), {"plan": "gone"})):
        with pytest.raises(Refused):
            move(line, **answers)
        line.refresh_from_db()
        assert (line.tariff_id, line.service_requests.get().state) == ("go", "open")
        assert line.validity
