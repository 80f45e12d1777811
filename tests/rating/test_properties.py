import random
from datetime import UTC, datetime
from decimal import Decimal
from fractions import Fraction
from math import floor

import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace

from rating import stored
from rating.catalogue import SHIPPED, load_catalogue, read_catalogue
from rating.charges import Charge
from rating.controls import Dated, PremiumControls, RoamingControls
from rating.engine import rate
from rating.engine.grants import Standing, grant, resized
from rating.records import Record
from rating.state import LineState
from rating.wording import explain
from tests.rating.support import GB, Phone

NUMBERS = [
    *("601234567", "221234567", "391234567", "261234567", "602951000", "602960200", "790200200"),
    *("112", "9898", "*9898", "116111", "118913", "800123456", "801123456", "*4312", "*7123"),
    *("703512345", "704112345", "7255", "8012", "90512", "60123", "ola@example.com"),
    *("+4930123456", "+41441234567", "+12025550123", "+74951234567", "+870772123456"),
]
PLACES = ["PL", "DE", "CH", "GB", "US", "RU", "AE", "SEA", "SAT"]

tariffs = st.sampled_from(sorted(load_catalogue()))
sizes = st.integers(0, 400_000) | st.integers(0, 60 * GB)


def records(services=("voice", "voice", "video", "sms", "mms", "data", "data", "purchase")):
    return st.builds(
        Record,
        started_at=st.datetimes(datetime(2023, 6, 1), datetime(2025, 2, 1), timezones=st.just(UTC)),  # noqa: DTZ001
        service=st.sampled_from(services),
        direction=st.sampled_from(["out", "out", "out", "in", "forward"]),
        number=st.sampled_from(NUMBERS),
        country=st.sampled_from(PLACES),
        seconds=st.integers(0, 200) | st.integers(0, 90_000),
        bytes_up=sizes,
        bytes_down=sizes,
        count=st.integers(1, 5),
        amount=st.decimals("0.01", "300", places=2),
    )


@st.composite
def phones(draw):
    phone = Phone(
        draw(tariffs),
        "2023-06-01 00:00",
        premium=draw(st.sampled_from([None, Dated(PremiumControls())])),
        roaming=draw(st.sampled_from([None, Dated(RoamingControls())])),
        surcharged=Dated(draw(st.booleans())),
    )
    if draw(st.booleans()):
        phone.buy(gb=2, days=700, open_for=5, voice=90, sms=2, mms=2)
    return phone


def charged(record, phone):
    charge = rate(record, phone.tariff, phone.state)
    assume(isinstance(charge, Charge))
    return charge


def half_up(amount, places):
    return Fraction(floor(amount * 10**places + Fraction(1, 2)), 10**places)


@given(records(["voice"]), phones(), st.integers(1, 4000))
def test_a_longer_call_never_costs_less(record, phone, more):
    longer = replace(record, seconds=record.seconds + more)
    assert charged(longer, phone).gross >= charged(record, phone).gross


@given(records(), phones())
def test_the_parts_of_an_explanation_add_up_to_its_charge(record, phone):
    charge = charged(record, phone)
    sums = {False: Fraction(), True: Fraction()}
    for part in charge.parts:
        if not (part.payer or part.band):
            sums[part.rate.exact] += Fraction(part.rate.price) * part.quantity / part.rate.per
    rounded = max(half_up(sums[False], 2), Fraction(1, 100)) if sums[False] else 0
    assert Fraction(charge.gross) == rounded + half_up(sums[True], 8)
    explanation = explain(record, charge, "en")
    assert sum(line.amount for line in explanation.lines) + explanation.rounding == charge.gross
    assert abs(explanation.rounding) < Decimal("0.0101")


@given(records(), phones(), st.sampled_from(["pl", "en"]))
def test_a_stored_charge_reads_the_same(record, phone, language):
    charge = charged(record, phone)
    price = stored.load_price(stored.dump_price(charge.price))
    loaded = stored.load_charge(stored.dump_charge(charge), price)
    assert str(explain(record, loaded, language)) == str(explain(record, charge, language))
    assert (loaded.gross, price.digest) == (charge.gross, charge.price.digest)


@given(records(["data"]), phones(), st.lists(st.tuples(sizes, sizes), min_size=2, max_size=5))
def test_the_parts_of_a_session_cost_what_one_record_would(record, phone, parts):
    record = replace(record, seconds=0, session="s")
    up, down = map(sum, zip(*parts, strict=True))
    whole = charged(replace(record, session="", bytes_up=up, bytes_down=down), phone)
    paid = 0
    for up, down in parts:
        charge = charged(replace(record, bytes_up=up, bytes_down=down), phone)
        phone.state.apply(charge)
        paid += charge.gross
    assert paid == whole.gross


@given(records(), phones(), st.decimals("0", "60", places=2))
def test_what_is_granted_is_then_charged_as_quoted_and_within_the_funds(record, phone, funds):
    granted = grant(record, phone.tariff, phone.state, Standing(funds=funds))
    assume(granted.refused is None)
    charge = charged(resized(record, granted.allowed), phone)
    assert charge.waiver is None
    assert charge.gross == granted.charge.gross <= funds


@pytest.fixture(scope="module")
def shuffled(tmp_path_factory):
    folder, shuffle = tmp_path_factory.mktemp("shuffled"), random.Random(7).shuffle
    for path in SHIPPED.glob("*.yaml"):
        documents = list(yaml.load_all(path.read_text(encoding="utf-8"), yaml.BaseLoader))
        for document in documents:
            shuffle(document.get("rules", []))
        text = yaml.dump_all(documents, allow_unicode=True)  # This sorts each table's rows, too.
        (folder / path.name).write_text(text, encoding="utf-8")
    return read_catalogue([folder])


@given(st.lists(records(), min_size=10, max_size=10), tariffs)
def test_the_order_of_rules_in_a_file_changes_nothing(shuffled, some, tariff):
    for record in some:
        expected = rate(record, load_catalogue()[tariff], LineState())
        assert rate(record, shuffled[tariff], LineState()) == expected
