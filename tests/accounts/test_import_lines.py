from datetime import date
from decimal import Decimal

import pytest

from accounts.charging.opening import open_lines
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Entry
from accounts.prepaid.models import Validity
from accounts.subscribers.models import Line, Subscriber
from accounts.subscribers.openings import Opening
from tests.factories import NOW, at

pytestmark = pytest.mark.django_db

HEADER = "line,tariff,name,email,balance,valid_until,plan,contract_months,opened"
PREPAID = "+48 600 000 001,go,Łucja Żak,lucja@example.com,12.50,2024-06-30,,,2024-01-10"
POSTPAID = "600000002,giga,,,-58,,komfort-10,24,"


def households():
    return sorted(
        sorted(line.number[-1] for line in subscriber.lines.all())
        for subscriber in Subscriber.objects.all()
    )


def test_every_column_is_kept(command, write):
    status, output, _ = command("import_lines", write(HEADER, PREPAID, POSTPAID))
    assert status == 0
    assert "opened: 2" in output
    prepaid, postpaid = Line.objects.order_by("number")
    assert (prepaid.number, prepaid.tariff.id) == ("600000001", "go")
    assert (prepaid.subscriber.name, prepaid.subscriber.email) == ("Łucja Żak", "lucja@example.com")
    assert prepaid.opened_at == at("2024-01-10 00:00")
    assert prepaid.validity.valid_until == date(2024, 6, 30)
    assert (postpaid.contract.plan_id, postpaid.contract.months) == ("komfort-10", 24)
    assert balance_of(prepaid) == Decimal("12.50")
    assert postpaid.entries.get(kind="opening_balance").gross == -58


def test_the_same_rows_again_change_nothing_even_after_validity_has_moved_on(command, write):
    path = write(HEADER, PREPAID, POSTPAID, PREPAID)
    command("import_lines", path)
    Validity.objects.update(valid_until=date(2024, 12, 31))
    status, output, _ = command("import_lines", path)
    assert status == 0
    assert "already open: 3" in output
    assert (Subscriber.objects.count(), Entry.objects.count()) == (2, 4)


def test_a_row_that_contradicts_an_open_line_is_refused_with_the_columns(command, write):
    other = PREPAID.replace(",go,", ",mix,").replace("12.50", "99").replace("06-30", "07-01")
    status, _, errors = command("import_lines", write(HEADER, PREPAID, other))
    assert status == 1
    assert (
        "row 3: The line is already open, and differs in: tariff, balance, valid_until." in errors
    )
    assert balance_of(Line.objects.get(tariff_id="go")) == Decimal("12.50")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("6000,go,,,,,,,", "line"),
        ("600000003,gold,,,,,,,", "Choose from: giga, go, heyah, mix, t."),
        ("600000003,go,,,lots,,,,", "balance"),
        ("600000003,go,,,99999999999,,,,", "balance"),
        ("600000003,go,,not-an-address,,,,,", "mail"),
        ("600000003,go,,,,2024-02-30,,,", "valid_until"),
        ("600000003,go,,,,2024-01-01,,,2024-01-02", "before the day"),
        ("600000003,go,,,,,komfort-10,,", "prepaid line has no plan"),
        ("600000003,giga,,,,2024-06-30,,,", "postpaid line has no valid_until"),
        ("600000003,giga,,,,,komfort-11,,", "no plan “komfort-11”"),
        ("600000003,giga,,,,,komfort-10,18,", "one of: 0, 12, 24"),
        ("600000003,giga,,,,,,12,", "needs a plan"),
        ("600000003,t,,,,,komfort-10,,", "has no plans"),
    ],
)
def test_a_bad_row_is_named_with_its_cause_while_the_rest_go_through(command, write, row, cause):
    status, _, errors = command("import_lines", write(HEADER, row, PREPAID))
    assert status == 1
    assert errors.startswith("row 2: ")
    assert cause in errors
    assert Line.objects.get().subscriber == Subscriber.objects.get()


def test_a_file_that_cannot_be_read_exits_2(command):
    status, _, errors = command("import_lines", "missing.csv")
    assert status == 2
    assert "missing.csv" in errors


def test_lines_share_a_subscriber_only_with_the_same_name_and_email_or_reference(command, write):
    header = "line,tariff,name,email,subscriber"
    first = ["1,go,Jan,shop@example.com,", "2,go,Ola,shop@example.com,", "3,go,,shop@example.com,"]
    first += ["4,go,Jan,,", "5,go,Iza,,K-7"]
    second = ["6,go,Jan,shop@example.com,", "7,go,,shop@example.com,", "8,go,Jan,,", "9,t,,,K-7"]
    for rows in (first, second):
        assert command("import_lines", write(header, *(f"60000000{row}" for row in rows)))[0] == 0
    assert households() == [["1", "6"], ["2"], ["3"], ["4"], ["5", "9"], ["7"], ["8"]]


def test_a_reference_that_belongs_to_somebody_else_is_refused():
    _, refusal = open_lines(
        [
            Opening(number="600000001", tariff_id="go", reference="1", name="Jan"),
            Opening(number="600000002", tariff_id="go", reference="1", name="Ola"),
        ],
        now=NOW,
    )
    assert refusal.reason == "other_subscriber"
    assert households() == [["1"]]


def test_a_prepaid_balance_without_validity_opens_with_a_warning(db, command, write):
    rows = ["600000001,go,5,", "600000002,go,5,2090-01-01", "600000003,go,,"]
    status, _, errors = command("import_lines", write("line,tariff,balance,valid_until", *rows))
    [warning] = errors.splitlines()
    assert status == 0
    assert warning.startswith("row 2: warning: 600000001 has a balance but no valid_until")
