import csv
import io
from decimal import Decimal

import pytest

from accounts.charging.holding import unresolved
from accounts.charging.importing import import_rows, start_import
from accounts.charging.models import HeldRecord, Import
from accounts.ledger.balances import balance_of
from portal.files import UnreadableFile
from rating.records import UsageRow
from tests.factories import NOW, make_line, make_record

pytestmark = pytest.mark.django_db

HEADER = "id,line,started_at,service,number,country,seconds"
CALL = "a,600000001,2024-03-12T10:00,voice,601234567,US,45"
MIXED = (
    HEADER,
    CALL,
    CALL,
    "a,600000001,2024-03-12T10:00,voice,601234567,US,46",
    "b,600000002,2024-03-12T10:00,voice,601234567,US,45",
    "c,600000001,2001-03-12T10:00,voice,601234567,US,45",
    "d,600000001,2024-03-12T10:00,voice,601234567,US,soon",
    ",600000001,2024-03-12T10:00,voice,601234567,US,45",
)


@pytest.fixture
def line():
    return make_line("600000001", balance="50")


def held():
    return list(unresolved().order_by("row").values_list("row", "cause"))


def run_import(rows, **options):
    run = start_import(source="test", now=NOW)
    import_rows(rows, run=run, clock=lambda: NOW, **options)
    return run


def test_a_clean_file_exits_0_and_charges_once_in_any_file_or_spelling(line, command, write):
    again = write(
        "service,seconds,country,number,started_at,line,id",
        "voice,45,US,+48601234567,2024-03-12T09:00Z,+48 600 000 001,a",
        name="again.csv",
    )
    status, output, _ = command("import_usage", write(HEADER, CALL), again)
    assert status == 0
    assert "charged: 1 (12.10 zł)" in output
    assert "duplicates: 1" in output
    assert balance_of(line) == Decimal("37.90")


def test_bad_rows_are_held_by_number_and_cause_while_the_rest_go_through(line, command, write):
    status, output, _ = command("import_usage", write(*MIXED))
    assert status == 1
    assert held() == [
        (4, "conflict"),
        (5, "unknown_line"),
        (6, "no_price"),
        (7, "malformed"),
        (8, "malformed"),
    ]
    assert HeldRecord.objects.get(row=7).fields["seconds"] == "soon"
    for count in (
        "duplicates: 1",
        "malformed: 2",
        "conflicts: 1",
        "unknown line: 1",
        "no price: 1",
    ):
        assert count in output
    assert "row 5: unknown line: line 600000002 has not been opened" in output
    assert balance_of(line) == Decimal("37.90")
    assert (Import.objects.get().rows, Import.objects.get().held) == (7, 5)


def test_importing_a_file_again_reports_its_held_rows_without_multiplying_them(
    line, command, write
):
    command("import_usage", write(*MIXED))
    status, output, _ = command("import_usage", write(*MIXED))
    assert status == 1
    assert "row 4: conflict" in output
    assert HeldRecord.objects.count() == 5


def test_a_held_record_is_resolved_when_it_goes_through_but_a_conflict_stays(line, command, write):
    command("import_usage", write(*MIXED))
    late = make_line("600000002")
    command("import_usage", write(*(row.replace("soon", "45") for row in MIXED)))
    assert held() == [(4, "conflict"), (6, "no_price"), (8, "malformed")]
    assert balance_of(late) == Decimal("-12.10")


def test_an_unreadable_file_exits_2_and_the_other_files_still_go_through(line, command, write):
    status, _, errors = command("import_usage", "missing.csv", write(HEADER, CALL))
    assert status == 2
    assert "missing.csv" in errors
    assert balance_of(line) == Decimal("37.90")


def test_the_rows_before_a_break_in_the_file_are_charged(line):
    def rows():
        for position in range(3):
            yield UsageRow(position, {}, make_record(line))
        raise UnreadableFile("cut short")

    with pytest.raises(UnreadableFile):
        run_import(rows(), batch_size=2)
    assert (Import.objects.get().charged, Import.objects.get().finished_at) == (3, None)


def test_a_row_with_nul_bytes_or_huge_values_is_held_without_breaking_its_batch(line):
    fields = {"id": "x" * 100_000, "number\0": "a\0b\ud800"}
    run = run_import([UsageRow(1, fields, None, "bad \0"), UsageRow(2, {}, make_record(line))])
    assert (run.charged, run.malformed) == (1, 1)
    assert HeldRecord.objects.get().fields["number\\x00"] == "a\\x00b\\ud800"


def test_held_records_are_exported_with_no_cell_that_a_spreadsheet_would_run(line, command, write):
    command("import_usage", write(*MIXED, "=1+1,600000001,never,voice,@SUM(A1),US,45"))
    _, output, _ = command("export_held", "--cause", "malformed")
    rows = list(csv.DictReader(io.StringIO(output)))
    assert [row["held_row"] for row in rows] == ["7", "8", "9"]
    assert (rows[2]["id"], rows[2]["number"]) == ("'=1+1", "'@SUM(A1)")


def test_exported_held_records_can_be_imported_once_their_line_exists(line, command, write):
    command("import_usage", write(*MIXED))
    _, output, _ = command("export_held", "--cause", "unknown_line")
    late = make_line("600000002")
    assert command("import_usage", write(output, name="held.csv"))[0] == 0
    assert balance_of(late) == Decimal("-12.10")
    assert not unresolved().filter(cause="unknown_line")
