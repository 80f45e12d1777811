from datetime import date
from decimal import Decimal

import pytest

from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Kind
from tests.complaints.helpers import (
    answer,
    complain,
    dispute,
    english_line,
    reason_for,
    run_jobs,
    steps_of,
    told,
)
from tests.factories import NOW, at, charge
from tests.pages.helpers import post

pytestmark = pytest.mark.django_db


def test_upholding_undoes_the_charge_with_one_linked_entry():
    complaint = answer(dispute())
    [refund] = complaint.entry.corrections.all()
    assert (refund.kind, refund.gross) == (Kind.REFUND, Decimal("12.10"))
    assert (refund.net, refund.vat_rate) == (-complaint.entry.net, Decimal("0.23"))
    assert reason_for(answer, complaint) == "answered"
    assert reason_for(complain, complaint.line, entry=complaint.entry) == "refunded"
    assert balance_of(complaint.line) == 50
    assert not list(find_differences())


def test_a_rejection_moves_no_money_and_says_what_else_can_be_done():
    complaint = answer(dispute(), upheld=False)
    assert balance_of(complaint.line) == Decimal("37.90")
    assert "(UKE)" in told(complaint.line, "complaint_answered").body


def test_after_a_partial_refund_only_the_rest_can_be_claimed():
    first = answer(dispute(), refund=Decimal(5))
    second = complain(first.line, entry=first.entry)
    assert (first.outcome, second.claimed) == ("partly", Decimal("7.10"))
    assert reason_for(answer, second, refund=Decimal("7.11")) == "bad_amount"
    assert answer(second).outcome == "upheld"
    assert balance_of(first.line) == 50


def test_what_was_refunded_meanwhile_is_not_refunded_again():
    complaint = dispute()
    post(complaint.line, "2", Kind.REFUND, corrects_id=complaint.entry_id)
    assert answer(complaint).refunded == Decimal("10.10")


def test_a_fee_finer_than_a_grosz_comes_back_exactly_when_claimed_as_shown():
    line = english_line()
    fee = post(line, "-3.00456", Kind.PACK_FEE, at=NOW)
    assert answer(complain(line, entry=fee, claimed=Decimal("3.00"))).outcome == "upheld"
    assert balance_of(line) == 50


@pytest.mark.parametrize("claimed", ["0", "-1", "12.11", "1.001"])
def test_a_claim_is_whole_grosze_within_the_charge(claimed):
    assert reason_for(dispute, claimed=Decimal(claimed)) == "bad_amount"


def test_only_a_lines_own_charge_can_be_disputed_and_once_at_a_time():
    complaint = dispute()
    line = complaint.line
    assert reason_for(complain, line, entry=complaint.entry) == "disputed"
    assert reason_for(complain, entry=complaint.entry) == "other_line"
    for entry in (post(line, "5", Kind.TOP_UP), post(line, "-5", Kind.PAYOUT)):
        assert reason_for(complain, line, entry=entry) == "not_a_charge"


def test_a_charge_of_a_leap_day_can_be_disputed_for_12_months_even_on_an_expired_line():
    line = english_line(valid_until=date(2024, 3, 1), balance=0)
    entry = charge(line, started_at="2024-02-29 00:10").entry
    assert reason_for(complain, line, entry=entry, now=at("2025-03-01 00:00")) == "too_old"
    complaint = complain(line, entry=entry, now=at("2025-02-28 23:59"))
    assert answer(complaint, now=at("2025-03-02")).refunded == Decimal("0.59")


def test_unanswered_for_30_days_it_is_upheld_by_itself_at_midnight():
    complaint = dispute(claimed=Decimal(10))
    run_jobs(at("2024-04-11"), at("2024-04-11 23:59"))
    assert not complaint.entry.corrections.exists()
    run_jobs(at("2024-04-11 23:59"), at("2024-04-14"))
    complaint.refresh_from_db()
    assert (complaint.outcome, complaint.answered_at) == ("lapsed", at("2024-04-12 00:00"))
    assert complaint.entry.corrections.get().gross == 10
    assert steps_of(complaint)[-2:] == ["answered", "escalated"]


def test_it_cannot_be_rejected_after_its_deadline_although_no_job_has_run():
    assert reason_for(answer, dispute(), upheld=False, now=at("2024-04-12 00:00")) == "answered"


def test_an_answer_in_time_stays_as_it_is():
    complaint = answer(dispute(), upheld=False)
    run_jobs(at("2024-04-11"), at("2024-04-13"))
    assert not complaint.entry.corrections.exists()


def test_one_logged_after_its_deadline_is_upheld_at_once_within_the_limit():
    late = {"channel": "letter", "received_date": date(2024, 3, 12), "now": at("2024-04-20")}
    assert reason_for(dispute, limit=Decimal(12), **late) == "over_limit"
    assert dispute(limit=Decimal(13), **late).refunded == Decimal("12.10")


def test_one_that_names_no_charge_is_refunded_up_to_its_claim():
    complaint = answer(complain(kind="billing", channel="letter", claimed=Decimal(20)))
    assert balance_of(complaint.line) == 70
    assert answer(complain(kind="billing", channel="letter")).refunded == 0
