import csv
import io
import random
import re
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.files.storage import default_storage
from django.db.models import Sum

from accounts.charging.usage import charge_records
from accounts.ledger.models import Kind
from accounts.statements import making
from accounts.statements.models import Statement
from accounts.subscribers import bulk
from accounts.subscribers.refusals import Refused
from tests.documents.samples import pages_of
from tests.factories import NOW, at, charge, make_line, make_record
from tests.pages.helpers import post
from tests.services.helpers import APRIL, fees_of, made, order, prepaid

pytestmark = pytest.mark.django_db


def contents(statement, ending):
    files = statement.files.filter(name__endswith=ending)
    return [default_storage.open(file.path).read() for file in files]


def rows_of(statement):
    [content] = contents(statement, ".csv")
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))


def column_sum(rows, index):
    return sum(Decimal(row[index].replace(",", ".")) for row in rows[1:])


def test_an_itemised_bill_gives_number_date_time_duration_net_and_gross():
    line = prepaid()
    charge(line, started_at="2024-03-31 23:59:59", seconds=61)
    charge(line, started_at="2024-04-01 00:00")
    charge(line, started_at="2024-02-29 23:59:59")
    charge(line, direction="in")
    statement = made(order(line))
    assert [";".join(row) for row in rows_of(statement)] == [
        "Numer;Data;Godzina;Usługa;Czas trwania;Wiadomości;Dane (bajty);Netto (zł);Brutto (zł)",
        "tel. 601 234 567;2024-03-31;23:59:59;Połączenie na polski numer komórkowy;0:01:01;;;"
        "0,48780488;0,60",
    ]
    text = " ".join(" ".join(pages_of(contents(statement, ".pdf")[0])).split())
    assert re.search(r"31.03.2024 23:59:59 601 234 567 Połączenie \D+ 0:01:01 0,49 0,60", text)
    assert statement.files.first().name == f"rachunek-szczegolowy-{line.number}-2024-03.pdf"


@pytest.mark.parametrize("kind", Statement.Kind.values)
def test_the_columns_add_up_to_the_ledger_exactly(kind):
    line, draw = make_line(tariff="giga"), random.Random(6)
    records = [
        make_record(
            line,
            draw.choice(["voice", "sms", "mms", "data"]),
            started_at=NOW + timedelta(hours=hour),
            country=draw.choice(["PL", "DE", "CH"]),
            number=draw.choice(["601234567", "+4930123456", "+33123456789"]),
            seconds=draw.randrange(500),
            bytes_down=draw.randrange(200_000),
        )
        for hour in range(80)
    ]
    charge_records(records, now=APRIL)
    post(line, "7.50", Kind.REFUND, at=NOW, vat_rate=Decimal("0.23"))
    ledger = line.entries.aggregate(net=-Sum("net"), gross=-Sum("gross"))
    post(line, "100", Kind.PAYMENT, at=NOW)
    statement = made(order(line, kind))
    rows = rows_of(statement)
    assert {"net": column_sum(rows, -2), "gross": column_sum(rows, -1)} == ledger
    assert (statement.net, statement.gross, statement.rows) == (*ledger.values(), 81)


def test_the_basic_list_sums_each_kind_of_service_under_its_own_name():
    line = prepaid()
    for number in ("601234567", "501234567", "+4930123456", "+33123456789"):
        charge(line, number=number)
    rows = rows_of(made(order(line, "service_list")))
    assert sorted((row[1], row[2], row[-1]) for row in rows[1:]) == [
        ("1", "0:01:00", "1,00"),
        ("1", "0:01:00", "1,00"),
        ("2", "0:02:00", "1,18"),
    ]


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "-2+3", "\t=1", "a,=1", 'a";=1', "+4930123"])
def test_no_cell_can_run_as_a_formula(text):
    line = prepaid()
    charge(line, "sms", number=text)
    post(line, "-1", Kind.ADJUSTMENT, at=NOW, details={"label": text})
    cells = [part for row in rows_of(made(order(line))) for cell in row for part in cell.split(",")]
    assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]


@pytest.mark.parametrize(("kind", "fee"), [("service_list", 5), ("itemised_bill", 10)])
def test_a_month_is_paid_for_once_and_brought_up_to_date_for_free(kind, fee):
    line = prepaid()
    charge(line)
    first = order(line, kind)
    assert order(line, kind, agreed=Decimal(0)) == first
    charge(line, country="CH")
    assert order(line, kind, agreed=Decimal(0)).rows == 2
    assert len(rows_of(made(first))) == 2
    assert fees_of(line) == [fee]


def test_an_order_is_refused_without_funds_agreement_or_anything_to_list():
    poor, rich = prepaid("10"), prepaid()
    charge(poor), charge(rich)
    for line, changes, reason in [
        (poor, {}, "no_funds"),
        (rich, {"agreed": Decimal(5)}, "fee_changed"),
        (rich, {"month": date(2024, 2, 1)}, "empty_month"),
        (rich, {"now": at("2024-02-01 10:00")}, "empty_month"),
        (rich, {"kind": "sim_swap"}, "not_offered"),
    ]:
        with pytest.raises(Refused) as refusal:
            order(line, **changes)
        assert (refusal.value.reason, fees_of(line)) == (reason, [])


@pytest.fixture
def long_bill(monkeypatch):
    monkeypatch.setattr(making, "ROWS_IN_A_VOLUME", 4)
    monkeypatch.setattr(making, "_ROWS_IN_A_STEP", 3)
    line = make_line(tariff="giga")
    charge_records([make_record(line) for _ in range(8)], now=NOW)
    return order(line)


def test_a_long_bill_comes_in_volumes_with_every_row_once(long_bill):
    volumes = [" ".join(pages_of(each)) for each in contents(made(long_bill), ".pdf")]
    assert [each.count("601 234 567") for each in volumes] == [4, 4]
    assert "Część 2 z 2" in volumes[1]
    assert (len(rows_of(long_bill)), fees_of(long_bill.line)) == (9, [])


def test_a_maker_that_was_taken_over_leaves_nothing_behind(long_bill):
    everything, seen = Statement.objects.all(), []

    def stalling_clock():
        seen.append(everything.get().rows_done)
        if len(seen) == 3:
            assert not making.make_next(everything, clock=lambda: APRIL)
            assert making.make_next(everything, clock=lambda: APRIL + making.LEASE)
        return APRIL

    making.make_next(everything, clock=stalling_clock)
    assert seen == [0, 0, 3]
    assert (everything.get().state, long_bill.files.count()) == ("ready", 3)


def test_a_statement_that_keeps_failing_can_be_ordered_again(long_bill, monkeypatch):
    def full_disk(*arguments, **keywords):
        raise OSError("No space left on device")

    monkeypatch.setattr(making, "store_upload", full_disk)
    moments = (APRIL + making.LEASE * n for n in range(9))
    for _ in range(making.MOST_ATTEMPTS):
        with pytest.raises(OSError, match="No space") as failure:
            making.make_next(Statement.objects.all(), clock=next(moments).astimezone)
        open_cursors = bulk.select("SELECT name FROM pg_cursors WHERE name <> ''")
        assert open_cursors == [], failure
    making.make_next(Statement.objects.all(), clock=next(moments).astimezone)
    assert Statement.objects.get().state == "failed"
    assert order(long_bill.line) != long_bill
