import gzip
import re
from pathlib import Path

from django.contrib.staticfiles import finders
from django.urls import reverse

from tests.pages.every_page import HEAVIEST_PAGE


def size_of(client, url):
    if url.startswith("/static/"):
        return len(gzip.compress(Path(finders.find(url.removeprefix("/static/"))).read_bytes()))
    return len(client.get(url).content)


def test_a_first_visit_to_the_heaviest_page_is_at_most_100_kb(db, client):
    frame = client.get(reverse("sign_in")).content.decode()
    assets = re.findall(r'<(?:link|script)\b[^>]*(?:href|src)="([^"]+)"', frame)
    assert len(assets) == 5
    assert sum(size_of(client, url) for url in assets) + HEAVIEST_PAGE <= 100_000
