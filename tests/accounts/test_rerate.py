import csv
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from accounts.charging.rerating.findings import Selection
from accounts.charging.rerating.running import rerate
from accounts.charging.usage import charge_records
from accounts.fair_use.cases import open_case_of, uphold_case
from accounts.invoices.issuing import issue_invoices
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from accounts.premium.controls import change_controls as change_premium
from accounts.roaming.controls import change_controls as change_roaming
from accounts.roaming.controls import unblock_cap
from accounts.subscribers import tariffs
from accounts.subscribers.models import Line
from portal.pages.history.receipts import receipt_of
from rating.catalogue import SHIPPED, read_catalogue
from tests.factories import NOW, at, charge, make_line, make_record
from tests.fair_use.helpers import line_on, night, noon, use, warned
from tests.live.helpers import Live

pytestmark = pytest.mark.django_db

LATER = at("2024-07-01 12:00")
DEARER_SURCHARGE = ("go.yaml", "5.1, price: 0.12", "5.1, price: 0.20")
NEW_PRICES = ("go.yaml", "2023-10-11: 0.59}", "2023-10-11: 0.39}", "79X: 11.07", "79X: 21.07")
PACK = Offer.model_validate(
    {"name": "Small", "fee": "5", "days": 3, "minutes": 2, "data_gb": "0.01"}
)
_catalogues = {}


@pytest.fixture
def correct(tmp_path_factory, monkeypatch):
    """Puts in force the shipped tariffs with texts of one file replaced, or as they are."""

    def correct(*edit):
        if edit not in _catalogues:
            folder = tmp_path_factory.mktemp("tariffs")
            for path in SHIPPED.glob("*.yaml"):
                text = path.read_text(encoding="utf-8")
                if edit and path.name == edit[0]:
                    for old, new in zip(edit[1::2], edit[2::2], strict=True):
                        assert old in text
                        text = text.replace(old, new)
                (folder / path.name).write_text(text, encoding="utf-8")
            _catalogues[edit] = read_catalogue([folder])
        monkeypatch.setattr(tariffs, "load_catalogue", lambda *folders: _catalogues[edit])

    return correct


def differences(post=False, first=date(2024, 1, 1), end=date(2025, 1, 1), now=LATER):
    found = list(rerate(Selection(first_date=first, end_date=end), post=post, clock=lambda: now))
    assert not [left for each in found for left in each.left]
    return [(one.paid, one.due) for each in found for one in each.differences]


def post_once(**options):
    posted = differences(post=True, **options)
    assert differences(**options) == []
    assert list(find_differences()) == []
    return posted


def test_differences_are_shown_first_and_posted_once_on_request(command, correct):
    line = line_on()
    usage = charge(line, id="=call", seconds=120)
    charge(line, started_at="2024-04-01 00:00")
    correct(*NEW_PRICES)

    status, out, err = command("rerate", "2024-03")
    [row] = csv.DictReader(out.splitlines())
    assert (status, row["id"], row["status"], row["difference"]) == (
        0,
        "'=call",
        "differs",
        "-0.40",
    )
    assert "Nothing was posted" in err
    assert not usage.entry.corrections.exists()

    assert "to give back: 0.40 zł" in command("rerate", "2024-03", "--post")[2]
    assert "nothing to post" in command("rerate", "2024-03", "--post")[2]
    receipt = receipt_of(usage.entry.corrections.get())
    assert (receipt.gross, receipt.explanation.total) == (Decimal("0.40"), Decimal("0.78"))
    assert receipt.is_repriced
    assert balance_of(line) == Decimal("498.63")
    assert command("audit")[0] == 0


def test_a_correction_can_be_corrected_back(correct):
    line = line_on()
    charge(line)
    correct(*NEW_PRICES)
    post_once()
    correct()
    assert post_once() == [(Decimal("0.39"), Decimal("0.59"))]
    assert balance_of(line) == Decimal("499.41")


def test_only_the_chosen_lines_and_tariff_are_priced(command, correct):
    chosen, _ = charge(line_on()).record.line, charge(line_on())
    correct(*NEW_PRICES)
    assert "1 record priced" in command("rerate", "2024-03-12", "--line", f"+48{chosen}")[2]
    assert "0 records priced" in command("rerate", "2024-03", "--tariff", "heyah")[2]
    for wrong in (["--line", "600"], ["--tariff", "og"], ["2024-02"], ["2024-13"]):
        with pytest.raises(CommandError):
            command("rerate", "2024-03", *wrong)


def test_a_record_that_has_lost_its_price_is_reported_and_not_refunded(command, monkeypatch):
    line = line_on()
    charge(line)
    monkeypatch.setattr("accounts.charging.rerating.walking.catalogue", dict)
    status, out, _ = command("rerate", "2024-03", "--post")
    assert status == 1
    assert ",left,0.59,,," in out
    assert balance_of(line) == Decimal("499.41")


@pytest.mark.parametrize(("refund", "due"), [("0.10", "0.39"), ("0.20", "0.39"), ("0.59", "0")])
def test_what_a_complaint_gave_back_is_not_given_back_again(correct, refund, due):
    line = line_on()
    entry = charge(line).entry
    given_back = {"kind": Kind.REFUND, "gross": Decimal(refund), "corrects_id": entry.pk}
    post_entries([Posting(line_id=line.pk, key="refund", occurred_at=NOW, **given_back)], now=NOW)
    assert differences() == []
    correct(*NEW_PRICES)
    post_once()
    assert balance_of(line) == 500 - Decimal(due)


def test_another_vat_rate_undoes_the_charge_and_makes_it_anew(correct):
    entry = charge(line_on()).entry
    correct("common.yaml", "vat_rate: 23%", "vat_rate: 8%")
    post_once()
    posted = entry.corrections.order_by("pk").values_list("gross", "vat_rate")
    assert list(posted) == [(-entry.gross, Decimal("0.23")), (entry.gross, Decimal("0.08"))]


def test_surcharges_that_started_or_were_refunded_later_are_no_difference():
    line = warned()
    use(line, "05-01", "05-16")
    assert differences() == []
    for day in range(2, 18):
        night(f"05-{day:02}")
    use(line, "05-17", "05-18")
    assert line.entries.filter(kind=Kind.SURCHARGE).exists()
    assert differences() == []
    uphold_case(case=open_case_of(line), key="upheld", now=noon("05-20"))
    assert line.entries.filter(kind=Kind.REFUND).exists()
    assert differences() == []


@pytest.mark.parametrize(
    ("edit", "minute", "surcharge"),
    [(NEW_PRICES, "0.39", "0.12"), (DEARER_SURCHARGE, "0.59", "0.20")],
)
def test_a_surcharge_is_refunded_exactly_after_its_call_was_priced_again(
    correct, edit, minute, surcharge
):
    line = warned()
    use(line, "05-01", "05-16")
    for day in range(2, 18):
        night(f"05-{day:02}")
    use(line, "05-17", "05-18")
    correct(*edit)
    posted = post_once(now=noon("05-19"))
    assert posted[-1] == (Decimal("0.71"), Decimal(minute) + Decimal(surcharge))
    uphold_case(case=open_case_of(line), key="upheld", now=noon("05-20"))
    assert differences() == []
    assert balance_of(line) == 500 - 24 * Decimal(minute)


def test_an_invoiced_charge_is_put_right_by_a_correcting_invoice(correct):
    line = make_line(tariff="giga", plan_id="komfort-10")
    charge(line, number="+4930123456", started_at="2024-01-20 10:00")
    issue_invoices(now=at("2024-02-05 12:00"), lines=Line.objects.all())
    correct("common.yaml", "vat_rate: 23%", "vat_rate: 8%")
    assert post_once(now=at("2024-02-06 12:00"))
    issue_invoices(now=at("2024-02-07 12:00"), lines=Line.objects.all())
    assert line.invoices.get(corrects=None).corrections.count() == 1


def test_a_data_session_goes_on_from_its_corrected_totals(correct):
    line, part = line_on(), {"service": "data", "session": "s", "bytes_down": 150_000}
    correct("go.yaml", "2023-10-11: 0.30}", "2023-10-11: 0.37}")
    for _ in range(3):
        charge(line, **part)
    correct()
    assert post_once()
    for _ in range(5):
        charge(line, **part)
    assert differences() == []


def test_a_live_call_that_replaced_its_part_is_corrected_once(correct):
    line = line_on()
    call = Live(line)
    call.update(60, 60)
    call.end(120, after=3600)
    assert line.entries.filter(kind=Kind.CORRECTION).exists()
    assert differences() == []
    correct(*NEW_PRICES)
    assert post_once() == [(Decimal("1.18"), Decimal("0.78"))]
    assert balance_of(line) == Decimal("499.22")


USES = st.sampled_from(
    [
        {"seconds": 75},
        {"seconds": 200, "country": "DE"},
        {"service": "sms", "number": "7900"},
        {"service": "purchase", "amount": Decimal(20)},
        {"service": "data", "bytes_down": 7_000_001, "session": "a", "seconds": 40_000},
        {"service": "data", "bytes_up": 30_001, "session": "a"},
        {"service": "data", "bytes_down": 900_000, "session": "b", "country": "US"},
        {"service": "data", "bytes_down": 9_000_000, "country": "DE"},
    ]
)
BATCHES = st.lists(st.tuples(USES, st.integers(-40, 20)), min_size=1, max_size=5)
ACTS = {
    "pack": lambda line, now: buy_pack(line=line, offer=PACK, key=f"{line.pk}:{now}", now=now),
    "block": lambda line, now: change_premium(line=line, now=now, by="", total_block=True),
    "allow": lambda line, now: change_premium(line=line, now=now, by="", total_block=False),
    "cap": lambda line, now: change_roaming(line=line, now=now, cap=Decimal(5)),
    "unblock": lambda line, now: unblock_cap(line=line, now=now),
}
STORIES = st.lists(BATCHES | st.sampled_from(sorted(ACTS)), min_size=3, max_size=8)


def live(line, story):
    """Records arrive late, early and out of order, around the end of a month."""
    for turn, step in enumerate(story):
        now = at("2024-03-30 12:30") + timedelta(hours=9 * turn)
        if isinstance(step, str):
            ACTS[step](line, now)
        else:
            starts = [(fields, now + timedelta(hours=hours, minutes=1)) for fields, hours in step]
            charge_records([make_record(line, started_at=s, **f) for f, s in starts], now=now)


@settings(max_examples=10, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
@given(story=STORIES)
def test_nothing_changed_posts_nothing_and_a_correction_gives_the_right_history(correct, story):
    with transaction.atomic():
        wrong, right = line_on(balance=5000), line_on(balance=5000)
        correct(*NEW_PRICES)
        live(wrong, story)
        assert differences(first=date(2024, 3, 31), end=date(2024, 4, 1)) == []
        assert differences(post=True, now=at("2024-04-04 00:00")) == []
        assert not Entry.objects.filter(kind=Kind.CORRECTION).exists()
        correct()
        live(right, story)
        post_once(now=at("2024-04-04 00:00"))
        assert spent(wrong) == spent(right)
        transaction.set_rollback(True)


def spent(line):
    entries = line.entries.filter(kind__in=[Kind.USAGE, Kind.CORRECTION])
    months = line.counters.filter(scope__startswith="2024").exclude(value=0)
    return sum(each.gross for each in entries), {str(each): each.value for each in months}
