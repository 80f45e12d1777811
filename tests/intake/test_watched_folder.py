import os
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import connections

from accounts.charging.models import Import
from accounts.ledger.balances import balance_of
from portal.intake import batches, watching
from portal.intake.models import IncomingFile
from portal.intake.working import MOST_STALLS, TURN
from tests.intake.conftest import HEADER, call, text_of, work

FIVE_CALLS = text_of(HEADER, *(call(name) for name in "abcde"))


class Killed(BaseException):
    pass


def kill(*_, **__):
    raise Killed


@pytest.fixture
def folder(db, settings, tmp_path):
    settings.GROSZ_WATCHED_FOLDER, settings.GROSZ_WATCHED_SECONDS = str(tmp_path / "in"), 0
    (tmp_path / "in" / "lines").mkdir(parents=True)
    return tmp_path / "in"


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_files_are_imported_lines_first_and_filed_with_reports(folder, clerk):
    (folder / "a.csv").write_text(text_of(HEADER, call("a"), call("b", "600000009")))
    (folder / "b.csv").write_text("not a table")
    (folder / "lines" / "z.csv").write_text("line,tariff\n600000001,go\n")
    assert work() == 3
    assert names(folder / "done") == ["a.csv", "a.csv.report.txt", "z.csv", "z.csv.report.txt"]
    report = (folder / "done" / "a.csv.report.txt").read_text()
    assert "charged: 1 (0.59 zł)" in report
    assert "row 3: line 600000009 has not been opened" in report
    assert "Cannot read b.csv" in (folder / "failed" / "b.csv.report.txt").read_text()
    assert names(folder) == [".importing", "done", "failed", "lines"]
    assert "Cannot read b.csv" in clerk.see(IncomingFile.objects.get(name="b.csv"))


def test_a_name_that_comes_again_overwrites_nothing(folder, line):
    for name in "ab":
        (folder / "day.csv").write_text(text_of(HEADER, call(name)))
        work()
    assert call("a") in (folder / "done" / "day.csv").read_text()
    assert call("b") in (folder / "done" / "day-2.csv").read_text()
    assert len(names(folder / "done")) == 4


def test_a_file_is_left_while_it_is_new_or_named_as_unfinished(folder, line, settings):
    for name in ("a.csv.part", ".b.csv", "c.TMP", "fresh.csv"):
        (folder / name).write_text(FIVE_CALLS)
    os.utime(folder / "fresh.csv", (0, 0))
    settings.GROSZ_WATCHED_SECONDS = 3600
    assert work() == 0
    settings.GROSZ_WATCHED_SECONDS = 0
    assert work() == 1


@pytest.mark.skipif(sys.platform != "linux", reason="leases are Linux's")
def test_a_file_is_left_while_its_writer_has_it_open(folder, line):
    with (folder / "slow.csv").open("w") as writer:
        writer.write(FIVE_CALLS[:-2])
        writer.flush()
        assert work() == 0
        writer.write(FIVE_CALLS[-2:])
    assert work() == 1
    assert balance_of(line) == Decimal("97.05")


def test_a_file_that_grows_after_it_was_taken_fails_uncharged(folder, line):
    (folder / "a.csv").write_text(FIVE_CALLS[:-2])
    watching.take_next(now=line.opened_at).path.write_text(FIVE_CALLS)
    work()
    assert "changed while" in (folder / "failed" / "a.csv.report.txt").read_text()
    assert balance_of(line) == 100


@pytest.mark.parametrize(
    ("owner", "name", "calls"),
    [(watching, "_record", 0), (batches, "_save_progress", 1), (Path, "rename", 2)],
    ids=["once taken", "in the second batch", "between the report and the file"],
)
def test_a_killed_import_is_resumed_and_counts_every_row_once(
    folder, line, monkeypatch, owner, name, calls
):
    (folder / "a.csv").write_text(FIVE_CALLS)
    steps = iter([*[getattr(owner, name)] * calls, kill])
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, lambda *arguments: next(steps)(*arguments))
        with pytest.raises(Killed):
            work()
    work()
    run = Import.objects.get()
    assert (run.charged, run.duplicate, balance_of(line)) == (5, 0, Decimal("97.05"))
    assert names(folder / "done") == ["a.csv", "a.csv.report.txt"]


def test_a_file_that_keeps_killing_its_worker_is_given_up(folder, line, monkeypatch):
    (folder / "a.csv").write_text(FIVE_CALLS)
    monkeypatch.setattr(batches, "import_batch", kill)
    for _ in range(MOST_STALLS):
        with pytest.raises(Killed):
            work()
    work()
    assert "without getting any further" in (folder / "failed" / "a.csv.report.txt").read_text()


def test_nothing_is_taken_while_another_machine_is_at_work(folder, line):
    (folder / "a.csv").write_text(FIVE_CALLS)
    other = connections.create_connection("default")
    try:
        other.cursor().execute(f"SELECT pg_advisory_lock({TURN})")
        assert work() == 0
        other.cursor().execute(f"SELECT pg_advisory_unlock({TURN})")
    finally:
        other.close()
    assert work() == 1


def test_a_name_that_is_long_and_not_utf8_is_filed_too(folder, line):
    (folder / os.fsdecode(b"\xb3" * 251 + b".csv")).write_text(FIVE_CALLS)
    work()
    assert (len(names(folder / "done")), balance_of(line)) == (2, Decimal("97.05"))
