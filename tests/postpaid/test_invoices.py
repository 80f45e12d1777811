from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection, transaction
from django.db.models import Sum
from hypothesis import example, given, settings
from hypothesis import strategies as st

from accounts.invoices import closing
from accounts.invoices.dues import bill_of, dues_of, with_unpaid
from accounts.invoices.models import Invoice
from accounts.invoices.paying import record_payment, record_transfer, take_back_transfer
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.ledger.models import TRANSFERS, Entry, Kind
from accounts.notices.models import Notice
from accounts.postpaid.members import remove_member
from accounts.subscribers.refusals import Refused
from rating.home import first_of_next_month, start_of
from rating.money import MOTE, shown
from tests.factories import at, charge, make_line
from tests.postpaid.helpers import VAT, giga, issue, member_of, pay, post

pytestmark = pytest.mark.django_db


def because(reason):
    return lambda refusal: refusal.reason == reason


def amounts(invoice):
    return [str(amount) for amount in (invoice.net, invoice.vat, invoice.gross)]


def states(line, day):
    invoices = with_unpaid(line.invoices.order_by("pk"))
    bills = [bill_of(each, date.fromisoformat(day)) for each in invoices]
    return [(bill.state, str(bill.unpaid)) for bill in bills]


def test_a_month_is_closed_once_and_only_when_it_is_over():
    line = giga()
    charge(line, "video")
    make_line(balance="10")
    assert issue("2024-04-01 01:00") == []
    [invoice] = issue("2024-04-01 03:00")
    assert (invoice.number, invoice.due_date) == ("FV/2024/000001", date(2024, 4, 15))
    assert amounts(invoice) == ["47.39", "10.90", "58.29"]
    assert issue("2024-04-01 04:00") == issue("2024-04-30 23:00") == []
    assert Notice.objects.filter(kind="invoice_issued").count() == 1


def test_a_late_job_issues_each_month_by_itself_and_a_new_year_starts_at_one():
    giga(opened="2024-10-01 12:00")
    issue("2024-11-02")
    late = [(each.number, str(each.month_date), each.gross) for each in issue("2025-01-20")]
    assert late == [("FV/2025/000001", "2024-11-01", 29), ("FV/2025/000002", "2024-12-01", 29)]


def test_a_month_without_charges_has_no_invoice_and_late_usage_goes_on_the_next():
    line = make_line(tariff="t")
    assert issue("2024-04-02") == []
    cost = charge(line, started_at="2024-03-31 23:59").charge.gross
    assert issue("2024-04-20") == []
    [invoice] = issue("2024-05-02")
    assert (invoice.gross, invoice.month_date) == (cost, date(2024, 4, 1))
    assert [each.item.month for each in invoice.positions] == ["2024-03"]


def test_a_family_gets_one_invoice_and_paying_it_leaves_every_number_at_nothing():
    holder = giga("family-5")
    members = [member_of(holder), member_of(holder)]
    for line in (holder, *members):
        post(line, "-1.00390625", "2024-03-10")
    [invoice] = issue("2024-04-02")
    assert (invoice.line, invoice.gross) == (holder, Decimal("168.01"))
    assert [each.item.number for each in invoice.positions][-2:] == [m.number for m in members]
    pay(holder, "168.01", "2024-04-03")
    assert [balance_of(line) for line in (holder, *members)] == [-96, 0, 0]
    assert not list(find_differences())


def test_a_member_who_has_left_gets_invoices_of_their_own():
    holder = giga("duet-5")
    member = member_of(holder)
    remove_member(holder=holder, line=member, now=at("2024-03-20"))
    post(member, "-3", "2024-03-25")
    post(member, "-7", "2024-04-25")
    issued = [(each.line, each.gross) for each in issue("2024-05-02")]
    assert issued == [(holder, 101), (holder, 49), (member, 7)]


def test_a_refund_of_something_invoiced_makes_a_correcting_invoice_once():
    holder = giga("duet-5")
    member = member_of(holder)
    fee = post(member, "-12.305", "2024-03-10")
    [original] = issue("2024-04-02")
    refund = post(member, "12.305", "2024-04-10", Kind.REFUND, corrects=fee)
    [correcting, april] = sorted(issue("2024-05-02"), key=lambda each: each.gross)
    assert (correcting.number, correcting.corrects) == ("KOR/2024/000001", original)
    assert (amounts(correcting), april.gross) == (["-10.01", "-2.30", "-12.31"], 49)
    assert (issue("2024-05-03"), balance_of(member)) == ([], 0)
    post(member, "-2", "2024-05-10", Kind.CORRECTION, corrects=refund)
    [again] = issue("2024-05-11")
    assert (again.corrects, again.gross) == (original, 2)
    assert [each.gross for each in issue("2024-06-02")] == [49]


def test_a_refund_within_the_month_needs_no_correcting_invoice():
    line = giga()
    post(line, "5", "2024-03-11", Kind.REFUND, corrects=post(line, "-5", "2024-03-10"))
    assert [each.gross for each in issue("2024-04-02") + issue("2024-05-02")] == [58, 29]


@pytest.mark.parametrize("table", ["invoice", "closing", "correction", "printout"])
def test_postgresql_refuses_to_change_what_was_issued(table):
    giga()
    issue("2024-04-02")
    column = {"invoice": "number", "printout": "content"}.get(table, "invoice_id")
    for sql in ("DELETE FROM invoices_{}", f"UPDATE invoices_{{}} SET {column} = {column}"):
        refused = pytest.raises(DatabaseError, match="never changes")
        with refused, transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(sql.format(table))


def test_an_account_that_fails_holds_up_nobody_and_leaves_no_gap(monkeypatch):
    lines = [giga() for _ in range(3)]

    def announce(invoices, now):
        if any(invoice.line == lines[1] for invoice in invoices):
            raise RuntimeError("broken")

    monkeypatch.setattr(closing, "announce", announce)
    with pytest.raises(ExceptionGroup, match="1 accounts failed"):
        issue("2024-04-02")
    monkeypatch.undo()
    assert [(each.line, each.number) for each in issue("2024-04-03")] == [
        (lines[1], "FV/2024/000003")
    ]


def test_payments_settle_the_oldest_debt_first():
    line = giga(balance="-10")
    issue("2024-04-02"), issue("2024-05-02")
    assert states(line, "2024-05-16") == [("overdue", "58.00"), ("due", "29.00")]
    pay(line, "70", "2024-05-03")
    assert states(line, "2024-05-17") == [("paid", "0.00"), ("overdue", "27.00")]
    assert dues_of(line) == (27, date(2024, 5, 16))
    pay(line, "30", "2024-05-18")
    assert (dues_of(line).to_pay, dues_of(line).paid_ahead) == (0, 3)


def test_a_payment_counts_once_and_a_bad_one_is_refused():
    line, payment = giga(), {"key": "p1", "source": "online", "now": at("2024-03-05")}
    first = record_payment(line=line, amount=Decimal(58), **payment)
    assert record_payment(line=line, amount=Decimal(58), **payment) == first
    assert (balance_of(line), Notice.objects.filter(kind="payment_received").count()) == (0, 1)
    for amount in ("0", "-5", "0.015", "NaN", "1e30"):
        with pytest.raises(Refused, check=because("bad_amount")):
            pay(line, amount, "2024-03-05")
    with pytest.raises(Refused, check=because("not_postpaid")):
        pay(make_line(), "5", "2024-03-05")


def test_a_transfer_is_recorded_once_unless_it_was_taken_back():
    wrong, right, now = giga(), giga(), at("2024-04-05")
    entry = record_transfer(line=wrong, amount=Decimal(58), reference="ab 123", now=now)
    with pytest.raises(Refused, check=because("recorded")):
        record_transfer(line=right, amount=Decimal(58), reference="AB123", now=now)
    for _ in range(2):
        take_back_transfer(entry=entry, reason="Wrong number", now=now)
    record_transfer(line=right, amount=Decimal(58), reference="AB123", now=now)
    assert [each.corrects for each in issue("2024-04-06")] == [None, None]
    assert [dues_of(line).to_pay for line in (wrong, right)] == [58, 0]


CHARGES = st.lists(
    st.tuples(
        st.integers(0, 1),
        st.sampled_from([0, 1, 2]),
        st.sampled_from([-3601, -3600, -1, 0, 1, 3599, 3600]) | st.integers(-(10**6), 10**6),
        st.integers(-(10**9), 10**8) | st.sampled_from([-500_000, 500_000, -1]),
        st.sampled_from([VAT, VAT, Decimal("0.08")]),
    ),
    max_size=12,
)
AT_THE_EDGES = [(0, edge, second, -100_500_000, VAT) for edge in (0, 1) for second in (-1, 0, 3599)]


@settings(max_examples=10)
@given(month=st.dates(date(2023, 3, 1), date(2027, 12, 1)), charges=CHARGES)
@example(month=date(2024, 3, 1), charges=AT_THE_EDGES)
@example(month=date(2024, 10, 1), charges=AT_THE_EDGES)
@example(month=date(2027, 10, 1), charges=AT_THE_EDGES)
def test_an_invoice_equals_its_ledger_entries_in_any_month(month, charges):
    """Charges fall around midnight at three turns of the month, and the clock changes between."""
    with transaction.atomic():
        first = month.replace(day=1)
        turns = [first, first_of_next_month(first), first_of_next_month(first_of_next_month(first))]
        opened = f"{first - timedelta(days=20)} 12:00"
        holder = giga("duet-10", opened=opened)
        lines = [holder, member_of(holder, opened)]
        for who, turn, seconds, motes, rate in charges:
            moment = start_of(turns[turn]) + timedelta(seconds=seconds)
            post(lines[who], motes * MOTE, moment, vat_rate=rate)
        end = first_of_next_month(turns[2])
        invoices = issue(f"{end} 12:00")
        assert len(invoices) == 4
        for invoice in invoices:
            check_against_the_ledger(invoice)
        if owed := dues_of(holder).to_pay:
            pay(holder, owed, f"{end} 13:00")
        assert [balance_of(line) for line in lines] == [-55, 0]
        transaction.set_rollback(True)


def check_against_the_ledger(invoice: Invoice):
    month = invoice.month_date
    entries = Entry.objects.exclude(kind__in=TRANSFERS).filter(
        occurred_at__year=month.year, occurred_at__month=month.month
    )
    by_rate = entries.values("vat_rate").annotate(Sum("gross"), Sum("net"))
    assert invoice.gross == -sum(each["gross__sum"] for each in by_rate)
    assert invoice.net == -sum(shown(each["net__sum"]) for each in by_rate)
    for column in ("net", "vat", "gross"):
        assert getattr(invoice, column) == sum(getattr(p, column) for p in invoice.positions)
    roundings = entries.filter(kind=Kind.ADJUSTMENT).values_list("gross", flat=True)
    assert all(abs(amount) <= Decimal("0.005") for amount in roundings)
