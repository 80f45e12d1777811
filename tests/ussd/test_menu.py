from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ImproperlyConfigured
from hypothesis import given, settings
from hypothesis import strategies as st

from accounts.ledger.balances import balance_of
from accounts.premium.controls import controls_of
from accounts.roaming.controls import change_controls, settings_of
from accounts.roaming.status import status_of
from portal.ussd.codes import codes
from portal.ussd.menu import STEPS
from portal.ussd.models import Dialogue
from portal.ussd.screens import in_gsm7, lay_out
from tests.factories import at, charge, make_line
from tests.live.helpers import Live
from tests.postpaid.helpers import giga, issue
from tests.prepaid.helpers import vouchers
from tests.roaming.helpers import GB, buy, surf
from tests.ussd.helpers import NOW, assert_fits, dial, funded, reach_the_cap

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("code", ["*101#", "*108#", " *101 # "])
def test_the_balance_and_validity_come_in_the_subscribers_language(code):
    line = funded("12.50", "pl")
    assert dial(line, code) == ("Stan konta: 12,50 zl.\nKonto wazne do 01.01.2099.", True)


def test_money_that_a_call_has_reserved_is_shown_apart():
    line = funded("10", "pl")
    Live(line, started_at=NOW, seconds=120)
    assert "10,00 zl.\nW tym zarezerwowane: " in dial(line, "*101#").text


def test_an_account_past_its_validity_is_told_what_still_works():
    line = funded("0", valid_until=date(2024, 6, 30))
    assert "Incoming calls only, until " in dial(line, "*101#").text
    assert "has expired" in dial(line, "*101#", now=at("2026-01-01 12:00")).text


def test_a_postpaid_line_hears_what_it_owes_and_is_offered_no_voucher():
    line = giga(opened="2024-06-01 12:00", language="en")
    issue("2024-07-01 08:00")
    invoice = line.invoices.get()
    text = dial(line, "*101#", language="pl").text
    assert f"{invoice.gross:.2f} zl".replace(".", ",") in text
    assert f"{invoice.due_date:%d.%m.%Y}" in text
    assert "voucher" not in dial(line, "*100#").text
    assert "Left this month: 10 GB" in dial(line, "*100#", "2").text
    assert "takes no top-ups" in dial(line, f"*111*{vouchers()[0]}#").text


@pytest.mark.parametrize("start", ["*111*", "*109*"])
def test_a_voucher_tops_up_once(start):
    line, [code] = funded("1"), vouchers(25)
    assert "Topped up by 25" in dial(line, f"{start}{code}#").text
    assert dial(line, f"{start}{code}#") == ("This voucher has already been used.", True)
    assert balance_of(line) == 26


def test_the_menu_asks_again_for_a_mistyped_voucher():
    line, [code] = funded("1"), vouchers(25)
    assert not dial(line, "*100#", "3", "123").is_last
    assert "Check each digit" in dial(line, "1" * 14).text
    assert dial(line, code).is_last
    assert balance_of(line) == 26


def test_packs_say_what_is_left_and_run_on_over_several_screens():
    line = funded()
    assert dial(line, "*100#", "2").text == "You have no packs.\n0 Menu"
    for number in range(5):
        buy(line, name=f"Pack {number}", data_gb=3, minutes=100)
    charge(line, "data", bytes_down=GB, started_at=NOW)
    screens = [dial(line, "*100#", "2").text]
    while screens[-1].endswith("9 More"):
        screens.append(dial(line, "9").text)
    assert len(screens) > 1
    assert "until 31.07 12:00. Left: 2 GB" in screens[0].splitlines()[0]
    assert all(f"Pack {number}," in "".join(screens) for number in range(5))
    assert "1 Account balance" in dial(line, "0").text


def test_the_menu_switches_roaming_its_data_and_the_premium_block():
    line = funded()
    dial(line, "*100#", "4", "2", "*100#", "4", "3", "*100#", "5", "1")
    assert (settings_of(line).data_off, settings_of(line).roaming_off) == (True, True)
    assert controls_of(line).total_block
    dial(line, "*100#", "4", "3", "*100#", "4", "2", "*100#", "5", "2")
    assert (settings_of(line).data_off, settings_of(line).roaming_off) == (False, False)
    assert not controls_of(line).total_block


def test_a_key_does_what_its_screen_said_even_if_the_portal_got_there_first():
    line = funded()
    assert "2 Switch data off" in dial(line, "*100#", "4").text
    change_controls(line=line, now=NOW, data_off=True)
    dial(line, "2")
    assert settings_of(line).data_off


def test_the_cap_is_lifted_after_its_price_is_shown_and_only_once():
    line = funded(language="pl")
    assert dial(line, "*100*818#").is_last
    reach_the_cap(line)
    asked = dial(line, "*100*818#").text
    assert all(words in asked for words in ("289,84 zl", "579,68 zl", "4,03 zl", "\n1 "))
    assert status_of(line, now=NOW).is_capped
    assert dial(line, "1").is_last
    reach_the_cap(line)
    dial(line, "1")
    status = status_of(line, now=NOW)
    assert (status.cap, status.is_capped) == (Decimal("579.68"), True)


def test_a_spent_packs_block_is_lifted_too():
    line = make_line(tariff="t", language="en")
    buy(line, timed="5gb-7d", fee="40")
    surf(line, "US", "02 10:00", 6 * GB)
    assert "your pack is used up" in dial(line, "*100*818#").text
    assert dial(line, "1").text == "The block has been lifted."
    assert dial(line, "*100*818#").text == "Data abroad is not blocked."


def test_a_wrong_key_shows_the_screen_again_and_a_wrong_code_names_the_menu():
    line = funded()
    menu = dial(line, "*100#").text
    assert dial(line, "77") == (f"No such choice.\n{menu}", False)
    assert dial(line, "*123#") == ("We do not know this code. Dial *100# for the menu.", True)
    assert not Dialogue.objects.exists()


def test_an_answer_counts_only_in_its_own_session_on_its_own_line_and_in_time():
    line = funded()
    dial(line, "*100#", "5")
    assert "has ended" in dial(line, "1", session="other").text
    assert "has ended" in dial(funded(), "1").text
    assert "has ended" in dial(line, "1", now=NOW + timedelta(minutes=3)).text
    assert not controls_of(line).total_block


@pytest.mark.parametrize("language", ["pl", "en"])
def test_every_step_fits_its_screens_with_the_longest_values(language):
    line, [code] = funded("9999999.99", language), vouchers(500)
    buy(line, name="Żółć {€} 🌍 " * 5, data_gb=99_999, minutes=999_999, sms=999_999)
    change_controls(line=line, now=NOW, cap=Decimal("99999.99"))
    charge(line, "data", country="US", bytes_down=3 * GB, started_at=NOW)
    Live(line, started_at=NOW, seconds=3600)
    for one_screen in (["*101#"], [f"*111*{code}#"], ["*100*818#"], ["*100#"], ["4"], ["0", "5"]):
        text = dial(line, *one_screen).text
        assert "\n9 " not in text
        assert "?" not in text
    for step in STEPS:
        dial(line, "*100#")
        Dialogue.objects.update(choices={"1": step})
        reply = dial(line, "1")
        while "\n9 " in reply.text:
            reply = dial(line, "9")


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.text("ab ż€{.\n", max_size=600) | st.text(min_size=170, max_size=400))
def test_any_words_are_laid_out_on_screens_that_fit_and_none_is_lost(body):
    screens = lay_out(body, choices="1 Yes\n0 Menu", more="9 More")
    for screen in screens:
        assert_fits(screen)
    shown = [screen.removesuffix("9 More") for screen in screens[:-1]]
    shown.append(screens[-1].removesuffix("1 Yes\n0 Menu"))
    assert "".join("".join(shown).split()) == "".join(in_gsm7(body).split())


def test_an_operator_brings_its_own_codes_and_is_told_of_a_mistake(settings, tmp_path):
    sms = "\nunblocking_sms: {number: '123', keyword: GO}"
    settings.GROSZ_USSD_CODES = tmp_path / "codes.yaml"
    settings.GROSZ_USSD_CODES.write_text("ussd: {'*7#': balance}" + sms)
    with pytest.raises(ImproperlyConfigured, match="one code must open the menu"):
        codes()
    settings.GROSZ_USSD_CODES.write_text("ussd: {'*7#': balance, '*8#': menu}" + sms)
    line = funded()
    assert dial(line, "*7#").text.startswith("Balance")
    assert "Dial *8# for the menu" in dial(line, "*101#").text
