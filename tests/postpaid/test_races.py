from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection, transaction

from accounts.invoices import issuing
from accounts.invoices.closing import close_month
from accounts.invoices.models import Invoice
from accounts.ledger.models import Kind
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from portal.tasks.invoices import JOBS
from portal.tasks.schedule import simulate_jobs
from tests.factories import at
from tests.postpaid.helpers import giga, issue, member_of, post

pytestmark = pytest.mark.django_db(transaction=True)


def side_by_side(*works):
    barrier = Barrier(len(works))

    def run(work):
        try:
            bulk.execute("SET lock_timeout = '5s'")
            barrier.wait()
            return work()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(works)) as pool:
        return list(pool.map(run, works))


def numbers():
    return list(Invoice.objects.order_by("number").values_list("number", flat=True))


def test_three_machines_close_each_month_once_and_leave_no_gap(monkeypatch):
    monkeypatch.setattr(issuing, "_ACCOUNTS_AT_ONCE", 2)
    holders = [giga("duet-5") for _ in range(6)]
    charges = [post(member_of(holder), "-1", "2024-03-05") for holder in holders]
    issue("2024-04-02")
    for entry in charges:
        post(entry.line, "1", "2024-04-05", Kind.REFUND, corrects=entry)
    counts = side_by_side(*[lambda: JOBS[0].run(at("2024-06-02"))] * 3)
    assert sum(counts) == 18
    assert numbers() == [
        *(f"FV/2024/{serial:06}" for serial in range(1, 19)),
        *(f"KOR/2024/{serial:06}" for serial in range(1, 7)),
    ]


def test_different_accounts_race_for_numbers_and_one_that_is_undone_leaves_no_gap():
    def closer(line, undo):
        @transaction.atomic
        def close():
            close_month(
                numbers=[line.number], month=at("2024-03-01 12:00").date(), now=at("2024-04-02")
            )
            transaction.set_rollback(undo)

        return close

    side_by_side(*(closer(giga(), undo) for undo in (True, False, True, False)))
    assert numbers() == ["FV/2024/000001", "FV/2024/000002"]


def test_a_replay_takes_no_number_and_keeps_no_live_invoice_waiting():
    giga()
    with transaction.atomic():
        replayed = Line.objects.filter(pk=giga().pk)
        simulate_jobs(after=at("2024-03-31"), until=at("2024-04-02"), lines=replayed, trial=True)
        assert Invoice.objects.get().number.startswith("TEST")
        assert side_by_side(lambda: JOBS[0].run(at("2024-04-02"))) == [1]
        transaction.set_rollback(True)
    assert numbers() == ["FV/2024/000001"]
