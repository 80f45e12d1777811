import gzip
import io
import random
import tracemalloc
import zipfile

import pytest

from portal.files import UnreadableFile, limits, read_lines, read_usage
from tests.files.samples import CLEAN, RECORDS, records_of, rows_of
from tests.files.test_forms import FORMS
from tests.files.test_lines import LINES
from tests.files.test_switches import ASTERISK, FREESWITCH

HEADER = "id,started_at,service,note\n"


def attach(number, note=""):
    return f"r{number},2024-03-12 10:00,attach,{note}\n"


def outline(content):
    return [(row.position, row.fields["id"], row.problem[:24]) for row in rows_of(content)]


@pytest.mark.parametrize("third", ["", '"quoted"', 'a 5"'])
def test_an_unclosed_quote_does_not_swallow_the_rows_after_it(third):
    content = HEADER + attach(1, '"oops') + attach(2) + attach(3, third) + attach(4)
    assert outline(content) == [
        (2, "r1", "the quote before 'oops' "),
        *[(3, "r2", ""), (4, "r3", ""), (5, "r4", "")],
    ]


def test_line_breaks_inside_quotes_are_read_throughout_a_large_file():
    rows = rows_of(HEADER + "".join(attach(n, '"one,\n\n""two"""') for n in range(4000)))
    assert [(row.position, row.record.id) for row in rows] == [
        (2 + 3 * n, f"r{n}") for n in range(4000)
    ]
    assert {row.fields["note"] for row in rows} == {'one,\n\n"two"'}


@pytest.mark.parametrize(
    ("note", "problem"),
    [
        ("a\0", "the row has a NUL byte at character 29"),
        ("a,b", "the row has 5 cells and the header 4: 'b' is under no column"),
        ('"a,"b",c', "a quote in the row has no partner"),
        ("x" * 1_200_000, "the row is longer than 1,000,000 characters"),
    ],
    ids=["nul", "extra cell", "stray quote", "long row"],
)
def test_a_broken_row_is_refused_and_the_others_are_read(note, problem):
    first, broken, last = rows_of(HEADER + attach(1) + attach(2, note) + attach(3))
    assert (first.record.id, last.record.id, last.position) == ("r1", "r3", 4)
    assert (broken.record, broken.fields["id"]) == (None, "r2")
    assert broken.problem.startswith(problem)
    assert "\0" not in "".join(broken.fields.values())


def test_a_decimal_comma_outside_quotes_is_not_cut_in_two():
    rows = [
        "started_at,service,amount,tag",
        *(f"2024-03-12,purchase,{a}," for a in ("5", "12,50", "7")),
    ]
    assert "'12,50' looks like one number" in records_of("\n".join(rows))[1]


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ('{"id": "a", ', "not valid JSON"),
        ("[1, 2]", "not a JSON object"),
        ("[" * 100_000, "nests too deeply"),
        ('{"seconds": true}', "'seconds' holds a list, an object, true or false"),
        ('{"id": "a", "id": "b"}', "'id' is given twice"),
        ('{"when": "now"}', "none of the expected names"),
        ('{"id": "\\ud800", "started_at": "2024-03-12", "service": "attach"}', "is not readable"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_json_line_is_refused_and_the_others_are_read(line, problem):
    broken, *others = records_of(f"{line}\n{FORMS['json lines']}")
    assert problem in broken
    assert others == RECORDS


def test_a_gzip_that_ends_early_gives_its_whole_rows_and_then_says_so():
    content = gzip.compress((HEADER + "".join(map(attach, range(5000)))).encode())
    rows = []
    with pytest.raises(UnreadableFile, match="ends too early"):
        rows.extend(read_usage(io.BytesIO(content[: len(content) // 2])))
    assert len(rows) > 1000
    assert [row.record.id for row in rows] == [f"r{n}" for n in range(len(rows))]


def test_a_gzip_with_a_wrong_checksum_gives_no_rows():
    content = gzip.compress(CLEAN.encode(), compresslevel=0).replace(b"12.50", b"92.50")
    with pytest.raises(UnreadableFile, match="damaged"):
        next(read_usage(io.BytesIO(content)))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"Title\nid,when,service\n", "no header names started_at. The nearest is row 2"),
        (b"started_at,service,Service\n", "the header names service twice"),
        (b'[\n  {"id": 1}\n]', "one JSON list"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old XLS workbook"),
        (b"PK\x03\x04 and no more", "not an XLSX workbook"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_with_the_cause(tmp_path, content, cause):
    (path := tmp_path / "march.csv").write_bytes(content)
    with pytest.raises(UnreadableFile, match=rf"Cannot read .*march\.csv: .*{cause}"):
        next(read_usage(path))


def test_a_missing_file_or_a_folder_cannot_be_read(tmp_path):
    for path, cause in [(tmp_path / "none.csv", "No such file"), (tmp_path, "Is a directory")]:
        with pytest.raises(UnreadableFile, match=cause):
            next(read_usage(path))


def test_a_header_alone_is_a_file_with_no_records():
    assert rows_of(HEADER) == []


def zipped(name, data):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("limit", "make", "cause"),
    [
        ("ANY_RATIO_BYTES", gzip.compress, "over 200 times its size"),
        ("ANY_RATIO_BYTES", lambda data: zipped("xl/worksheets/1.xml", data), "over 200 times"),
        ("WORKBOOK_TEXT_BYTES", lambda data: zipped("xl/sharedStrings.xml", data), "too large"),
        ("SHEET_ROW_BYTES", lambda data: zipped("xl/worksheets/1.xml", data), "holds several MB"),
        ("FILE_BYTES", gzip.compress, "Split it"),
        ("ENDLESS_ROW_CHARACTERS", bytes, "a row runs on"),
    ],
)
def test_a_file_past_a_limit_is_refused_without_being_held_in_memory(
    monkeypatch, limit, make, cause
):
    content = make(b"x" * 12 * limits.MB)
    monkeypatch.setattr(limits, limit, limits.MB)
    tracemalloc.start()
    try:
        with pytest.raises(UnreadableFile, match=cause):
            rows_of(content)
        assert tracemalloc.get_traced_memory()[1] < 8 * limits.MB
    finally:
        tracemalloc.stop()


SPLINTERS = [
    *(bytes([byte]) for byte in b'\0\n\r\t ",;:.-+/{}[]\\eE09\xff\xc5'),
    *(b"9" * 30, b"e+99", b"\xef\xbb\xbf", b"\xe2\x80\xa8", b"\xc2\xb2", b"\\ud800", b"\\u0000"),
]


def mutated(content, chance):
    data = bytearray(content.encode() if isinstance(content, str) else content)
    for _ in range(chance.randint(1, 6)):
        start = chance.randrange(len(data) + 1)
        splinter = chance.choice([b"", chance.randbytes(3), *SPLINTERS])
        data[start : start + chance.choice([0, 0, 1, 1, 4, 40])] = splinter
    return bytes(data)


@pytest.mark.parametrize("seed", range(4))
def test_any_bytes_give_rows_or_a_clear_error(seed):
    chance = random.Random(seed)
    usage = [ASTERISK, FREESWITCH, *(form for form in FORMS.values() if len(form) < 10_000)]
    files = [(read_usage, form) for form in usage] + [(read_lines, LINES)] * 5
    outcomes = set()
    for read, content in files * 8 + [(read_usage, chance.randbytes(300)) for _ in range(20)]:
        try:
            for row in read(io.BytesIO(mutated(content, chance))):
                value = row.record if read is read_usage else row.entry
                assert (value is None) == bool(row.problem)
                assert row.problem.isprintable()
                assert b"\0" not in "".join([*row.fields, *row.fields.values()]).encode()
                outcomes.add("bad row" if row.problem else "good row")
        except UnreadableFile:
            outcomes.add("bad file")
    assert outcomes == {"good row", "bad row", "bad file"}
