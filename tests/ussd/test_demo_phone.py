from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.charging.models import Usage
from accounts.ledger.balances import balance_of
from accounts.roaming.status import status_of
from portal.demo import demo_people
from portal.demo.ideas import ideas_for
from portal.demo.vouchers import issue_demo_vouchers
from portal.pages.once import new_token
from tests.factories import make_line
from tests.pages.helpers import text_of
from tests.postpaid.helpers import giga
from tests.ussd.helpers import funded


@pytest.fixture(autouse=True)
def demo(db, settings, client):
    settings.GROSZ_DEMO = True
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"


@pytest.fixture
def use(client):
    def use(line, app="keypad", **fields):
        url = f"{reverse('demo_phone')}?number={line.number}&app={app}"
        response = client.post(url, {"once": new_token()} | fields, follow=True)
        assert response.status_code == 200
        return response

    return use


def test_the_phone_does_not_exist_outside_demo_mode(client, settings):
    settings.GROSZ_DEMO, line = False, funded("10")
    url = f"{reverse('demo_phone')}?number={line.number}"
    call = {"typed": "601234567", "once": new_token()}
    assert [client.get(url).status_code, client.post(url, call).status_code] == [404, 404]
    assert balance_of(line) == 10


def test_a_call_is_charged_once_and_links_to_its_receipt(use):
    line, call = funded("10"), {"typed": "601 234 567", "seconds": "60", "once": new_token()}
    use(line, **call)
    page = use(line, **call)
    usage = Usage.objects.of(line).get()
    assert balance_of(line) == 10 - usage.charge.gross < 10
    assert reverse("entry", args=[line.number, usage.pk]) in page.content.decode()


def test_a_call_lasts_only_as_long_as_the_money_and_the_next_is_refused(use):
    line = funded("2")
    assert "cut it short" in text_of(use(line, typed="601234567", seconds="3600"))
    assert 0 <= balance_of(line) < Decimal("0.02")
    assert "not enough money" in text_of(use(line, typed="601234567"))
    assert Usage.objects.of(line).count() == 1


def test_premium_sms_stop_at_the_limit_and_its_notice_arrives(use):
    line = funded("100")
    pages = [use(line, "sms", typed="7955", text="TAK") for _ in range(4)]
    assert balance_of(line) == 100 - 3 * Decimal("11.07")
    assert "pass this month's premium limit" in text_of(pages[-1])
    assert "New SMS" in text_of(pages[-1])


def test_a_traveller_is_welcomed_capped_unblocked_by_sms_and_comes_home(use):
    line = funded()
    use(line, typed="601234567", seconds="3600")
    assert "New SMS United States" in text_of(use(line, "travel", place="US"))
    assert "cut it short" in text_of(use(line, "data", megabytes="1024"))
    assert "blocked or switched off" in text_of(use(line, "data", megabytes="1"))
    assert "Block lifted" in text_of(use(line, "sms", typed="80818", text="dalej"))
    assert "Data used" in text_of(use(line, "data", megabytes="1"))
    use(line, "travel", place="PL")
    assert not status_of(line, now=timezone.now()).is_abroad


def test_an_answer_to_a_closed_menu_is_never_dialled_as_a_call(use):
    line = funded("10")
    assert "1 Account balance" in text_of(use(line, typed="*100#"))
    assert "Enter the voucher" in text_of(use(line, typed="3", answer=""))
    use(line, cancel="")
    assert "session has ended" in text_of(use(line, typed="601234567", answer=""))
    assert balance_of(line) == 10


@pytest.mark.parametrize(
    ("app", "fields"),
    [
        ("keypad", {"typed": ""}),
        ("keypad", {"typed": "<b>hello"}),
        ("keypad", {"typed": "601234567", "seconds": "-1"}),
        ("sms", {"typed": "12", "text": "Hi"}),
        ("data", {"megabytes": "1e9"}),
        ("travel", {"place": "XX"}),
    ],
)
def test_bad_input_is_named_and_charges_nothing(use, app, fields):
    line = funded("10")
    page = use(line, app, **fields)
    assert "There is a problem" in text_of(page)
    assert b"<b>hello" not in page.content
    assert not Usage.objects.of(line).exists()


def test_every_idea_works_on_a_prepaid_line(use):
    issue_demo_vouchers(now=timezone.now())
    line = funded("900")
    ideas = ideas_for(line)
    assert any(idea.fields.get("typed", "").startswith("*111*1") for idea in ideas)
    for idea in ideas:
        text = text_of(use(line, idea.app, **idea.fields))
        assert "did not go through" not in text, idea
        assert "There is a problem" not in text, idea


@pytest.mark.parametrize("tariff", ["giga", "t", "mix", "heyah"])
def test_a_line_of_any_tariff_can_travel_and_text_the_keyword(use, tariff):
    makers = {"giga": giga, "t": lambda: make_line(tariff="t")}
    line = makers[tariff]() if tariff in makers else funded(tariff=tariff)
    assert "New network: Germany" in text_of(use(line, "travel", place="DE"))
    assert "Message sent" in text_of(use(line, "sms", typed="80818", text="DALEJ"))


def test_a_receipt_signs_the_visitor_in_as_the_phones_made_up_owner(use, client):
    line = funded("10", number=demo_people()[0].number)
    assert b'form="as-owner"' in use(line, typed="601234567").content
    receipt = reverse("entry", args=[line.number, Usage.objects.of(line).get().pk])
    arrived = client.post(reverse("demo_sign_in"), {"number": line.number, "next": receipt})
    assert client.get(arrived.url).request["PATH_INFO"] == receipt
