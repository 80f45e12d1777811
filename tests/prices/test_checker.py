from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.notices.models import Notice
from accounts.premium import controls as premium
from accounts.roaming import controls as roaming
from accounts.roaming.surcharges import start_surcharges
from portal.pages.prices.texts import anatomy_of
from tests.factories import make_line
from tests.packs.helpers import MONTHLY, buy, funded
from tests.pages.helpers import client_for, text_of
from tests.postpaid.helpers import giga

POLISH = "Zażółć gęślą jaźń, a potem napisz do mnie, o której będziesz jutro w domu."


@pytest.fixture
def client(client, settings):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return client


def ask(client, **question):
    response = client.get("/prices/", question, headers={"HX-Request": "true"})
    assert response.status_code == 200
    return text_of(response)


def own(balance="100", **opening):
    line = funded(balance, language="en", **opening)
    return line, client_for(line)


def earlier():
    return timezone.now() - timedelta(hours=1)


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ({}, "Call to a Polish mobile, 60 s 0,59 zł"),
        ({"number": "+48 22 123 45 67", "length": "1:30"}, "Polish landline, 90 s 0,89 zł"),
        ({"place": "CH", "length": "1,5"}, "2 started minutes × 7,00 zł GO! Table 24"),
        ({"place": "CH", "incoming": "on"}, "6,05 zł a minute Billing: each started 60 s."),
        ({"service": "mms", "kb": "250"}, "3 started units of 100 kB × 0,59 zł"),
        ({"service": "data", "place": "SEA"}, "EU prices do not apply"),
        ({"service": "sms", "on": "giga"}, "0,09 zł a message"),
        ({"on": "mix"}, "GO! Table 1 stand-in"),
        ({"number": "*7912", "length": "20"}, "This would stop after 15 min"),
        ({"number": "601"}, "Check that the number is whole."),
        ({"number": "7255"}, "for a message it is a premium number, at 2,46 zł a message"),
        ({"number": "19115", "place": "DE"}, "not available (GO! Table 19)"),
        ({"number": "<b>x"}, "Enter a number in digits"),
        ({"length": "0"}, "Enter a length of up to a day"),
        ({"length": "1e9"}, "Enter a length of up to a day"),
        ({"service": "data", "mb": "-1"}, "Enter up to 1 000 000 MB"),
        ({"place": "XX"}, "Choose a country from the list."),
    ],
)
def test_anybody_gets_the_price_the_steps_and_the_clause_or_the_reason(client, question, expected):
    assert expected in ask(client, **question)


def test_only_a_premium_number_that_costs_something_is_warned_of(client):
    warning = "This is a premium number It costs 35,31 zł for the whole call."
    assert warning in ask(client, number="704 912 345")
    assert "premium" not in ask(client, number="800 123 456")


def test_the_whole_page_answers_without_javascript_and_keeps_what_was_typed(client):
    page = client.get("/prices/", {"number": "704 912 345", "place": "DE"}).content.decode()
    assert 'value="704 912 345"' in page
    assert '<option value="DE" selected>' in page
    assert "/price-lists/go/premium/?on=" in page


def test_a_text_is_priced_by_its_parts_and_never_enters_an_address(client):
    question = {"service": "sms", "number": "601234567", "text": POLISH}
    response = client.post("/prices/", question, headers={"HX-Request": "true"})
    text = text_of(response)
    assert "2 messages × 0,39 zł" in text
    assert "ż ó ł ć ę ś ą ź ń" in text
    assert "it takes only 1 SMS Zazolc gesla jazn," in text
    assert response["HX-Replace-Url"] == "/prices/?service=sms&number=601234567"
    assert "Za%C5" not in response.content.decode()
    assert "Zażółć" not in client.get("/prices/", question).content.decode()
    assert 'method="post"' in client.get("/prices/", {"service": "sms"}).content.decode()


def test_a_text_stays_text_and_a_new_line_takes_one_place(client):
    page = client.post("/prices/", {"service": "sms", "text": "<i>\r\n" + "a" * 156})
    assert b"<i>" not in page.content
    assert "Places used: 160. Left in this part: 0." in text_of(page)
    long = client.post("/prices/", {"service": "sms", "text": "a" * 2001})
    assert "up to 2000 characters" in text_of(long)


def test_unseen_and_double_characters_are_named():
    assert anatomy_of("a\u00a0b😀").forcing == ["U+00A0", "😀"]
    assert anatomy_of("5€ [x]").doubles == ["€", "[", "]"]
    assert anatomy_of("я" * 80).plain == ""


@pytest.mark.django_db
class TestSignedIn:
    def test_a_pack_pays_and_another_tariff_can_still_be_chosen(self):
        line, client = own()
        yesterday = (earlier() - timedelta(days=1)).strftime("%Y-%m-%d %H:%M")
        buy(line, yesterday, **MONTHLY | {"minutes": 10})
        assert "60 s from “Net”" in ask(client)
        assert "From now on: 5,75 GB of the EU limit" in ask(client, service="data", place="DE")
        assert "0,59 zł With VAT, on GO! with no pack" in ask(client, on="go")

    def test_a_plan_and_a_surcharge_count_and_link_to_their_row(self):
        line = giga(opened=earlier().strftime("%Y-%m-%d %H:%M"), language="en")
        start_surcharges(line=line, at=earlier())
        response = client_for(line).get("/prices/", {"place": "DE"})
        assert "from “KOMFORT 10 GB”" in text_of(response)
        assert "Fair-use surcharge 0,12 zł" in text_of(response)
        assert b'#fair-use-surcharges-call_out"' in response.content

    def test_a_limit_refuses_and_raises_no_notice(self):
        _, client = own()
        before = Notice.objects.count()
        text = ask(client, number="704912345")
        assert "This would not go through It would pass your monthly premium limit." in text
        assert "35,31 zł If nothing stopped it" in text
        assert Notice.objects.count() == before

    def test_blocks_are_named(self):
        line, client = own()
        premium.change_controls(line=line, now=earlier(), by="subscriber", total_block=True)
        roaming.change_controls(line=line, now=earlier(), data_off=True)
        assert "You have blocked premium" in ask(client, service="sms", number="7255")
        assert "switched data abroad off" in ask(client, service="data", place="US")

    def test_a_low_balance_or_the_cap_cuts_it_short(self):
        text = ask(own("1.18")[1], length="5")
        assert "This would stop after 2 min, at a cost of 1,18 zł Your balance is 1,18 zł" in text
        assert "Your spending cap" in ask(own("500")[1], service="data", mb="50", place="US")

    def test_somebody_elses_line_is_no_choice(self, client):
        other = make_line(balance="12.34")
        for asker in (client, own()[1]):
            assert "Choose a tariff, or sign in" in ask(asker, on=other.number)
