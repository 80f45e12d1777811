import codecs
import gzip
import io
import os
from datetime import datetime, time, timedelta

import pytest

from portal.files import UnreadableFile, read_usage
from tests.files.samples import CLEAN, RECORDS, records_of, rows_of, saved, workbook

HEADER, *BODY = CLEAN.splitlines()
CELLS = [line.split(",") for line in CLEAN.splitlines()]

JSON_LINES = """\
{"id": "a1", "line": 601234567, "startedAt": "2024-03-12T09:00:00Z", "service": "voice",\
 "number": "+4930123456", "seconds": 64.000000000000000001, "cell": {"lac": [1]}}

{"id": "a2", "line": "+48601234567", "started_at": "2024-03-12 11:00", "service": "data",\
 "country": 228, "bytes_up": 1024, "bytes_down": 5e6, "session": "żółć-\\u015b", "amount": null}
{"id": "a3", "line": "601234567", "started_at": 1710241200, "service": "purchase", "amount": 12.5}
"""

POLISH_SPREADSHEET = """\
Wykaz połączeń;;;
Okres: marzec 2024;;;

ID;Line;Started At;Service;Number;Country;Seconds;Bytes Up;Bytes Down;Session;Amount;Uwagi
a1;601 234 567;12.03.2024 10:00; Voice ;4930123456;Polska;1:05
;;;;;;;;;;;
a2;48601234567;12.03.2024 11:00;DATA;;Szwajcaria;;1 024;5\xa0000\xa0000;żółć-ś
a3;601-234-567;12.03.2024 12:00;purchase;;;;;;;12,50 zł;"gra; poziom 2"
"""


def typed_workbook():
    def local(hour):
        return datetime(2024, 3, 12, hour)  # noqa: DTZ001

    rows = [
        ["Usage in March"],
        [],
        CELLS[0],
        ["a1", 601234567, local(10), "voice", None, 4930123456, "PL", time(0, 1, 5)],
        ["a2", 601234567.0, local(11), "data", None, None, 228, None, 1024, 5e6, "żółć-ś"],
        ["a3", "601234567", local(12), "purchase", *[None] * 7, 12.4 + 0.1],
    ]
    return saved(workbook(Notes=[["made up"]], Usage=rows))


FORMS = {
    "csv": CLEAN,
    "tsv": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";").replace("12.50", "12,50"),
    "bars": CLEAN.replace(",", "|"),
    "a sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "json lines": JSON_LINES,
    "xlsx": typed_workbook(),
    "xlsx of text": saved(workbook(Usage=CELLS)),
    "gzipped csv": gzip.compress(CLEAN.encode()),
    "gzipped json lines": gzip.compress(JSON_LINES.encode()),
    "gzipped xlsx": gzip.compress(typed_workbook()),
    "joined gzips": b"".join(gzip.compress(f"{HEADER}\n{row}\n".encode()) for row in BODY),
    "utf-8 with a bom": CLEAN.encode("utf-8-sig"),
    "joined files with boms": b"".join(f"{HEADER}\n{row}\n".encode("utf-8-sig") for row in BODY),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 with no bom": CLEAN.encode("utf-16-le"),
    "utf-16 json lines": JSON_LINES.encode("utf-16"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1250": CLEAN.encode("cp1250"),
    "windows-1250 after a MB of ascii": (b" " * 999 + b"\n") * 1100 + CLEAN.encode("cp1250"),
    "iso-8859-2": CLEAN.encode("iso-8859-2"),
    "separate accents": CLEAN.replace("ó", "o\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line ending": CLEAN.rstrip(),
    "padding": CLEAN.replace(",", " , "),
    "padded quotes": "\n".join(",".join(f' "{cell}" ' for cell in row) for row in CELLS),
    "reversed columns": "\n".join(",".join(reversed(row)) for row in CELLS),
    "trailing delimiters": "\n".join([HEADER, *(f"{row},," for row in BODY)]),
    "a header sorted to the end": "\n".join([*BODY, HEADER]),
    "a polish spreadsheet": POLISH_SPREADSHEET.replace("\n", "\r\n").encode("cp1250"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_file_gives_the_same_records(form):
    assert records_of(FORMS[form]) == RECORDS


@pytest.mark.parametrize(
    ("form", "positions"),
    [("a polish spreadsheet", [5, 7, 8]), ("json lines", [1, 3, 4]), ("xlsx", [4, 5, 6])],
)
def test_rows_are_numbered_as_an_editor_shows_them(form, positions):
    assert [row.position for row in rows_of(FORMS[form])] == positions


def test_a_row_keeps_its_own_text_under_the_standard_names():
    fields = rows_of(POLISH_SPREADSHEET)[2].fields
    assert (fields["started_at"], fields["amount"]) == ("12.03.2024 12:00", "12,50 zł")
    assert dict(fields)["Uwagi"] == "gra; poziom 2"


def test_a_path_is_read_by_its_content_and_not_its_name(tmp_path):
    (path := tmp_path / "usage.xlsx").write_text(CLEAN, encoding="utf-8")
    assert [row.record for row in read_usage(path)] == RECORDS


def test_a_dash_reads_a_pipe_on_standard_input(monkeypatch):
    reading, writing = os.pipe()
    with os.fdopen(writing, "wb") as pipe:
        pipe.write(FORMS["gzipped xlsx"])
    with os.fdopen(reading) as pipe:
        monkeypatch.setattr("sys.stdin", pipe)
        assert [row.record for row in read_usage("-")] == RECORDS


def test_a_stream_is_left_open_and_can_be_read_again():
    upload = io.BytesIO(CLEAN.encode())
    assert [[row.record for row in read_usage(upload)] for _ in range(2)] == [RECORDS, RECORDS]


def test_another_code_page_is_refused_where_it_matters_until_it_is_named():
    content = CLEAN.replace("żółć-ś", "Сессия").encode("cp1251")
    first, second, third = records_of(content)
    assert [first, third] == [RECORDS[0], RECORDS[2]]
    assert "--encoding" in second
    assert records_of(content, encoding="cp1251")[1].session == "Сессия"


def test_another_delimiter_can_be_named():
    assert records_of(CLEAN.replace(",", "~"), delimiter="~") == RECORDS


def test_two_sheets_of_usage_need_a_choice():
    content = saved(workbook(March=CELLS[:2], April=[CELLS[0], CELLS[3]]))
    with pytest.raises(UnreadableFile, match=r"March, April each hold a table.*--sheet"):
        records_of(content)
    assert records_of(content, sheet="april") == RECORDS[2:]
    with pytest.raises(UnreadableFile, match="no sheet 'May', only March, April"):
        records_of(content, sheet="May")


@pytest.mark.parametrize(
    ("value", "number_format", "seconds"),
    [
        (time(1, 5), "h:mm", 65),
        (time(1, 5), "h:mm:ss", 3900),
        (timedelta(days=1), "[h]:mm:ss", 86400),
    ],
)
def test_a_duration_in_a_workbook_means_what_the_sheet_shows(value, number_format, seconds):
    book = workbook(Usage=[CELLS[0], [*CELLS[1][:7], value]])
    book["Usage"]["H2"].number_format = number_format
    assert records_of(saved(book))[0].seconds == seconds


def test_a_formula_with_no_result_is_not_taken_for_an_empty_cell():
    [problem] = records_of(saved(workbook(Usage=[CELLS[0], [*CELLS[2][:9], "=5*1024"]])))
    assert problem.startswith("bytes_down '=5*1024' is not a number")


def test_an_id_too_long_for_a_workbook_to_keep_is_refused():
    [problem] = records_of(saved(workbook(Usage=[CELLS[0], [123456789012345678, *CELLS[1][1:]]])))
    assert "last digits are lost" in problem


def test_a_point_in_a_workbook_typed_with_decimal_commas_is_not_taken_for_one():
    rows = [CELLS[0], [*CELLS[1][:7], "1.261"], [*CELLS[3][:11], "12,50"]]
    assert "--decimal-mark" in records_of(saved(workbook(Usage=rows)))[0]
