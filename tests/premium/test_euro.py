"""The euro rate, fetched from a local server that answers as the NBP Web API is documented to."""

import re
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from django.urls import reverse

from accounts.charging.authorising import authorise
from accounts.premium.controls import change_controls
from accounts.premium.euro import load_euro_rates, missing_years, record_euro_rate
from accounts.premium.models import EuroRate
from accounts.premium.nbp import NbpError
from portal.tasks.premium import fetch_euro_rates
from tests.factories import at, make_record
from tests.packs.helpers import funded

pytestmark = pytest.mark.django_db

LATER = at("2026-11-02 12:00")
MADE_UP_TABLES = {"2025-10-31": "4.2501", "2026-10-29": "4.1", "2026-10-30": "4.3007"}


class Nbp(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, body = self.server.answer or self.series()
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body.encode())

    def series(self):
        pattern = r"/api/exchangerates/rates/a/eur/([\d-]+)/([\d-]+)/\?format=json"
        first, last = re.fullmatch(pattern, self.path).groups()
        rates = ",".join(
            f'{{"no":"{day[-2:]}/A/NBP/{day[:4]}","effectiveDate":"{day}","mid":{mid}}}'
            for day, mid in MADE_UP_TABLES.items()
            if first <= day <= last
        )
        body = f'{{"table":"A","currency":"euro","code":"EUR","rates":[{rates}]}}'
        return (200, body) if rates else (404, "404 NotFound - Not Found - Brak danych")

    def log_message(self, *_):
        pass


@pytest.fixture
def nbp(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Nbp) as server:
        server.asked, server.answer = [], None
        monkeypatch.setenv("GROSZ_NBP_URL", f"http://127.0.0.1:{server.server_port}/api/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_nothing_is_fetched_until_the_operator_sets_the_address(nbp, monkeypatch):
    monkeypatch.delenv("GROSZ_NBP_URL")
    assert (fetch_euro_rates(now=LATER), nbp.asked) == (0, [])


def test_the_rate_of_a_saturday_is_that_of_the_last_table_before_it_and_is_fetched_once(nbp):
    assert [fetch_euro_rates(now=LATER), fetch_euro_rates(now=LATER), len(nbp.asked)] == [2, 0, 2]
    assert load_euro_rates() == {2025: Decimal("4.2501"), 2026: Decimal("4.3007")}
    assert EuroRate.objects.get(year=2026).source == "30/A/NBP/2026"


def test_a_rate_is_not_missing_until_its_day_is_over():
    assert missing_years(now=at("2025-10-31 23:59")) == []
    assert missing_years(now=at("2025-11-01 00:00")) == [2025]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((404, "Brak danych"), "no euro rate from 2025-10-21 to 2025-10-31"),
        ((503, ""), "answered 503"),
        ((200, "<html>"), "not a series of rates"),
    ],
)
def test_a_bad_answer_fails_the_job_with_its_cause_and_stores_nothing(nbp, answer, cause):
    nbp.answer = answer
    with pytest.raises(NbpError, match=cause):
        fetch_euro_rates(now=LATER)
    assert load_euro_rates() == {}


def test_a_new_rate_moves_the_payment_limit():
    line = funded("500")
    change_controls(line=line, now=LATER, by="test", limit=1000)
    purchase = make_record(line, "purchase", amount=Decimal("200.01"), started_at=LATER)
    assert authorise(purchase, now=LATER).refused is None
    record_euro_rate(year=2025, rate=Decimal(4), source="test", now=LATER)
    assert authorise(purchase, now=LATER).refused == "payment_limit"


def test_the_front_page_asks_for_a_missing_rate_until_it_is_entered(supervisor, time_machine):
    time_machine.move_to(at("2026-03-01 12:00"))

    def enter(year, rate):
        return supervisor.act("euro_rate.enter", year=year, rate=rate).text

    assert "31 October 2025 is not known" in supervisor.get(reverse("admin:index")).text
    assert "from 1999 to 2025" in enter(2026, "4,25")
    assert "from 1 to 20" in enter(2025, "42,5")
    assert "four decimal places" in enter(2025, "4,25011")
    assert "has been saved" in enter(2025, "4,2501")
    assert "is not known" not in supervisor.get(reverse("admin:index")).text
    assert "4,2501 zł" in supervisor.see(EuroRate)
