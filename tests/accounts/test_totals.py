from decimal import Decimal

import pytest

from accounts.ledger.balances import balance_of
from accounts.ledger.models import Balance, Counter, Kind
from accounts.ledger.posting import Posting, post_entries
from tests.factories import NOW, make_line

pytestmark = pytest.mark.django_db


@pytest.fixture
def line():
    line = make_line("600000001", balance="10")
    fee = Posting(
        line_id=line.pk,
        kind=Kind.PACK_FEE,
        key="pack:1",
        occurred_at=NOW,
        gross=Decimal(-3),
        counts={"pack-1/data": 5, "2024-03/band/first": 2},
    )
    post_entries([fee], now=NOW)
    return line


def test_balances_are_exported_as_shown_in_the_order_of_the_numbers(command):
    make_line("600000004", "t", balance="-58")
    make_line("600000002", balance="1.005")
    make_line("600000003", balance="-0.004")
    make_line("600000001")
    assert command("export_balances")[1].split("\n") == [
        "line,balance",
        "600000001,0.00",
        "600000002,1.01",
        "600000003,0.00",
        "600000004,-58.00",
        "",
    ]


def test_audit_passes_on_untouched_totals(line, command):
    assert command("audit") == (0, "Every balance and counter agrees with the ledger.\n", "")


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        (lambda _: Balance.objects.update(amount="7.00000001"), "balance is 7.00000001, but"),
        (lambda _: Balance.objects.all().delete(), "balance is 0.00, but the ledger gives 7.00"),
        (lambda _: Counter.objects.update(value=9), "pack-1/data is 9, but the ledger gives 5"),
        (lambda _: Counter.objects.all().delete(), "2024-03/band/first is 0, but"),
        (lambda line: line.counters.create(scope="x", name="y", value=1), "x/y is 1, but"),
    ],
)
def test_audit_names_a_wrong_total_and_can_rebuild_it(line, command, damage, finding):
    damage(line)
    status, output, _ = command("audit")
    assert status == 1
    assert f"600000001: {finding}" in output
    command("audit", "--repair")
    assert command("audit")[0] == 0
    assert balance_of(line) == 7
