import gzip
import re
from collections import Counter
from datetime import date
from functools import cache
from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.urls import reverse

from accounts.subscribers.tariffs import catalogue
from portal.pages.price_lists import book
from portal.pages.price_lists.book import PARTS, source_of
from portal.pages.price_lists.changes import versions_of
from rating.charges import Charge
from rating.engine import rate
from rating.home import day_of
from rating.state import LineState
from tests.cases.test_charges import CASES, record_of
from tests.factories import charge, make_line
from tests.pages.helpers import client_for, text_of

ALL_PARTS = [*PARTS, "zones", "countries", "changes"]


@pytest.fixture
def read(client, settings):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"

    def text(tariff, part, on="2024-07-05", **query):
        response = client.get(reverse("price_list", args=[tariff, part]), {"on": on, **query})
        assert response.status_code == 200
        return text_of(response)

    return text


@cache
def page_at(tariff, path, first_date):
    return Client().get(path, {"on": first_date}).content.decode()


def row_at(url, tariff):
    """The words from a link's anchor to the end of its element's first price."""
    address = urlsplit(url)
    edition = catalogue()[tariff].edition_on(date.fromisoformat(address.query.removeprefix("on=")))
    page = page_at(tariff, address.path, edition.first_date)
    assert page.count(f'id="{address.fragment}"') == 1, url
    after = page.partition(f'id="{address.fragment}"')[2]
    return re.split("</td>|</dd>|</div>|</header>", after)[0]


def test_the_link_of_every_worked_case_leads_to_the_row_with_its_price():
    followed = 0
    for case in CASES:
        record, tariff = record_of(case), case["tariff"]
        outcome, day = rate(record, catalogue()[tariff], LineState()), day_of(record.started_at)
        is_charge = isinstance(outcome, Charge)
        price = outcome.price if is_charge else None
        cites = [price.rule, *(each.cite for each in price.rates)] if price else [outcome.cite]
        for cite in filter(None, cites):
            url = source_of(cite, tariff, day).url
            assert url, (case["id"], cite)
            row_at(url, tariff)
            followed += 1
        for leg in price.legs if price else ():
            row = row_at(source_of(leg.cite, tariff, day).url, tariff)
            assert not leg.price or f"{leg.price}".replace(".", ",") in row, case["id"]
    assert followed > 2 * len(CASES)


@pytest.mark.parametrize("tariff", ["go", "mix", "heyah", "t", "giga"])
def test_every_part_of_every_version_is_light_and_has_each_anchor_once(tariff):
    for version in versions_of(catalogue()[tariff]):
        for part in ALL_PARTS:
            page = page_at(tariff, reverse("price_list", args=[tariff, part]), version.first_date)
            assert "<h1>Cennik" in page
            assert len(gzip.compress(page.encode())) < 13_000, (version.first_date, part)
            assert max(Counter(re.findall(r' id="([^"]+)"', page)).values()) == 1
            assert all(f'id="{to}"' in page for to in re.findall(r'href="#([^"]+)"', page))


def test_prices_follow_the_day(read):
    row = "Calls to Polish numbers {} zł a minute Billing: each second."
    assert row.format("0,49") in read("go", "home", "2023-10-10")
    assert row.format("0,59") in read("go", "home", "11.10.2023")


def test_tables_keep_the_printed_order(read):
    tables = [int(number) for number in re.findall(r"GO! Table (\d+)", read("go", "special"))]
    assert tables == [4, 5, 6, 10, 11, 16, 17, 18, 19, 20]


def test_a_matrix_is_a_matrix_and_its_holes_come_from_other_clauses(read):
    assert "Zone Poland 1A 1B 2 3 1B 7,00 7,00 8,00 9,98 16,03 2 12,10 12,10" in read(
        "go", "roaming"
    )
    assert "Zone Poland Euro 1 2 3 Euro 0,29 7,00 10,00 15,00" in read("giga", "roaming")


def test_a_price_that_refers_to_another_shows_what_it_comes_to_in_each_zone(read):
    assert "In zone 1B 7,00 zł + 0,59 zł In zone 2 12,10 zł + 0,59 zł" in read("go", "special")
    assert "In zone 1B 6,05 zł + 0,49 zł" in read("mix", "special")


def test_a_stand_in_is_marked_and_its_beaten_prices_are_left_out(read):
    assert "GO! Table 1 stand-in" in read("mix", "home")
    assert "stand-in" not in read("go", "home")
    assert "Table 24" not in read("mix", "roaming")
    assert "GO! Table 22 stand-in" in read("giga", "limits")


def test_a_fee_for_a_band_of_data_is_part_of_the_price_and_not_small_print(read):
    price = "5 MB (free), 1 GB (49,00 zł), then 0,004673 zł per 100 kB"
    assert price in read("t", "roaming")
    assert price in read("t", "countries", q="CH")


def test_the_terms_are_listed(read):
    assert "25–49 zł 31 days" in read("go", "account")
    assert "Top-ups" not in read("t", "account")
    assert "Open-ended 44,00 zł 12 months 34,00 zł" in read("giga", "account")
    assert "Calls received 0,12 zł per 10 min" in read("heyah", "limits")
    assert "704 9xx xxx 35,31 zł" in read("go", "premium")


@pytest.mark.parametrize("typed", ["szwajcaria", "Switzerland", " SZWAJ ", "CH"])
def test_a_country_is_found_by_either_name_with_its_zones_and_prices(read, typed):
    text = read("go", "countries", q=typed)
    assert "When you are there · zone 1B" in text
    assert "Calls to Poland 7,00 zł a minute" in text
    assert "From Poland to there · zone 1 Calls 1,96 zł a minute" in text


def test_a_search_offers_its_matches_and_warns_of_ships(read):
    assert "Slovakia Slovenia" in read("go", "countries", q="slow")
    assert "EU prices do not apply" in read("go", "countries", q="prom")
    assert "See the prices in Poland" in read("go", "countries", q="Polska")
    assert "Nothing matches" in read("go", "countries", q="<b>\0zzz")


def test_changes_name_prices_rounding_terms_and_zone_members(read):
    text = read("go", "changes", "2023-10-11")
    assert "Calls to Polish numbers Before: 0,49 zł a minute →After: 0,59 zł a minute" in text
    assert (
        "rounded up separately. →After: Data sent and data received are rounded up together" in text
    )
    assert "5–9 zł" in text
    assert "Table 14" not in text
    assert "Moldova, UkraineRoaming Before: zone 1B →After: zone 1A" in read(
        "go", "changes", "2026-01-01"
    )
    assert "“T offer” no longer applies" in read("t", "changes", "2025-01-01")
    assert len(versions_of(catalogue()["giga"])) == 1


def test_a_day_without_a_list_and_a_wrong_address_say_so(read, client):
    for part in ALL_PARTS:
        assert "No price list on that day" in read("go", part, "0001-01-01")
    assert "0,59 zł" in read("go", "home", "9999-12-31")
    assert "Enter a real date" in read("go", "home", "2024-02-30")
    assert client.get("/price-lists/nord/home/").status_code == 404
    assert client.get("/price-lists/go/nothing/").status_code == 404
    assert client.get("/price-lists/go/?on=2024-01-02").url == "/price-lists/go/home/?on=2024-01-02"
    assert "GIGAmobile" in text_of(client.get("/price-lists/"))


def test_a_receipt_links_its_clause_and_outlives_its_tariff(db, monkeypatch):
    line = make_line(balance="50")
    url = reverse("entry", args=[line.number, charge(line, country="CH").pk])
    link = "/price-lists/go/roaming/?on=2024-03-12#go-voice-out-1B-mobile"
    assert f'<a href="{link}">GO!, tabela 24</a>' in client_for(line).get(url).content.decode()

    monkeypatch.setattr(book, "catalogue", dict)
    response = client_for(line).get(url)
    assert "GO!, tabela 24" in text_of(response)
    assert "/price-lists/go/" not in response.content.decode()
