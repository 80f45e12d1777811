from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from threading import Event

import pytest
from django.db import DatabaseError, connection
from django.utils import timezone

from accounts.invoices.issuing import issue_invoices
from accounts.invoices.models import Invoice
from accounts.jobs.models import JobStatus
from accounts.jobs.sharing import start_run, waiting_shares, work_on_share
from accounts.jobs.timetable import Every
from accounts.ledger.models import Entry, Kind
from accounts.postpaid.members import add_member
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from portal.embedded.locks import wait_until
from portal.tasks import schedule
from portal.tasks.jobs import LineJob
from tests.factories import NOW, at, make_line
from tests.postpaid.helpers import giga, issue, member_of, post

pytestmark = pytest.mark.django_db(transaction=True)

MINUTE = timedelta(minutes=1)


@pytest.fixture
def lines(settings):
    settings.GROSZ_LINES_PER_SHARE = 1
    return [make_line() for _ in range(3)]


def take(work=len, now=NOW):
    return work_on_share(name="job", work=work, clock=lambda: now)


def status():
    return JobStatus.objects.values_list("succeeded_at", "duration", "handled", "error").get()


@contextmanager
def busy_worker():
    """Another connection, which is in the middle of a share until the block ends."""
    began, may_end = Event(), Event()

    def work(lines):
        began.set()
        may_end.wait(20)
        return len(lines)

    def run():
        try:
            return take(work)
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        worker = pool.submit(run)
        assert began.wait(20)
        try:
            yield
        finally:
            may_end.set()
        assert worker.result() == 1


@pytest.mark.parametrize("size", [1, 2, 3, 1000])
def test_every_line_is_in_one_share_whatever_the_size_was_before(lines, settings, size):
    start_run(name="job", now=NOW)
    lines += [make_line(), make_line()]
    settings.GROSZ_LINES_PER_SHARE = size
    start_run(name="job", now=NOW)
    seen = []
    while take(lambda some: seen.extend(some) or len(some)) is not None:
        pass
    assert sorted(seen, key=lambda line: line.pk) == lines
    assert status() == (NOW, timedelta(), 5, "")


def test_a_run_has_succeeded_only_when_its_last_share_has(lines):
    start_run(name="job", now=NOW)
    with busy_worker():
        assert [take(), take(), take()] == [1, 1, None]
        assert status() == (None, None, None, "")
    assert status() == (NOW, timedelta(), 3, "")


def test_a_slow_share_keeps_no_other_from_the_next_run_and_is_not_counted_as_done(lines):
    start_run(name="job", now=NOW)
    with busy_worker():
        start_run(name="job", now=NOW + MINUTE)
        assert [take(), take(), take()] == [1, 1, None]
    assert status() == (NOW, None, None, "")
    assert take(now=NOW + 3 * MINUTE) == 1
    assert status() == (NOW + MINUTE, 2 * MINUTE, 3, "")


def test_a_share_that_fails_holds_up_no_other_and_keeps_the_last_success(lines, monkeypatch):
    broken, seen = [], []

    def work(*, now, lines):
        seen.append(lines.get())
        return 1 // (seen[-1] not in broken)

    monkeypatch.setattr(schedule, "JOBS", [LineJob("job", work, Every(MINUTE))])
    assert schedule.run_job("job") == 3
    succeeded_at = status()[0]
    broken.append(lines[0])
    with pytest.raises(ExceptionGroup, match="1 shares of job failed"):
        schedule.run_job("job")
    assert seen == lines * 2
    assert status()[::2] == (succeeded_at, None)
    assert status()[3].startswith("ZeroDivisionError")
    broken.clear()
    schedule.run_job("job")
    assert status()[0] > succeeded_at
    assert status()[2:] == (3, "")


def test_a_share_that_lost_the_database_is_done_again_after_the_others(lines):
    def cut_off(_):
        with suppress(DatabaseError):
            bulk.execute("SELECT pg_terminate_backend(pg_backend_pid())")
        connection.close()
        return 0

    start_run(name="job", now=NOW)
    take(cut_off)
    order = [take(lambda some: some.get().pk) for _ in range(4)]
    assert order == [lines[1].pk, lines[2].pk, lines[0].pk, None]


def test_workers_finish_a_run_whose_messages_were_lost(settings, start_worker):
    settings.GROSZ_LINES_PER_SHARE = 2
    yesterday = timezone.now() - timedelta(days=2)
    for _ in range(9):
        make_line(
            balance="20", opened_at=yesterday - timedelta(days=9), valid_until=yesterday.date()
        )
    start_worker(), start_worker()
    start_run(name="agenda", now=timezone.now())
    schedule.run_job.delay("unfinished_jobs")
    assert wait_until(lambda: not waiting_shares().exists(), seconds=60)
    fees = Entry.objects.filter(kind=Kind.EXTENSION_FEE)
    assert sorted(fees.values_list("line", flat=True)) == sorted(
        Line.objects.values_list("pk", flat=True)
    )
    assert JobStatus.objects.get(name="agenda").succeeded_at


def issue_for(line, when):
    return issue_invoices(now=at(when), lines=Line.objects.filter(pk=line.pk))


def test_a_late_run_bills_a_members_earlier_month_to_the_member_whichever_share_is_first():
    holder, member = giga("duet-10"), giga("", None)
    post(member, "-7", "2024-03-10")
    add_member(holder=holder, line=member, now=at("2024-04-10"))
    issue_for(holder, "2024-05-02"), issue_for(member, "2024-05-02")
    assert [(each.month_date, each.gross) for each in member.invoices.all()] == [
        (date(2024, 3, 1), 7)
    ]


def test_members_in_different_shares_get_one_correcting_invoice():
    holder = giga("family-5")
    charges = [post(member_of(holder), "-1", "2024-03-05") for _ in range(2)]
    issue("2024-04-02")
    for entry in charges:
        post(entry.line, "1", "2024-04-05", Kind.REFUND, corrects=entry)
    assert [issue_for(entry.line, "2024-04-06") for entry in charges] == [1, 0]
    assert Invoice.objects.exclude(corrects=None).get().gross == -2
