import stat
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection

pytestmark = pytest.mark.django_db


def test_healthz_answers_when_the_database_does(client):
    response = client.get("/healthz")
    assert (response.status_code, response.content) == (200, b"ok\n")


def test_polish_letters_match_whatever_their_case():
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 'ŻÓŁĆ' ILIKE 'żółć', upper('łódź'), now() AT TIME ZONE 'Europe/Warsaw'"
        )
        assert cursor.fetchone()[:2] == (True, "ŁÓDŹ")


def test_a_browser_reaches_the_live_site(live_server, page):
    page.goto(f"{live_server.url}/healthz")
    assert page.inner_text("body").strip() == "ok"


def test_a_stored_file_is_private(client, settings):
    name = default_storage.save("letters/private.txt", ContentFile(b"private"))
    path = Path(default_storage.path(name))
    assert path.is_relative_to(settings.GROSZ_HOME)
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert client.get(default_storage.url(name)).status_code == 404
