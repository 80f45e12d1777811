import csv
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from rating.catalogue import load_catalogue
from rating.charges import Unrated
from rating.engine import rate
from rating.numbers import normalise
from rating.records import Record
from rating.state import LineState

CASES = list(
    csv.DictReader(Path(__file__).with_name("charges.csv").read_text("utf-8").splitlines())
)


@pytest.fixture(scope="module")
def catalogue():
    return load_catalogue()


def record_of(case):
    sizes = ("seconds", "bytes_up", "bytes_down", "count")
    return Record(
        started_at=datetime.fromisoformat(case["started_at"]).astimezone(UTC),
        number=normalise(case["number"]),
        **{name: case[name] for name in ("id", "service", "direction", "country", "tag")},
        **{name: int(case[name]) for name in sizes if case[name]},
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_each_worked_case_gets_its_expected_charge(case, catalogue):
    outcome = rate(record_of(case), catalogue[case["tariff"]], LineState())

    if case["expected"] == "unrated":
        assert isinstance(outcome, Unrated), case["note"]
    else:
        assert not isinstance(outcome, Unrated), case["note"]
        assert outcome.gross == Decimal(case["expected"]), case["note"]
