import re

import pytest
import time_machine
from django.urls import reverse

from accounts.roaming.controls import settings_of
from accounts.roaming.status import status_of
from portal.pages.roaming.parts import home_panels
from tests.factories import at, make_line
from tests.pages.helpers import client_for, text_of
from tests.roaming.helpers import GB, MB, buy, surf

NOW = at("2024-07-03 12:00")


@pytest.fixture(autouse=True)
def in_july():
    with time_machine.travel(NOW, tick=False):
        yield


def visit(line, page="roaming", post=None, **query):
    client, url = client_for(line), reverse(page, args=[line.number])
    client.cookies["django_language"] = "en"
    line.subscriber.language = "en"
    line.subscriber.save()
    return client.get(url, query) if post is None else client.post(url, post, follow=True)


def tap_unblock(line, page):
    token = re.search(r'name="once" value="([^"]+)"', page.content.decode())[1]
    return visit(line, "roaming_unblock", {"once": token})


def test_at_home_the_page_gives_the_prices_of_a_chosen_country(line):
    assert "Choose where you are going" in text_of(visit(line))
    assert "Calls to Poland 7,00 zł/min" in text_of(visit(line, place="CH"))
    assert "Choose a country from the list." in text_of(visit(line, place="<b>"))


def test_abroad_the_page_shows_the_place_its_prices_and_the_meters(line):
    buy(line)
    surf(line, "HR", "02 10:00", 5 * GB)
    text = text_of(visit(line))
    assert "Where your phone is Roaming: Croatia" in text
    assert "next 768 MB of the EU limit included Then the next 24,25 GB 10,43 zł/GB" in text
    assert "MMS to Poland 0,59 zł/300 kB" in text
    assert "EU data limit 768 MB left of 5,75 GB" in text
    assert "Base allowance 25 GB left of 30 GB" in text
    assert "0,00 zł spent of 289,84 zł" in text
    assert "You are abroad: Croatia" in text_of(visit(line, "home"))


def test_one_tap_unblocks_and_a_repeat_of_it_lifts_nothing_more(line):
    surf(line, "US", "02 10:00", 20 * MB)
    home = visit(line, "home")
    assert "Data abroad is blocked" in text_of(home)
    assert re.search(r'class="button"[^>]*href="[^"]*/roaming/"', home.text)
    page = visit(line)
    assert "block it again at 579,68 zł. Going on: 4,03 zł/100 kB." in text_of(page)
    assert "Unblock data" not in text_of(tap_unblock(line, page))
    surf(line, "US", "03 12:00", 20 * MB)
    assert "no cap until the end of the month" in text_of(tap_unblock(line, page))


def test_the_page_warns_before_a_bands_fee_until_it_is_paid(db):
    line = make_line(tariff="t")
    surf(line, "US", "02 10:00", 4000 * 1024)
    assert "After another 1,09 MB we take 49,00 zł at once, for 1 GB." in text_of(visit(line))
    surf(line, "US", "02 11:00", 1100 * 1024)
    assert "With the next byte we take 49,00 zł at once" in text_of(visit(line))
    surf(line, "US", "02 12:00", MB)
    assert "at once" not in text_of(visit(line))


def test_lifting_a_timed_packs_block_leaves_the_cap_as_it_is(db):
    line = make_line(tariff="t")
    buy(line, timed="5gb-7d", fee="40")
    surf(line, "US", "02 10:00", 6 * GB)
    assert "Your roaming pack is used up." in text_of(visit(line, "home"))
    text = text_of(tap_unblock(line, visit(line)))
    assert "After another 5 MB we take 49,00 zł" in text
    assert "spent of 289,84 zł" in text
    assert "used up" not in text_of(visit(line, "home"))


def test_the_switches_change_the_settings(line):
    for name in ("roaming", "data", "notices"):
        visit(line, "roaming_switch", {"switch": name, "on": "false"})
    settings = settings_of(line)
    assert (settings.roaming_off, settings.data_off, settings.notices) == (True, True, False)
    assert visit(line, "roaming_switch", {"switch": "group_member"}).status_code == 400


def test_the_cap_can_be_another_amount_none_or_the_standard_one(line):
    def choose(kind, amount=""):
        text = text_of(visit(line, "roaming_cap", {"kind": kind, "amount": amount}))
        return str(status_of(line, now=NOW).cap), text

    assert "Enter an amount." in choose("own")[1]
    assert "Choose a cap from 1,00 zł" in choose("own", "0")[1]
    caps = [choose("own", " 99,50 zł")[0], choose("none", "99,50")[0], choose("standard")[0]]
    assert caps == ["99.50", "None", "289.84"]


def test_homes_banner_takes_one_query(line, django_assert_num_queries):
    surf(line, "US", "02 10:00", 20 * MB)
    with django_assert_num_queries(1):
        assert [panel.slot for panel in home_panels(line, NOW)] == ["banner", "action"]


def test_a_clerk_sees_the_block_lifts_it_and_changes_the_settings(line, clerk):
    surf(line, "US", "02 10:00", 20 * MB)
    screen = clerk.see(line)
    assert "United States" in screen
    assert "Blocked at the cap" in screen
    assert "has been lifted" in clerk.act("line.unblock_roaming_data", line).text
    clerk.act("line.change_roaming", line, roaming="on", kind="own", amount="700")
    settings = settings_of(line)
    assert (settings.cap, settings.data_off, settings.roaming_off) == (700, True, False)
    assert all(line.roaming_settings.values_list("by", flat=True))
    assert "Own cap: 700,00" in clerk.see(line)
