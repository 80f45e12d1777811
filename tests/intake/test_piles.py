"""Files large enough to be split by line give what one process would, row by row."""

import csv
import io
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction

from accounts.charging import importing
from accounts.charging.models import HeldRecord, Import, Usage
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.subscribers.locks import lock_line
from portal.embedded.locks import wait_until
from portal.files import piles, spool
from portal.files.pricing import Pricing
from portal.intake import direct
from portal.intake.models import IncomingFile, WaitingBatch
from portal.tasks.files import take_files
from tests.factories import make_line
from tests.intake.conftest import HEADER, call, text_of, work

NUMBERS = [f"60000{thousand}000" for thousand in range(1, 7)]
MINUTE = 59


@pytest.fixture(autouse=True)
def small_piles(monkeypatch):
    monkeypatch.setattr(piles, "BYTES_IN_A_PILE", 100)
    monkeypatch.setattr(piles, "_NEIGHBOURS", 1000)


@pytest.fixture
def lines(transactional_db):
    return [make_line(number, balance=100) for number in NUMBERS]


@pytest.fixture
def path(tmp_path):
    """Every line's own call, then `same` on all lines from the last back, then strays."""
    rows = [
        *(call(f"own-{number}", number) for number in NUMBERS),
        call("same", "+48 600 009 000"),
        *(call("same", number) for number in reversed(NUMBERS)),
        call("own-600001000", "+48 600 001 000"),
        call("mended", "nobody"),
        call("mended", NUMBERS[2]),
    ]
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "day.csv").write_text(text_of(HEADER, *rows))
    return tmp_path / "in" / "day.csv"


@pytest.fixture
def watched(path, settings):
    settings.GROSZ_WATCHED_FOLDER, settings.GROSZ_WATCHED_SECONDS = str(path.parent), 0


def assert_imported(lines):
    run = Import.objects.get()
    counts = run.charged, run.duplicate, run.conflict, run.unknown_line, run.malformed
    assert counts == (8, 1, 5, 1, 1)
    assert run.finished_at
    assert [(100 - balance_of(line)) * 100 / MINUTE for line in lines] == [1, 1, 2, 1, 1, 2]
    waiting = HeldRecord.objects.filter(resolved_at=None)
    assert sorted(waiting.values_list("row", flat=True)) == [10, 11, 12, 13, 14]
    assert not list(find_differences())


@pytest.mark.parametrize("processes", [1, 3])
def test_the_first_good_row_with_an_id_is_charged_whichever_process_is_faster(
    lines, path, processes, capsys
):
    with pytest.raises(SystemExit):
        call_command("import_usage", path, f"--processes={processes}")
    assert "charged: 8 (4.72 zł)" in capsys.readouterr().out
    assert_imported(lines)


def test_a_busy_line_in_another_process_stops_the_import_with_advice(lines, path, monkeypatch):
    def impatient(rows, **arguments):
        return importing.import_batch(rows, **arguments, timeout=timedelta(seconds=0.05))

    def run():
        with pytest.raises(CommandError, match="kept a line locked"):
            call_command("import_usage", path, "--processes=2")
        connection.close()

    monkeypatch.setattr(direct, "import_batch", impatient)
    with ThreadPoolExecutor() as pool, transaction.atomic():
        lock_line(lines[0])
        pool.submit(run).result()
    assert balance_of(lines[0]) == 100


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_temporary_folder_stops_the_import_with_advice(lines, path, monkeypatch):
    monkeypatch.setattr(spool, "_BYTES_IN_A_CHUNK", 1)
    monkeypatch.setattr(direct, "TemporaryFile", partial(open, "/dev/full", "r+b"))
    with pytest.raises(CommandError, match=r"No space left.*TMPDIR") as stop:
        call_command("import_usage", path)
    assert stop.value.returncode == 2
    assert not Usage.objects.exists()


def test_a_watched_file_comes_to_the_same(lines, watched):
    work()
    assert_imported(lines)
    assert not WaitingBatch.objects.exists()


def test_a_worker_goes_on_with_other_lines_while_the_first_waits(lines, path, watched, worker):
    count = path.stat().st_size // piles.BYTES_IN_A_PILE + 1
    in_first_pile = min(lines, key=lambda line: int(line.number) // 1000 % count)

    def lead():
        take_files()
        connection.close()

    with ThreadPoolExecutor() as pool:
        with transaction.atomic():
            lock_line(in_first_pile)
            leading = pool.submit(lead)
            assert wait_until(lambda: Usage.objects.count() >= 5, seconds=60)
        leading.result()
    assert_imported(lines)
    assert IncomingFile.objects.get().tally.rows == 16


@pytest.mark.parametrize("processes", [1, 3])
def test_rate_keeps_the_order_and_finds_repeats_across_piles(path, processes):
    report = io.StringIO()
    with pytest.raises(SystemExit):
        call_command("rate", path, "--tariff=go", f"--processes={processes}", stdout=report)
    rows = list(csv.DictReader(io.StringIO(report.getvalue())))
    assert [row["id"] for row in rows] == [row[0] for row in csv.reader(path.open())][1:]
    assert [row["status"] == "rated" for row in rows] == [*[True] * 7, *[False] * 8, True]
    assert "in conflict with row 8" in rows[7]["explanation"]
    assert "a duplicate of row 2" in rows[13]["explanation"]


def test_rate_prints_no_report_if_one_of_its_processes_is_killed(path, monkeypatch):
    parent, report = os.getpid(), io.StringIO()

    def die(*_):
        assert os.getpid() != parent
        signal.raise_signal(signal.SIGKILL)

    monkeypatch.setattr(Pricing, "price", die)
    with pytest.raises(CommandError, match="was killed") as stop:
        call_command("rate", path, "--tariff=go", "--processes=2", stdout=report)
    assert (stop.value.returncode, report.getvalue()) == (2, "")


def test_half_a_surrogate_pair_spoils_only_its_own_row(tmp_path):
    row = '{"id": "%s", "started_at": "2024-03-12 10:00", "service": "sms", "number": "601234567"}'
    (path := tmp_path / "usage.jsonl").write_text(text_of(row % r"\ud800", row % "b"))
    report = io.StringIO()
    with pytest.raises(SystemExit):
        call_command("rate", path, "--tariff=go", stdout=report)
    statuses = [each["status"] for each in csv.DictReader(io.StringIO(report.getvalue()))]
    assert statuses == ["rejected", "rated"]
