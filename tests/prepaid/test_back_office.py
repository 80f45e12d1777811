import csv

import pytest

from accounts.ledger.balances import balance_of
from accounts.prepaid.models import RefundRequest, Voucher, VoucherBatch
from accounts.prepaid.vouchers import redeem_voucher
from portal.backoffice.frame import list_url
from tests.factories import at
from tests.prepaid.helpers import ACCOUNT, OPENED, new_line

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("clock")]


def test_a_supervisor_downloads_a_batch_once_and_can_trace_and_withdraw_it(supervisor, clerk):
    form = {"amount": "25 zł", "size": "3", "once": "t" * 20}
    assert clerk.act("voucher_batch.issue", **form).status_code == 403
    rows = list(csv.DictReader(supervisor.act("voucher_batch.issue", **form).text.splitlines()))
    again = supervisor.act("voucher_batch.issue", **form)
    assert (len(rows), Voucher.objects.count()) == (3, 3)
    line, batch = new_line(), VoucherBatch.objects.get()
    redeem_voucher(line=line, code=rows[1]["code"], now=at(OPENED))
    assert rows[0]["code"] not in again.text + supervisor.see(batch)
    found = clerk.get(list_url(Voucher), {"q": rows[1]["serial"]}).text
    assert str(line) in found.replace("\N{NO-BREAK SPACE}", " ")
    assert rows[0]["serial"] not in found
    assert "has been withdrawn" in supervisor.act("voucher_batch.withdraw", batch, reason="x").text


def test_a_clerk_records_a_top_up(clerk):
    line = new_line()
    assert "In the passive period" in clerk.see(line)
    assert "from 5 to 500" in clerk.act("line.top_up", line, amount="4", proof="7").text
    assert "a supervisor records" in clerk.act("line.top_up", line, amount="500", proof="7").text
    assert "10 February 2024" in clerk.act("line.top_up", line, amount="25", proof="7").text
    assert balance_of(line) == 25


def test_a_clerk_takes_a_refund_request_down_and_a_supervisor_settles_it(clerk, supervisor):
    line = new_line("2023-11-01 12:00", balance=12)
    clerk.act("line.take_refund_request", line, holder="Jan", account=ACCOUNT)
    clerk.act("refund_request.refuse", RefundRequest.objects.get(), reason="Wrong holder")
    clerk.act("line.take_refund_request", line, holder="Jan Nowak", account=ACCOUNT)
    request = RefundRequest.objects.get(state="open")
    assert clerk.act("refund_request.settle", request, amount="12").status_code == 403
    assert "is now" in supervisor.act("refund_request.settle", request, amount="13").text
    assert "Paid out" in supervisor.act("refund_request.settle", request, amount="12,00").text
    assert balance_of(line) == 0
    assert "Turned down" in clerk.see(line)
