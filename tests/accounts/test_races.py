"""Real transactions side by side, each on its own connection."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.db.models import Sum

from accounts.charging import usage
from accounts.charging.models import Cause, Import, Usage
from accounts.charging.opening import Opened, open_lines
from accounts.charging.results import Duplicate
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.subscribers import bulk
from accounts.subscribers.locks import LineBusy, lock_line, lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from portal.embedded.locks import wait_until
from tests.factories import NOW, make_line, make_record
from tests.plugins.processes import GROSZ

pytestmark = pytest.mark.django_db(transaction=True)

US_CALL = Decimal("12.10")


def on_its_own_connection(work):
    try:
        return work()
    finally:
        connection.close()


def waiting_for_locks():
    return bulk.select("SELECT count(*) FROM pg_locks WHERE NOT granted")[0][0]


def race(first, second):
    """Start `second` while `first` has done its work but not committed. Gives `second`'s result."""
    with ThreadPoolExecutor() as pool:
        with transaction.atomic():
            first()
            rival = pool.submit(on_its_own_connection, second)
            wait_until(lambda: rival.done() or waiting_for_locks(), seconds=20)
        return rival.result()


def race_records(first, second):
    return race(
        lambda: usage.charge_records([first], now=NOW),
        lambda: usage.charge_records([second], now=NOW),
    )[0]


def race_for_the_free_megabytes():
    line = make_line(tariff="t")
    use = {"started_at": "2024-08-05 12:00", "country": "US", "bytes_down": 5120000}
    race_records(make_record(line, "data", **use), make_record(line, "data", **use))
    return balance_of(line)


def test_two_records_at_once_cannot_both_have_the_last_of_an_allowance():
    assert race_for_the_free_megabytes() == -49


def test_without_the_lock_they_would(monkeypatch):
    monkeypatch.setattr(
        usage, "lock_numbers", lambda *_, **__: {each.number: each for each in Line.objects.all()}
    )
    assert race_for_the_free_megabytes() == 0


def test_one_record_sent_twice_at_once_is_charged_once():
    record = make_record(make_line())
    assert race_records(record, record) == Duplicate()


def test_one_id_on_two_lines_at_once_is_a_conflict_for_the_later():
    loser = make_line()
    result = race_records(make_record(make_line(), id="x"), make_record(loser, id="x"))
    assert result.cause == Cause.CONFLICT
    assert balance_of(loser) == 0


def test_one_line_opened_twice_at_once_gets_one_opening_balance():
    def open_it():
        return open_lines(
            [Opening(number="600000001", tariff_id="go", balance=Decimal(5))], now=NOW
        )

    assert race(open_it, open_it) == [Opened.BEFORE]
    assert balance_of(Line.objects.get()) == 5


def test_waiting_for_a_locked_line_gives_up_with_a_reason():
    line = make_line()
    impatient = transaction.atomic(
        lambda: lock_lines([line.number], timeout=timedelta(milliseconds=20))
    )
    with ThreadPoolExecutor() as pool, transaction.atomic():
        lock_line(line)
        assert isinstance(pool.submit(on_its_own_connection, impatient).exception(), LineBusy)


def test_an_import_killed_half_way_is_finished_by_two_more_at_once(write, process_env):
    early, late = make_line(), make_line()
    rows = (
        f"{serial},{line.number},2024-03-12T10:00,voice,601234567,US,45"
        for serial, line in enumerate([early] * 50 + [late] * 500)
    )
    path = write("id,line,started_at,service,number,country,seconds", *rows)
    command = ["import_usage", str(path), "--batch-size=50"]
    with transaction.atomic():
        lock_line(late)
        with subprocess.Popen([*GROSZ, *command], env=process_env) as doomed:
            wait_until(waiting_for_locks, seconds=60)
            doomed.kill()
        assert Usage.objects.count() == 50
    with ThreadPoolExecutor() as pool:
        list(pool.map(on_its_own_connection, [lambda: call_command(*command)] * 2))
    assert Import.objects.aggregate(Sum("charged")) == {"charged__sum": 550}
    assert (balance_of(early), balance_of(late)) == (-50 * US_CALL, -500 * US_CALL)
    assert not list(find_differences())
