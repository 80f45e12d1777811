import html
import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from accounts.ledger.models import Kind
from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from tests.factories import charge, make_line
from tests.pages.helpers import client_for, post, text_of

NOON = datetime(2024, 3, 21, 11, tzinfo=UTC)
MOBILE = "501234567"


@pytest.fixture
def line(db, time_machine):
    time_machine.move_to(datetime(2024, 4, 10, 12, tzinfo=UTC))
    return make_line(language="en")


def get(line, route="history", *arguments, **query):
    return client_for(line).get(reverse(route, args=[line.number, *arguments]), query)


def listed(reply):
    return [row.pk for day in reply.context["days"] for row in day.rows]


def older(reply):
    link = re.search(r'hx-get="([^"]*after=[^"]*)"', reply.content.decode())
    return link and html.unescape(link[1])


def test_each_filter_keeps_only_its_entries(line):
    call = charge(line, service="voice", started_at=NOON, number=MOBILE, seconds=60).pk
    answered = charge(
        line, service="voice", started_at=NOON, direction="in", country="DE", seconds=60
    ).pk
    sms = charge(line, service="sms", started_at=NOON, number=MOBILE, country="CH").pk
    fee = post(line, "-3").pk
    top_up = post(line, "25", Kind.TOP_UP).pk

    def found(**query):
        return set(listed(get(line, **query)))

    assert found() == {call, answered, sms, fee, top_up}
    assert found(service="calls") == {call, answered}
    assert found(service="fees") == {fee}
    assert found(service="payments") == {top_up}
    assert found(abroad="on") == {answered, sms}
    assert found(paid="on") == {call, sms, fee}
    assert found(period="2024-03") == found(period="2024-03-21") == {call, answered, sms}
    assert found(period="7d") == {fee, top_up}
    assert found(period="2024-03", abroad="on", paid="on") == {sms}
    assert "Nothing matches" in text_of(get(line, service="data"))


def test_days_and_months_end_at_polish_midnight_also_when_the_clocks_change(line):
    midnight = datetime(2024, 3, 31, 22, tzinfo=UTC)
    march = post(line, "-1", at=midnight - timedelta(seconds=1))
    april = post(line, "-2", at=midnight)
    assert listed(get(line, period="2024-03")) == [march.pk]
    assert listed(get(line, period="2024-04")) == [april.pk]
    assert [(day.date.day, day.spent) for day in get(line).context["days"]] == [(1, 2), (31, 1)]


def test_pages_neither_skip_nor_repeat_and_a_split_day_has_its_whole_total(line):
    made = [post(line, "-0.10", at=NOON).pk for _ in range(45)]
    post(line, "50", Kind.TOP_UP, at=NOON)
    client, first = client_for(line), get(line, service="fees")
    post(line, "-9")
    second = client.get(older(first))
    assert listed(first) + listed(second) == made[::-1]
    assert "Thursday, 21 March spent 4,50 zł" in text_of(first)
    assert "Thursday, 21 March (continued) spent 4,50 zł" in text_of(second)
    assert older(second) is None


def test_a_page_of_history_takes_at_most_ten_queries(line, django_assert_max_num_queries):
    for minute in range(35):
        started_at = NOON + timedelta(minutes=minute)
        charge(line, service="voice", started_at=started_at, number=MOBILE, seconds=minute)
    client = client_for(line)
    with django_assert_max_num_queries(10):
        reply = client.get(reverse("history", args=[line.number]), {"period": "2024-03"})
    assert "35 entries" in text_of(reply)


@pytest.mark.parametrize("period", ["2024-13", "yesterday", "9999-12", "2024-02-30", "\x00"])
def test_a_bad_period_is_reported_and_the_rest_is_shown(line, period):
    entry = post(line, "-1")
    reply = get(line, period=period)
    assert "There is a problem" in text_of(reply)
    assert listed(reply) == [entry.pk]


@pytest.mark.parametrize("after", ["x", "1_2_3", f"{10**30}_1"])
def test_a_damaged_paging_link_is_a_bad_request(line, after):
    assert get(line, after=after).status_code == 400


def test_a_paging_link_from_the_last_second_of_the_calendar_lists_everything(line):
    entry = post(line, "-1")
    assert listed(get(line, after="253402300799000000_1")) == [entry.pk]


def test_a_receipt_shows_each_part_with_its_arithmetic_and_clause(line):
    usage = charge(
        line, service="voice", started_at=NOON, number="701512345", country="CH", seconds=61
    )
    text = text_of(get(line, "entry", usage.pk))
    assert "Call from Switzerland (zone 1B) to a premium number, 61 s" in text
    assert "Roaming 14,00 zł 2 started minutes × 7,00 zł GO! Table 24" in text
    assert "Premium 7,38 zł 2 started minutes × 3,69 zł GO! Table 14" in text
    assert "Net amount 17,38 zł VAT 23% 4,00 zł Total with VAT 21,38 zł" in text
    assert "Paid from Your balance" in text


def test_a_receipt_leads_back_to_the_filtered_history(line):
    history = reverse("history", args=[line.number]) + "?paid=on"
    url = reverse("entry", args=[line.number, post(line, "-1").pk])
    reply = client_for(line).get(url, HTTP_REFERER=f"http://testserver{history}")
    assert f'class="back" href="{history}"' in reply.content.decode()


def test_a_receipt_shows_what_rounding_added(line):
    usage = charge(line, service="voice", started_at=NOON, number=MOBILE, seconds=1)
    assert "Rounding +0,00" in text_of(get(line, "entry", usage.pk))


def test_the_history_and_the_receipt_name_the_pack_that_paid(db):
    line = make_line(language="en", balance=5, valid_until=NOON.date())
    offer = Offer.model_validate({"name": "One minute", "fee": "1", "days": 1, "minutes": 1})
    buy_pack(line=line, offer=offer, key="one-minute", now=NOON)
    usage = charge(line, service="voice", started_at=NOON, number=MOBILE, seconds=90)
    assert "One minute" in text_of(get(line))
    assert "Paid from One minute + Your balance" in text_of(get(line, "entry", usage.pk))


def test_a_price_from_a_stand_in_list_says_so(line):
    line = make_line(tariff="t", language="en")
    usage = charge(line, service="voice", started_at=NOON, number=MOBILE, seconds=60)
    reply = get(line, "entry", usage.pk)
    [note] = reply.context["receipt"].explanation.notes
    assert "GO!" in note
    assert note in text_of(reply)


def test_a_top_up_has_no_vat_and_a_correction_links_both_ways(line):
    top_up, fee = post(line, "25", Kind.TOP_UP), post(line, "-3", details={"label": "SIM swap"})
    undone = post(line, "3", Kind.CORRECTION, corrects_id=fee.pk)
    assert "VAT" not in text_of(get(line, "entry", top_up.pk))
    assert "SIM swap" in text_of(get(line, "entry", fee.pk))
    for one, other in ((fee, undone), (undone, fee)):
        link = reverse("entry", args=[line.number, other.pk])
        assert f'href="{link}"' in get(line, "entry", one.pk).content.decode()


def test_a_charge_whose_details_were_dropped_still_shows_its_amount(line):
    entry = post(line, "-1.23", Kind.USAGE, vat_rate=Decimal("0.23"))
    assert "no longer keep the details" in text_of(get(line, "entry", entry.pk))
    assert "−1,23 zł" in text_of(get(line))


def test_a_sender_s_name_stays_text(line):
    usage = charge(line, service="sms", started_at=NOON, direction="in", number="<i>Bank</i>")
    for reply in (get(line), get(line, "entry", usage.pk)):
        assert "&lt;i&gt;Bank" in reply.content.decode()


def test_home_shows_the_balance_and_this_month_s_spending(line):
    post(line, "50", Kind.TOP_UP)
    post(line, "-5", at=NOON)
    post(line, "-3")
    text = text_of(get(line, "home"))
    assert "Your balance 42,00 zł" in text
    assert "3,00 zł spent so far this month" in text
    assert "Fees and refunds 3,00 zł" in text
