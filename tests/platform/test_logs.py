import json
import logging

import pytest
from django.db import IntegrityError, connection, transaction
from hypothesis import given
from hypothesis import strategies as st

from portal.logs import masking
from portal.logs.formats import Json, Text
from portal.logs.masking import masked


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Not Found: /line/601234567/history/", "Not Found: /line/***567/history/"),
        ("+48 601 234 567 and 601-234-568", "+***567 and ***568"),
        ("tel%3A48601234567", "tel%3A***567"),
        ("Your sign-in code: 481516.", "Your sign-in code: ***."),
        ("*111*12345678901234#, 1234\xa05678\xa09012\xa034", "*111****#, ***"),
        ("key grosz_" + "0a" * 24, "key grosz_***"),
        ("Authorization: Bearer abc.def", "Authorization: Bearer ***"),
        ("redis://:p@ss@broker/0 is down", "redis://:***@broker/0 is down"),
        ("client_secret=abc&id=7", "client_secret=***&id=7"),
        ("550 <ola.nowak@example.com> unknown", "550 <***@example.com> unknown"),
        ("Forbidden: /pay/0b9e5d5c-6a1f-4c56-9d3e-2f8a7b6c5d4e/go/", "Forbidden: /pay/***/go/"),
    ],
)
def test_codes_keys_numbers_and_addresses_are_masked(text, shown):
    assert masked(text) == shown


@pytest.mark.parametrize(
    "text",
    [
        "Task run_job[12345678-1234-4123-8123-123456789012] succeeded in 0.012345678s: 12",
        "The sms of notice #12345678 must wait until 2024-03-12 10:00:05",
        "Complaint R-2024-000123, payment P-00000042, 12345 records at 127.0.0.1:54321",
    ],
)
def test_what_an_operator_needs_stays(text):
    assert masked(text) == text


@given(
    st.sampled_from([6, 9, 11, 14])
    .flatmap(lambda n: st.integers(10 ** (n - 1), 10**n - 1))
    .map(str),
    st.text(" :/#=.'(-ax", max_size=3),
    st.text(" :/#=.')-ax", max_size=3),
)
def test_no_code_or_number_survives_whatever_is_around_it(digits, before, after):
    assert digits not in masked(before + digits + after)


def test_the_values_of_secret_settings_are_masked(monkeypatch):
    monkeypatch.setenv("GROSZ_OLD_SECRET_KEYS", "first-old-key,second-old-key")
    monkeypatch.setenv("GROSZ_SMPP_URL", "smpp://grosz:open%20sesame@smsc")
    monkeypatch.setattr(masking, "_secrets", masking._secrets.__wrapped__)
    assert masked("second-old-key, then open sesame") == "***, then ***"


def test_a_database_error_is_one_line_without_the_row(db, caplog):
    name = "Ola\nNowak"
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("CREATE TEMPORARY TABLE people (name text UNIQUE)")
            cursor.execute("INSERT INTO people VALUES (%s), (%s)", [name, name])
    except IntegrityError:
        logging.getLogger("test").exception("Line %s failed", 601234567, extra={"data": name})
    [record] = caplog.records
    line = Json().format(record)
    assert json.loads(line)["message"] == "Line ***567 failed"
    assert "\n" not in line
    for shown in (line, Text().format(record)):
        assert "people_name_key" in shown
        assert "Nowak" not in shown
        assert "601234567" not in shown
