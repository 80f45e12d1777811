import re
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pytest
from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.template import Context, Template
from django.test import Client
from django.urls import path, reverse
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from portal.pages import brand, navigation, subjects
from portal.pages.fields import AmountField
from portal.pages.subjects import Link, Panel
from portal.signin.throttle import Throttled
from portal.urls import urlpatterns as real_patterns
from tests.factories import make_line
from tests.pages.helpers import client_for, code_sent_to, text_of

ERRORS = {403: PermissionDenied(), 429: Throttled(timedelta(minutes=2)), 500: RuntimeError()}


def fail(request, status):
    raise ERRORS[status]


urlpatterns = [path("fail/<int:status>/", fail), *real_patterns]


@pytest.mark.urls(__name__)
@pytest.mark.parametrize(
    ("url", "status", "words"),
    [
        ("/fail/403/", 403, "Nie możesz otworzyć tej strony"),
        ("/nowhere/", 404, "Nie ma takiej strony"),
        ("/fail/429/", 429, "Spróbuj ponownie za 2 minuty"),
        ("/fail/500/", 500, "Coś się u nas zepsuło"),
    ],
)
def test_error_pages_speak_plainly_and_need_no_database(url, status, words):
    reply = Client(raise_request_exception=False).get(url)
    assert (reply.status_code, words in text_of(reply)) == (status, True)


def test_a_form_without_its_csrf_token_is_refused_with_advice():
    reply = Client(enforce_csrf_checks=True).post(reverse("sign_in"), {"number": "601234567"})
    assert (reply.status_code, "odśwież stronę" in text_of(reply)) == (403, True)


def test_pages_are_polish_whatever_the_browser_prefers(client):
    assert "Zaloguj się" in text_of(client.get(reverse("sign_in"), HTTP_ACCEPT_LANGUAGE="en"))


def test_a_signed_in_choice_of_language_follows_the_subscriber(db):
    line = make_line()
    client_for(line).post(reverse("set_language"), {"language": "en"})
    assert "Your balance" in text_of(client_for(line).get("/", follow=True))
    assert client_for(line).post(reverse("set_language"), {"language": "xx"}).status_code == 400


def test_a_language_chosen_before_signing_in_is_kept(client, db):
    line = make_line()
    client.post(reverse("set_language"), {"language": "en"})
    client.post(reverse("sign_in"), {"number": line.number})
    reply = client.post(reverse("sign_in_code"), {"code": code_sent_to(line)}, follow=True)
    assert "Your balance" in text_of(reply)


def test_pages_are_private_and_allow_nothing_inline(client):
    reply = client.get(reverse("sign_in"))
    assert reply["Cache-Control"] == "no-store"
    assert reply["Content-Security-Policy"].startswith("default-src 'none'")
    assert "unsafe" not in reply["Content-Security-Policy"]


def test_no_page_s_template_has_inline_script_or_style():
    inline = re.compile(r"<style|\sstyle=|\son[a-z]+=\"|hx-on|<script(?![^>]*\ssrc=)")
    folder = Path(settings.TEMPLATES[0]["DIRS"][0])
    templates = [*folder.rglob("*.html"), *folder.rglob("*.jinja")]
    pages = [each for each in templates if not {"admin", "backoffice", "email"} & set(each.parts)]
    assert [each.name for each in pages if inline.search(each.read_text())] == []


def test_the_operator_s_name_colour_and_contacts_are_settings(client, settings):
    settings.GROSZ_OPERATOR_NAME, settings.GROSZ_OPERATOR_COLOUR = "Fala & Co", "#123456"
    settings.GROSZ_OPERATOR_PHONE = "22 000 00 00"
    page = client.get(reverse("sign_in")).content.decode()
    assert "Fala &amp; Co" in page
    assert 'href="tel:220000000"' in page
    assert b"--brand:#123456" in client.get(reverse("brand_css")).content


@given(st.binary(min_size=3, max_size=3))
def test_any_operator_colour_gives_readable_shades(colour):
    def contrast(light, dark):
        return (brand.luminance(light) + 0.05) / (brand.luminance(dark) + 0.05)

    assert contrast("#f0cd7e", brand.dark_shade(f"#{colour.hex()}")) >= 4.5
    assert contrast(brand.light_shade(f"#{colour.hex()}"), "#252d2b") >= 4.5


def test_a_subject_s_links_and_panels_appear_without_a_shared_list(db, monkeypatch):
    class Subject:
        LINKS = (
            Link("Prices", "healthz", icon="book", order=150, scope="public"),
            Link("Bills", "more", icon="invoice", order=30, shows=lambda line: False),
        )

        def home_panels(line, now):  # noqa: N805
            yield Panel(
                "side", "kit/error_summary.html", {"problems": [(f"Hello {line.number}", "")]}
            )

    line = make_line()
    monkeypatch.setattr(subjects, "modules_named", lambda name: (Subject,))
    assert f"Hello {line.number}" in text_of(client_for(line).get("/", follow=True))
    for visitor in (line, None):
        menu = navigation.navigation_for(visitor, "/healthz")
        assert menu.tabs == []
        assert [(item.link.label, item.current) for item in menu.rest] == [("Prices", True)]


@pytest.mark.parametrize(
    ("name", "value", "polish", "english"),
    [
        ("money", Decimal("12.495"), "12,50 zł", "12,50 zł"),
        ("money", Decimal("-0.001"), "0,00 zł", "0,00 zł"),
        ("signed_money", Decimal("-0.001"), "&lt; 0,01 zł", "&lt; 0,01 zł"),
        ("exact_money", Decimal("0.00390625"), "0,00390625 zł", "0,00390625 zł"),
        ("phone", "601234567", "601 234 567", "601 234 567"),
        ("day", datetime(2024, 1, 20, 23, 30, tzinfo=UTC), "21 stycznia 2024", "21 January 2024"),
        ("month", date(2024, 1, 21), "styczeń 2024", "January 2024"),
        ("place", "CH", "Szwajcaria", "Switzerland"),
    ],
)
def test_filters_write_both_languages(name, value, polish, english):
    template = Template(f"{{% load kit %}}{{{{ value|{name} }}}}")
    for language, expected in (("pl", polish), ("en", english)):
        with translation.override(language):
            assert template.render(Context({"value": value})).replace("\xa0", " ") == expected


def test_an_amount_is_read_as_people_write_it():
    field = AmountField()
    assert {field.clean(typed) for typed in ("25", "25,00", " 25 zł", "25.0PLN")} == {Decimal(25)}
    for typed in ("-5", "1e3", "2,345", "NaN", "dużo"):
        with pytest.raises(ValidationError):
            field.clean(typed)
