"""Fair-use complaints on a line that was warned on 1 May, and had through 15 May."""

import re
from datetime import date
from decimal import Decimal
from itertools import permutations

import pytest

from accounts.agenda.catching_up import settle
from accounts.complaints.models import Complaint
from accounts.fair_use.cases import stage_of
from accounts.ledger.balances import balance_of
from tests.complaints.helpers import answer, complain, english_line, run_jobs, told, warned_line
from tests.factories import at, charge
from tests.live.helpers import Live

pytestmark = pytest.mark.django_db


def stage_on(line, day):
    run_jobs(at(f"{day} 00:00"), at(f"{day} 12:00"))
    return stage_of(line)


def surcharged_call(line):
    assert stage_on(line, "2024-05-16") == "surcharged"
    entry = charge(line, country="DE", started_at="2024-05-16 13:00").entry
    assert entry.gross == Decimal("-0.71")
    return entry


def test_a_case_is_held_until_the_last_of_its_complaints_is_rejected():
    line = warned_line()
    first, second = (complain(line, now=at("2024-05-15 23:59")) for _ in range(2))
    assert "on hold" in told(line, "complaint_received").body
    answer(first, upheld=False, now=at("2024-05-17 12:00"))
    assert stage_on(line, "2024-05-18") == "warned"
    answer(second, upheld=False, now=at("2024-05-18 13:00"))
    assert stage_on(line, "2024-05-19") == "surcharged"


def test_a_letter_that_came_in_time_but_is_logged_late_takes_the_surcharges_back():
    line = warned_line()
    entry = surcharged_call(line)
    letter = {"channel": "letter", "now": at("2024-05-17 09:00")}
    assert not complain(line, received_date=date(2024, 5, 16), **letter).holds_case
    assert complain(line, received_date=date(2024, 5, 15), **letter).holds_case
    assert (stage_of(line), entry.corrections.get().gross) == ("warned", Decimal("0.12"))


def test_two_upheld_complaints_refund_the_surcharges_once():
    line, now = warned_line(), at("2024-05-17 09:00")
    surcharged_call(line)
    complaints = [complain(line, now=now), complain(line, now=now)]
    assert [answer(each, now=now).refunded for each in complaints] == [Decimal("0.12"), 0]
    assert stage_of(line) == "clear"


@pytest.mark.parametrize("order", [1, -1])
def test_both_kinds_together_never_give_back_more_than_the_charge(order):
    line, now = warned_line(), at("2024-05-17 09:00")
    before, entry = balance_of(line), surcharged_call(line)
    for complaint in [complain(line, now=now), complain(line, entry=entry, now=now)][::order]:
        answer(complaint, now=now)
    assert balance_of(line) == before


def test_a_billing_complaint_holds_nothing():
    line = warned_line()
    complain(line, entry=line.entries.latest("pk"), now=at("2024-05-10"))
    assert stage_on(line, "2024-05-16") == "surcharged"


def test_the_screen_has_the_evidence_and_the_surcharges_so_far(clerk, time_machine):
    line = warned_line()
    surcharged_call(line)
    time_machine.move_to(now := at("2024-05-17 09:00"))
    complaint = complain(line, now=now)
    assert complaint.reference in clerk.see(Complaint)
    page = clerk.see(complaint)
    for words in (str(complaint.case), "Days in the EU zone"):
        assert words in page
    assert re.search(r"Surcharges so far</h2>\s*<strong><span[^>]*>(.*?)<", page)[1] == "0,12 zł"


def back_dated_call():
    """A call of 0,29 zł on GIGAmobile during its warning, which is about to be surcharged."""
    line = english_line(tariff="giga", balance=None)
    charge(line, country="DE", started_at="2024-04-30 12:00")
    assert stage_on(line, "2024-05-01") == "warned"
    return line, charge(line, country="DE", started_at="2024-05-02 12:00").entry


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_a_call_and_its_back_dated_surcharge_each_come_back_once_in_any_order(order):
    (line, call), now = back_dated_call(), at("2024-05-17 09:00")
    assert stage_on(line, "2024-05-16") == "surcharged"
    before, surcharge = balance_of(line), call.corrections.get()
    complaints = [complain(line, entry=entry, now=now) for entry in (None, surcharge, call)]
    for index in order:
        answer(complaints[index], now=now)
    assert complaints[2].refunded == Decimal("0.29")
    assert balance_of(line) - before == Decimal("0.41")


@pytest.mark.parametrize("order", [1, -1])
def test_a_back_dated_surcharge_alone_comes_back_once(order):
    (line, call), now = back_dated_call(), at("2024-05-17 09:00")
    stage_on(line, "2024-05-16")
    before, surcharge = balance_of(line), call.corrections.get()
    for complaint in [complain(line, entry=entry, now=now) for entry in (None, surcharge)][::order]:
        answer(complaint, now=now)
    assert balance_of(line) - before == Decimal("0.12")


def test_a_refunded_call_gets_no_back_dated_surcharge():
    (line, call), now = back_dated_call(), at("2024-05-03 09:00")
    answer(complain(line, entry=call, now=now), now=now)
    assert stage_on(line, "2024-05-16") == "surcharged"
    assert [each.gross for each in call.corrections.all()] == [Decimal("0.29")]


def test_a_call_whose_first_part_was_replaced_gets_one_back_dated_surcharge():
    line, _ = back_dated_call()
    live = Live(line, country="DE", started_at="2024-05-03 12:00")
    live.update(60, 60)
    settle(line, now=at("2024-05-04 12:00"))
    live.end(120, after=2 * 24 * 3600)
    assert line.entries.filter(kind="correction").count() == 1
    stage_on(line, "2024-05-16")
    surcharges = line.entries.filter(kind="surcharge").order_by("pk")
    assert [each.gross for each in surcharges] == [Decimal("-0.12"), Decimal("-0.24")]
