from decimal import Decimal

import pytest

from portal.files import UnreadableFile
from tests.files.samples import RECORDS, at, records_of

MAPPING = """\
options: {timezone: UTC}
columns:
  id: Ref
  line: MSISDN
  started_at: [Data, Godzina]
  service: {column: Typ, values: {MOC: voice, MTC: voice, GPRS: data}}
  direction: {column: Typ, values: {MOC: out, MTC: in, GPRS: out}}
  country: {column: Kraj, default: NO}
  seconds: {column: Czas ms, times: 0.001}
  bytes_down: {column: kB, times: 1024}
"""
EXPORT = """\
Raport
Ref;MSISDN;Data;Godzina;Typ;Number;Kraj;Czas ms;kB
a1;48601234567;12.03.2024;09:00;moc;4930123456;260;64001;
a2;48601234567;12.03.2024;09:00;GPRS;;;;1,5
a3;48601234567;12.03.2024;09:00;USSD;;;;
a4;48601234567;12.03.2024;09:00;MTC;;;long;
"""


@pytest.fixture
def read(tmp_path):
    def read(content, mapping, **options):
        (path := tmp_path / "layout.yaml").write_text(mapping)
        return records_of(content, mapping=path, **options)

    return read


def test_a_mapping_renames_joins_translates_and_scales_columns(read):
    call, data, unknown, bad = read(EXPORT, MAPPING)
    assert call == RECORDS[0]
    assert (data.service, data.country, data.bytes_down) == ("data", "NO", 1536)
    assert unknown.startswith("service 'USSD' is not known")
    assert bad.startswith("seconds 'long' is not a number")


def test_an_option_of_the_command_overrides_the_mappings(read):
    assert read(EXPORT, MAPPING, timezone="Europe/Warsaw")[0].started_at == at(8)


def test_a_file_with_no_header_is_mapped_by_column_numbers(read):
    mapping = """\
header: false
columns:
  started_at: {column: 1, format: "%y%m%d%H%M"}
  service: {default: purchase}
  amount: {column: 2, times: 0.01}
"""
    purchase, bad = read("2403121000|1250|x\nyesterday|1|x\n", mapping)
    assert (purchase.started_at, purchase.amount) == (at(9), Decimal("12.50"))
    assert "does not fit the mapping's format" in bad


def test_json_lines_are_mapped_by_their_keys(read):
    [record] = read('{"ts": 1710234000, "service": "attach"}', "columns: {started_at: ts}")
    assert record.started_at == at(9)


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [
        ("columns: {secs: Czas}", "'secs' is not one of the columns"),
        ("columns: {seconds: {colum: Czas}}", "unknown field `colum`"),
        ("columns: {seconds: {}}", "seconds needs a column or a default"),
        ("columns: {seconds: {column: kB, times: NaN}}", "times"),
        ("columns: {}\noptions: {timezone: Mars}", "'Mars' is not a time zone"),
        ("columns: {}\noptions: {colour: red}", "'colour' is not one of the options"),
        ("header: false\ncolumns: {started_at: A, service: 2}", "a column is a number from 1"),
        ("columns: [", "layout.yaml"),
        ("", "layout.yaml"),
        (MAPPING.replace("MSISDN", "Abonent"), "no header names Abonent. The nearest is row 2"),
    ],
)
def test_a_mistake_in_a_mapping_is_named(read, mapping, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read(EXPORT, mapping)
