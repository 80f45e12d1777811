import pytest
from django.conf import settings

from tests.browser.accessibility import DESKTOP, PHONE, faults_of
from tests.pages.helpers import session_key_for


@pytest.fixture(scope="session")
def browser_context_args(browser_context_args):
    """A click waits for whatever moves to come to rest."""
    return browser_context_args | {"reduced_motion": "reduce"}


@pytest.fixture
def page(page):
    """A page that fails its test on a script error or a breach of the Content-Security-Policy."""
    complaints = []
    page.set_default_timeout(15_000)
    page.on("pageerror", lambda error: complaints.append(error.message))
    page.on("console", lambda said: "Security Policy" in said.text and complaints.append(said.text))
    yield page
    assert complaints == []


@pytest.fixture
def sign_in(live_server):
    """`sign_in(page, line)` signs the page's browser in and opens the line's Home."""

    def open_home(page, line):
        cookie = {"name": settings.SESSION_COOKIE_NAME, "value": session_key_for(line)}
        page.context.add_cookies([cookie | {"url": live_server.url}])
        page.goto(live_server.url)

    return open_home


@pytest.fixture(params=[PHONE, DESKTOP], ids=["phone", "desktop"])
def each_width(request, page):
    """Runs a journey once on a phone and once on a desktop."""
    page.set_viewport_size(request.param)


@pytest.fixture
def check_page(request, page):
    """Runs axe on the page at phone width in the light and at desktop width in the dark.

    A journey that is run at `each_width` is checked only at the width of that run.
    """

    def check():
        size = page.viewport_size
        for viewport, scheme in ((PHONE, "light"), (DESKTOP, "dark")):
            if viewport == size or "each_width" not in request.fixturenames:
                assert faults_of(page, viewport, scheme) == []
        page.set_viewport_size(size)

    return check
