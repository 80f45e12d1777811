import gzip
import re
from pathlib import Path

from django.contrib.staticfiles import finders
from django.urls import reverse
from django.utils import timezone

from portal.demo import load_demo
from tests.pages.every_page import open_every_page


def size_of(client, url):
    if url.startswith("/static/"):
        return len(gzip.compress(Path(finders.find(url.removeprefix("/static/"))).read_bytes()))
    return len(client.get(url).content)


def test_a_first_visit_is_at_most_100_kb_and_any_later_page_at_most_15(db, client, settings):
    settings.GROSZ_DEMO = True
    load_demo(now=timezone.now())
    pages = list(open_every_page())
    frame = client.get(reverse("sign_in")).content.decode()
    assets = re.findall(r'<(?:link|script)\b[^>]*(?:href|src)="([^"]+)"', frame)
    assert (len(pages) > 50, len(assets)) == (True, 5)
    assert {page.url: page.size for page in pages if page.size > 15_000} == {}
    assert sum(size_of(client, url) for url in assets) + 15_000 <= 100_000
