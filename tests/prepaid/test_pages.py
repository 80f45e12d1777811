import re
from datetime import date

import pytest
from django.http import HttpResponseRedirect
from django.test import Client
from django.urls import reverse

from accounts.ledger.balances import balance_of
from accounts.prepaid.codes import grouped
from portal.demo.vouchers import issue_demo_vouchers
from portal.pages.once import new_token
from portal.pages.topups import public, views
from tests.factories import at
from tests.pages.helpers import client_for, text_of
from tests.prepaid.helpers import ACCOUNT, OPENED, new_line, pay, post, vouchers

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("clock")]


@pytest.fixture
def line(clock):
    return new_line(language="en")


@pytest.fixture
def handed_over(monkeypatch):
    calls = []

    def hand_over(request, *, key, **payment):
        calls.append(payment)
        return HttpResponseRedirect("/gateway/")

    for module in views, public:
        monkeypatch.setattr(module, "can_pay_online", lambda: True)
        monkeypatch.setattr(module, "hand_over_top_up", hand_over)
    return calls


@pytest.fixture
def stranger(settings):
    client = Client()
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return client


def see(line, page, *arguments):
    return text_of(client_for(line).get(reverse(page, args=[line.number, *arguments]), follow=True))


def send(line, page, *, follow=True, **fields):
    url = reverse(page, args=[line.number])
    return client_for(line).post(url, {"once": new_token(), **fields}, follow=follow)


def test_each_amount_shows_its_end_date_or_that_it_gives_none(line, handed_over):
    pay(line, 20)
    page = see(line, "top_up")
    assert "20 zł does not extend validity 25 zł valid until 10 February 2024" in page
    assert "100–500 zł · 150 days of validity 8 Jun" in page
    check = text_of(send(line, "top_up", amount="10"))
    assert "This amount will not extend your validity" in check
    assert "would extend it to 10 February 2024" in check
    assert not handed_over


@pytest.mark.parametrize("typed", ["25", "25,00", " 25 zł ", "25.00 PLN"])
def test_an_amount_is_checked_and_then_handed_over_once(line, handed_over, typed):
    assert "Valid until 10 February 2024" in text_of(send(line, "top_up", amount=typed))
    token = new_token()
    for _ in range(2):
        reply = send(line, "top_up", amount=typed, confirm="1", once=token, follow=False)
        assert reply.url == "/gateway/"
    assert handed_over == [{"number": line.number, "amount": 25, "public": False}]


@pytest.mark.parametrize("typed", ["", "4", "501", "25,50", "-25", "dużo", "1e2", "\x00"])
def test_a_wrong_amount_says_what_is_allowed(line, handed_over, typed):
    assert "number of złoty from 5 to 500" in text_of(send(line, "top_up", amount=typed, confirm=1))
    assert not handed_over


def test_with_no_gateway_the_page_says_so_and_offers_vouchers(line, monkeypatch):
    monkeypatch.setattr(views, "can_pay_online", lambda: False)
    assert re.search("Online payment is not available.*Use a voucher", see(line, "top_up"))


def test_a_voucher_is_checked_then_used_and_confirmed(line):
    post(line, "usage", "-7.10", OPENED)
    code = grouped(*vouchers())
    assert "Goes to cover your debt" in text_of(send(line, "voucher", code=code))
    assert balance_of(line) < 0
    done = text_of(send(line, "voucher", code=code, confirm="1"))
    assert re.search(r"Your reference D-\d{8}.*17.90.*extended to 10 February 2024", done)
    assert "already been used" in text_of(send(line, "voucher", code=code, confirm="1"))


def test_guesses_at_the_check_step_count_and_input_is_kept(line):
    replies = [send(line, "voucher", code="1" * 14) for _ in range(13)]
    assert [reply.status_code for reply in replies] == [200] * 12 + [429]
    assert f'value="{"1" * 14}"' in replies[-1].text


def test_a_stranger_gets_the_same_replies_whatever_the_number(line, stranger, handed_over):
    [code] = vouchers()
    others = [new_line(tariff="t").number, new_line("2023-06-01 12:00").number, "699999999"]

    def replies(page, numbers, **fields):
        data = ({"once": new_token(), "number": number, **fields} for number in numbers)
        pages = (text_of(stranger.post(reverse(page), each)) for each in data)
        return {re.sub(r"69\d \d{3} \d{3}", "", page) for page in pages}

    everybody = [line.number, *others]
    for fields in {"amount": "25"}, {"amount": "4"}, {"amount": "25", "confirm": "1"}:
        assert len(replies("public_top_up", everybody, **fields)) == 1
    assert [each["number"] for each in handed_over] == everybody
    for fields in {"code": code}, {"code": "1" * 14, "confirm": "1"}:
        assert len(replies("public_voucher", everybody, **fields)) == 1
    [refusal] = replies("public_voucher", others, code=code, confirm="1")
    assert "The voucher has not been used" in refusal


def test_a_strangers_confirmation_shows_no_balance_or_date(line, stranger):
    pay(line, 100)
    data = {"once": new_token(), "number": line.number, "code": vouchers()[0], "confirm": "1"}
    page = text_of(stranger.post(reverse("public_voucher"), data, follow=True))
    assert "has been topped up" in page
    assert not re.search(r"125\.00|June", page)
    assert balance_of(line) == 125
    assert stranger.get(reverse("public_topped_up"), {"proof": "made up"}).status_code == 404


def test_home_says_what_happens_next_at_each_stage(line, clock):
    assert "Make your first top-up" in see(line, "home")
    pay(line, 10)
    assert re.search(r"On 21 January 2024 we will take \D*3.00", see(line, "home"))
    clock("2024-01-21 00:00")
    assert re.search("7.00.*Valid until 19 February 2024", see(line, "home"))
    post(line, "usage", -9, "2024-01-21 00:00")
    assert re.search("below zero.*only receive calls.*clear the debt", see(line, "home"))
    clock("2024-02-20 00:00")
    assert "Top up by 21 March 2024 to keep your number" in see(line, "home")
    clock("2024-03-22 00:00")
    assert "Expired on 22 March 2024" in see(line, "home")
    assert "can no longer be topped up" in see(line, "top_up")


def test_receipts_explain_a_top_up_and_a_fee(line, clock):
    done = pay(line, 5)
    clock("2024-02-15 12:00")
    assert "Valid until 15 March 2024" in see(line, "home")
    assert "Validity extended to 15 January 2024" in see(line, "entry", done.entry_id)
    fee = see(line, "entry", line.entries.latest("occurred_at").pk)
    assert re.search("extended it to 15 March 2024.*You had less.*Table 13", fee)


def test_an_expired_subscriber_asks_for_a_refund(clock):
    line = new_line(language="en", balance=12)
    clock("2024-03-01 12:00")
    assert re.search("back until 11 August 2024.*Ask for a refund", see(line, "home"))
    assert "26 digits" in text_of(send(line, "refund", holder="Jan", account="123", confirm=1))
    answers = {"holder": "<b>Jan</b>", "account": ACCOUNT}
    assert f"PL{ACCOUNT}" in text_of(send(line, "refund", **answers))
    assert not line.refund_requests.exists()
    assert re.search("Z-.*<b>Jan</b>", text_of(send(line, "refund", **answers, confirm=1)))
    assert "See your refund request" in see(line, "home")


def test_pages_work_for_a_postpaid_line_and_one_valid_for_ever():
    assert "Top up any number" in see(new_line(language="en", tariff="t"), "top_up")
    for page in "home", "top_up":
        assert "31 December 9999" in see(new_line(language="en", valid_until=date.max), page)


def test_demo_codes_show_in_demo_mode_only_and_only_while_unused(line, settings):
    issue_demo_vouchers(now=at(OPENED))
    assert "1234 5678" not in see(line, "voucher")
    settings.GROSZ_DEMO = True
    code = re.search(r"1234 5678 \d{4} \d\d", see(line, "voucher"))[0]
    assert "has been topped up" in text_of(send(line, "voucher", code=code, confirm=1))
    assert code not in see(line, "voucher")
