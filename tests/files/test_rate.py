import csv
import io
import json
import os
import random
import subprocess
from types import SimpleNamespace

import pytest
from django.core.management import CommandError, call_command

from portal.files import read_usage
from rating.catalogue import load_catalogue
from rating.charges import Charge
from rating.engine import rate as rate_record
from rating.money import plain
from rating.state import LineState
from rating.wording import explain, why_unrated
from tests.files.samples import CLEAN
from tests.files.test_forms import FORMS
from tests.files.test_switches import ASTERISK
from tests.plugins.processes import GROSZ

CALLS = "id,started_at,service,number,seconds,tariff\n"
DATA = "id,line,started_at,service,country,bytes_down,session\n"
MB = 1 << 20


def call(record_id, *, number="601234567", seconds=60, tariff=""):
    return f"{record_id},2024-03-12 10:00,voice,{number},{seconds},{tariff}\n"


@pytest.fixture
def rate(tmp_path):
    def run(content, *arguments):
        path = tmp_path / "usage.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        out, err, status = io.StringIO(), io.StringIO(), 0
        try:
            call_command("rate", path, *arguments, stdout=out, stderr=err)
        except CommandError as error:
            status = error.returncode
            err.write(str(error))
        except SystemExit as exit:
            status = exit.code
        rows = list(csv.DictReader(io.StringIO(out.getvalue())))
        return SimpleNamespace(
            status=status,
            out=out.getvalue(),
            err=err.getvalue(),
            rows=rows,
            charges=[row["charge"] or row["status"] for row in rows],
        )

    return run


def test_each_record_gets_a_row_in_the_files_order(rate):
    result = rate(
        CALLS + call("b") + call("a", number="*5512") + call("c", seconds="x"), "--tariff=go"
    )
    assert result.out.startswith("id,status,charge,explanation\n")
    assert [(row["id"], row["status"], row["charge"]) for row in result.rows] == [
        ("b", "rated", "0.59"),
        ("a", "unrated", ""),
        ("c", "rejected", ""),
    ]
    assert "Table 1" in result.rows[0]["explanation"]
    assert result.rows[2]["explanation"].startswith("Row 4: seconds 'x' is not a number")
    assert result.err == "3 records: 1 rated, 1 unrated, 1 rejected. Total 0.59 PLN.\n"
    assert result.status == 1


@pytest.mark.parametrize("form", ["json lines", "gzipped xlsx", "a polish spreadsheet"])
def test_another_form_of_a_file_gives_the_same_report(rate, form):
    clean = rate(CLEAN, "--tariff=go")
    assert (clean.status, clean.charges[2]) == (0, "12.50")
    assert rate(FORMS[form], "--tariff=go").out == clean.out


def test_an_unanswered_call_from_a_switch_costs_nothing(rate):
    unanswered, answered = rate(ASTERISK, "--tariff=go").charges
    assert unanswered == "0.00"
    assert answered not in ("0.00", "unrated", "rejected")


def test_a_tariff_column_overrides_the_option(rate):
    rows = call("a", tariff=" GO ") + call("b") + call("c", tariff="gold")
    giga = rate(CALLS + call("b", tariff="giga")).charges[0]
    result = rate(CALLS + rows, "--tariff=giga")
    assert result.charges == ["0.59", giga, "rejected"] != ["0.59", "0.59", "rejected"]
    assert "tariff 'gold' is not known" in result.rows[2]["explanation"]
    assert "give --tariff" in rate(CALLS + rows).rows[1]["explanation"]


@pytest.mark.parametrize(
    ("content", "arguments", "message"),
    [
        (CLEAN, [], "names no tariff. Give --tariff: giga, go"),
        (FORMS["json lines"], [], "names no tariff. Give --tariff: giga, go"),
        (CLEAN, ["--tariff=gold"], "There is no tariff 'gold'. Give one of giga, go"),
        ("a,b\n1,2\n", ["--tariff=go"], "no header names started_at and service"),
    ],
    ids=["no tariff", "no tariff in json", "unknown tariff", "no header"],
)
def test_a_file_that_cannot_be_priced_gives_no_rows_and_status_2(rate, content, arguments, message):
    result = rate(content, *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_a_gzip_that_ends_early_gives_the_rows_before_the_break_and_status_2(rate):
    result = rate(FORMS["gzipped csv"][:-12], "--tariff=go")
    assert (result.status, [row["id"] for row in result.rows]) == (2, ["a1", "a2"])
    assert "ends too early" in result.err


def test_an_operators_tariff_is_used_and_a_mistake_in_it_is_named(rate, settings, tmp_path):
    (folder := tmp_path / "tariffs").mkdir()
    tariff = "tariff: own\nname: Own\nkind: prepaid\nfrom: 2023-05-15\nlayers: [{price_list: go}]\n"
    (folder / "own.yaml").write_text(tariff)
    settings.GROSZ_TARIFFS = [folder]
    assert rate(CALLS + call("a"), "--tariff=own").charges == ["0.59"]
    (folder / "own.yaml").write_text(tariff.replace("prepaid", "free"))
    settings.GROSZ_TARIFFS = [folder.rename(tmp_path / "broken")]
    result = rate(CALLS + call("a"), "--tariff=own")
    assert result.status == 2
    assert "own.yaml:3" in result.err


def test_a_lines_records_share_its_monthly_band_in_time_order(rate):
    def data(line, day):
        return f",{line},2024-07-{day:02} 10:00,data,CH,{4 * MB},\n"

    rows = data(601234567, 2) + data(601234568, 3) + data("+48601234567", 1) + data("", 4) * 2
    assert rate(DATA + rows, "--tariff=t").charges == ["49.00", "0.00", "0.00", "0.00", "0.00"]


def test_parts_of_a_session_are_billed_as_one_only_on_one_line(rate):
    def part(line, minute):
        return f",{line},2024-03-12 10:{minute:02},data,PL,1024,s1\n"

    rows = part(601234567, 2) + part(601234567, 1) + part(601234568, 3) + part("", 4) * 2
    assert rate(DATA + rows, "--tariff=go").charges == ["0.00", "0.03", "0.03", "0.03", "0.03"]


def test_a_repeated_id_is_a_duplicate_or_a_conflict(rate):
    rows = call("a") + call("a", number="+48 601 234 567") + call("a", seconds=61) + call("") * 2
    result = rate(CALLS + rows, "--tariff=go")
    assert result.charges == ["0.59", "rejected", "rejected", "0.59", "0.59"]
    assert "duplicate of row 2" in result.rows[1]["explanation"]
    assert "conflict with row 2" in result.rows[2]["explanation"]


def test_an_id_that_a_spreadsheet_would_run_stays_text(rate):
    rows = call("=1+1") + call("@x", seconds="") + call('"a,""b"""') + call("007") + call("-5")
    ids = [row["id"] for row in rate(CALLS + rows, "--tariff=go").rows]
    assert ids == ["'=1+1", "'@x", 'a,"b"', "007", "-5"]


def mixed_usage(chance):
    choices = {
        "line": ["601234567", "601234568"],
        "tariff": ["go", "t", "giga"],
        "service": ["voice", "voice", "sms", "mms", "data", "purchase"],
        "direction": ["out", "out", "in"],
        "number": ["601234567", "791234567", "7255", "701234567", "+4930123456", "+33142685300"],
        "country": ["PL", "PL", "DE", "FR", "CH"],
        "seconds": [1, 61],
        "bytes_down": [1, 3 * MB],
        "count": [1, 2],
        "session": ["", "s"],
        "amount": ["1.00", "2.00"],
    }
    for _ in range(1500):
        fields = {name: chance.choice(values) for name, values in choices.items()}
        yield json.dumps(fields | {"started_at": 1719600000 + chance.randrange(400_000)})


def test_spooling_and_remembering_give_what_rating_every_record_in_time_order_gives(
    rate, monkeypatch
):
    monkeypatch.setattr("portal.files.report._ROWS_ON_A_PAGE", 100)
    monkeypatch.setattr("portal.files.piles.BYTES_IN_A_PILE", 10_000)
    monkeypatch.setattr("portal.files.piles._NEIGHBOURS", 1)
    monkeypatch.setattr("portal.files.spool._BYTES_IN_A_CHUNK", 700)
    content = "\n".join(mixed_usage(random.Random(1)))
    states, expected = {}, {}
    for row in sorted(read_usage(io.BytesIO(content.encode())), key=lambda r: r.record.started_at):
        state = states.setdefault(row.record.line, LineState())
        outcome = rate_record(row.record, load_catalogue()[row.fields["tariff"]], state)
        if isinstance(outcome, Charge):
            state.apply(outcome)
            expected[row.position] = plain(outcome.gross), str(explain(row.record, outcome, "pl"))
        else:
            expected[row.position] = "", why_unrated(row.record, outcome, "pl")
    rows = rate(content, "--language=pl").rows
    assert [(r["charge"], r["explanation"]) for r in rows] == [
        expected[n] for n in sorted(expected)
    ]


def test_the_command_needs_no_database_writes_utf_8_and_is_quiet_when_its_pipe_closes():
    env = os.environ | {
        "PYTHONIOENCODING": "ascii",
        "PYTHONUNBUFFERED": "",
        "DATABASE_URL": "postgresql://%2Fnowhere/none",
    }
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*GROSZ, "rate", "-", "--tariff=go"], env=env, **pipes) as process:
        process.stdin.write((CALLS + call("") * 5000).encode())
        process.stdin.close()
        lines = [process.stdout.readline().decode() for _ in range(2)]
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
    assert lines[1].endswith('0,59 zł."\n')
