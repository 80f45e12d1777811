from datetime import timedelta
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from accounts.charging.models import HeldRecord, Import
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Counter, Entry
from accounts.notices.models import Notice
from accounts.subscribers.models import Line
from portal.backoffice.frame import action_url
from portal.intake.uploading import delete_spent_uploads
from tests.intake.conftest import HEADER, call, upload, work

PREMIUM = [f"p{n},600000001,2024-03-12 11:0{n},sms,7900" for n in range(5)]
SESSION = [f"d{n},600000001,2024-03-12 12:0{n},data,,,1000,s" for n in range(3)]
BAD = [call("a"), call("a", seconds=5), call("b", "600000009"), call("c", seconds="<b>")]


def stored():
    return [model.objects.count() for model in (Entry, Counter, Notice, HeldRecord, Import, Line)]


def test_a_dry_run_keeps_nothing_and_says_exactly_what_the_import_then_does(clerk, line):
    before = stored()
    file = upload(clerk, HEADER, call("a"), *PREMIUM, *SESSION, *BAD)
    assert 'http-equiv="refresh"' in clerk.see(file)
    assert work() == 1
    page = clerk.see(file)
    assert "Would be charged" in page
    assert "line 600000009 has not been opened" in page
    assert "&lt;b&gt;" in page
    assert 'http-equiv="refresh"' not in page
    assert (stored(), balance_of(line)) == (before, 100)

    clerk.act("file.import", file)
    assert "Rows done: 0 of 13" in clerk.see(file)
    work()
    file.refresh_from_db()
    assert file.tally == file.expected
    assert (file.stage, file.tally.taken, file.tally.repeats, file.run.held) == ("done", 9, 1, 3)
    assert balance_of(line) == 100 - file.expected.gross
    assert not file.folder.exists()


def test_a_double_click_starts_one_import(clerk, supervisor, line):
    file = upload(clerk, HEADER, call("a"))
    work()
    clerk.act("file.import", file, once="t" * 22)
    assert "done already" in clerk.act("file.import", file, once="t" * 22).text
    assert "can no longer be done" in supervisor.act("file.import", file).text
    assert (work(), work(), Import.objects.count()) == (1, 0, 1)


def test_an_ambiguous_file_is_checked_again_with_an_option(clerk, line):
    file = upload(clerk, HEADER, call("a", day="03/04/2024"))
    work()
    assert "--date-order" in clerk.see(file)
    assert "Enter a time zone" in clerk.act("file.check_again", file, timezone="Mars").text
    clerk.act("file.check_again", file, date_order="mdy")
    work()
    file.refresh_from_db()
    assert (file.expected.taken, file.expected.gross) == (1, Decimal("0.59"))


def test_another_layout_fails_until_it_has_a_mapping(clerk, line):
    file = upload(clerk, HEADER.replace("started_at", "Kiedy"), call("a"))
    work()
    assert "Cannot read monday.csv" in clerk.see(file)
    mapping = SimpleUploadedFile("../layout.yaml", b"columns: {started_at: Kiedy}")
    clerk.act("file.check_again", file, mapping=mapping)
    work()
    file.refresh_from_db()
    assert (file.stage, file.expected.taken) == ("checked", 1)


def test_lines_are_opened_only_after_their_dry_run_which_warns_of_no_validity(clerk):
    rows = ["600000001,go,5,", "600000002,go,5,2030-01-01", "600000001,go,5,", "600000003,og,,"]
    file = upload(clerk, "line,tariff,balance,valid_until", *rows, contents="lines")
    work()
    assert "600000001 has a balance but no valid_until" in clerk.see(file)
    assert not Line.objects.exists()
    clerk.act("file.import", file)
    work()
    file.refresh_from_db()
    assert file.tally == file.expected
    assert (Line.objects.count(), file.tally.repeats, file.tally.left_out) == (2, 1, 1)


def test_a_file_past_the_limit_is_refused_by_its_stated_length_or_its_size(clerk, settings):
    settings.GROSZ_UPLOAD_MB = 1
    assert "of up to 1 MB" in clerk.get(action_url("file.upload")).text
    reply = clerk.post(action_url("file.upload"), {}, CONTENT_LENGTH=str(10**10))
    assert (reply.status_code, "at most 1 MB" in reply.text) == (413, True)
    assert upload(clerk, "x" * 2**20) is None


def test_an_upload_that_is_discarded_or_forgotten_is_deleted(clerk, line):
    discarded, forgotten = upload(clerk, HEADER, call("a")), upload(clerk, HEADER, call("b"))
    work()
    clerk.act("file.discard", discarded)
    work()
    assert (discarded.folder.exists(), forgotten.folder.exists()) == (False, True)
    delete_spent_uploads(now=timezone.now() + timedelta(days=8))
    assert not forgotten.folder.exists()
    assert "can no longer be done" in clerk.act("file.import", forgotten).text
    assert balance_of(line) == 100
