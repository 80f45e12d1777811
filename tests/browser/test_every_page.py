from itertools import cycle

from django.utils import timezone

from portal.demo import load_demo
from tests.browser.accessibility import DESKTOP, PHONE, faults_of
from tests.pages.every_page import HEAVIEST_PAGE, open_every_page
from tests.pages.helpers import session_key_for

LOOKS = [(PHONE, "light"), (DESKTOP, "dark"), (PHONE, "dark"), (DESKTOP, "light")]


def test_every_page_is_light_passes_axe_fits_320_px_and_keeps_to_the_policy(
    page, live_server, settings
):
    """The pages take the looks in turn, since they are all made of the same parts."""
    settings.GROSZ_DEMO = True
    load_demo(now=timezone.now())
    pages = list(open_every_page())
    assert {each.url: each.size for each in pages if each.size > HEAVIEST_PAGE} == {}
    visits = [(each.line, each.url) for each in pages] + [(None, "/nowhere/")]
    faults = {}
    for (line, url), (viewport, scheme) in zip(visits, cycle(LOOKS)):
        page.context.clear_cookies()
        if line:
            cookie = {"name": settings.SESSION_COOKIE_NAME, "value": session_key_for(line)}
            page.context.add_cookies([cookie | {"url": live_server.url}])
        page.goto(live_server.url + url)
        if found := faults_of(page, viewport, scheme):
            faults[url] = found
    assert len(visits) > 50
    assert not faults, "\n".join(f"{url}: {found}" for url, found in faults.items())
