import pytest
from django.urls import reverse

from accounts.retention.dropping import sweep
from tests.api.helpers import Partner
from tests.complaints.helpers import english_line
from tests.factories import at, charge
from tests.pages.helpers import client_for, text_of


@pytest.fixture
def entry(db):
    entry = charge(english_line(), country="US").entry
    assert sum(sweep(now=at("2026-04-01"))) == 1
    return entry


def read(entry, page, *arguments, **query):
    client = client_for(entry.line, headers={"Accept-Language": "en"})
    return text_of(client.get(reverse(page, args=[entry.line.number, *arguments]), query))


def test_pages_show_the_amount_and_say_that_the_details_are_gone(entry):
    history = read(entry, "history", service="older")
    assert "Details no longer kept" in history
    assert "−12,10 zł" in history
    assert "601 234 567" not in history
    assert "no longer keep the details" in read(entry, "entry", entry.pk)
    assert "Older usage, with no details 12,10 zł" in read(entry, "spending", until="2024-03")


def test_the_api_says_so_too(entry):
    entries = Partner().get(f"/lines/{entry.line.number}/history").json()["entries"]
    [given] = [each for each in entries if each["id"] == entry.pk]
    assert (given["record"], given["amount"]) == (None, "-12.10")
    assert given["explanation"] == "Usage: Details no longer kept"
