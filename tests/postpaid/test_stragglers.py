"""Billing finds late entries and corrections without reading a line's past."""

from decimal import Decimal

import pytest

from accounts.invoices.models import Straggler
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers import bulk
from tests.factories import at, make_line
from tests.postpaid.helpers import giga, issue, post

pytestmark = pytest.mark.django_db


def entries_read():
    [(count,)] = bulk.select(
        "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables"
        " WHERE relname = 'ledger_entry'"
    )
    return count


def test_closing_a_month_does_not_read_the_months_before():
    line, march = giga(), at("2024-03-10")
    fee = {"line_id": line.id, "kind": Kind.SERVICE_FEE, "occurred_at": march, "gross": Decimal(-1)}
    post_entries([Posting(key=f"test:{n}", **fee) for n in range(500)], now=march)
    issue("2024-04-02")
    post(line, "-7", "2024-03-05")
    bulk.execute("SET LOCAL enable_seqscan = off")
    before = entries_read()
    assert [each.gross for each in issue("2024-05-02")] == [29 + 7]
    assert 0 < entries_read() - before < 50


def test_a_straggler_is_forgotten_once_it_is_billed():
    line, prepaid = giga(), make_line()
    old = post(line, "-5", "2024-03-10")
    issue("2024-04-02")
    late, new = post(line, "-7", "2024-03-05"), post(line, "-3", "2024-04-05")
    refund = post(line, "1", "2024-04-06", Kind.REFUND, corrects=new)
    post(prepaid, "1", "2024-03-06", Kind.REFUND, corrects=post(prepaid, "-1", "2024-03-05"))
    assert set(Straggler.objects.values_list("entry_id", flat=True)) == {late.pk, refund.pk}
    post(line, "5", "2024-04-30", Kind.REFUND, corrects=old)
    assert [each.gross for each in issue("2024-05-02")] == [29 + 7 + 3 - 1, -5]
    assert [each.gross for each in issue("2024-06-02")] == [29]
    assert not Straggler.objects.exists()


def test_a_correction_posted_just_before_the_first_closing_is_not_missed():
    line = giga()
    post(line, "2", "2024-04-01 01:00", Kind.REFUND, corrects=post(line, "-2", "2024-03-10"))
    assert [each.gross for each in issue("2024-04-02")] == [58 + 2, -2]
