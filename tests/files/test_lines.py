import io
from datetime import date, datetime
from decimal import Decimal

import pytest

from portal.files import LineEntry, UnreadableFile, read_lines
from tests.files.samples import saved, workbook

LINES = """\
Line;Tariff;Name;E-mail;Balance;Valid until;Plan;Contract months;Opened;Subscriber
+48 601 234 567;GO;Żaneta  Łęcka;zaneta@example.com;-12,50;30.04.2024;;;2024-01-10;K-1
601234568;giga;;;;;Duet-10;24
"""


def entries_of(content):
    data = content.encode() if isinstance(content, str) else content
    return [row.entry or row.problem for row in read_lines(io.BytesIO(data))]


def test_lines_come_out_typed_and_in_their_normal_form():
    assert entries_of(LINES.encode("cp1250")) == [
        LineEntry(
            line="601234567",
            tariff="go",
            name="Żaneta Łęcka",
            email="zaneta@example.com",
            balance=Decimal("-12.50"),
            valid_until=date(2024, 4, 30),
            opened=date(2024, 1, 10),
            subscriber="K-1",
        ),
        LineEntry(line="601234568", tariff="giga", plan="duet-10", contract_months=24),
    ]


def test_lines_are_read_from_a_workbook_and_from_json_lines():
    opened = datetime(2024, 1, 10)  # noqa: DTZ001
    book = workbook(
        Lines=[["line", "tariff", "balance", "opened"], [601234567, "go", 0.1234, opened]]
    )
    json = '{"line": 601234567, "tariff": "go", "balance": 0.1234, "opened": "2024-01-09T23:00Z"}'
    entry = LineEntry(
        line="601234567", tariff="go", balance=Decimal("0.1234"), opened=opened.date()
    )
    assert entries_of(saved(book)) == entries_of(json) == [entry]


@pytest.mark.parametrize(
    ("column", "text", "problem"),
    [
        ("line", "", "line is empty"),
        ("line", "4.86E+10", "line '4.86E+10' was shortened"),
        ("tariff", "", "tariff is empty"),
        ("email", "zaneta@", "email 'zaneta@' is not an e-mail address"),
        ("balance", "a lot", "balance 'a lot' is not a number"),
        ("balance", "0.123456789", "balance '0.123456789' has more than 8 decimal places"),
        ("valid_until", "03/04/2024", "valid_until '03/04/2024' could have the day or the month"),
        ("opened", "31.02.2024", "opened '31.02.2024' does not exist"),
        ("contract_months", "1.5", "contract_months '1.5' has a fraction"),
    ],
)
def test_a_bad_value_of_a_line_is_refused_with_its_column(column, text, problem):
    cells = {"line": "601234567", "tariff": "go", column: text}
    [refusal] = entries_of(f"{','.join(cells)}\n{','.join(cells.values())}")
    assert refusal.startswith(problem)


def test_a_file_of_lines_needs_a_tariff_column():
    with pytest.raises(UnreadableFile, match="no header names tariff"):
        entries_of("line,name\n601234567,Ola\n")
