import pytest
from django.http import HttpResponse

from accounts.subscribers.refusals import Refused
from portal.demo.guard import DemoGuard
from portal.demo.loading import load_demo
from portal.embedded.errors import CannotStart
from portal.up.address import Address
from portal.up.site import run_site
from tests.factories import NOW, make_line

pytestmark = pytest.mark.django_db


@pytest.fixture
def guard():
    return DemoGuard(lambda request: HttpResponse())


@pytest.mark.parametrize(
    ("meta", "status"),
    [
        ({"REMOTE_ADDR": "127.0.0.1"}, 200),
        ({"REMOTE_ADDR": "::ffff:127.0.0.1"}, 200),
        ({"REMOTE_ADDR": "192.0.2.7"}, 403),
        ({"REMOTE_ADDR": "192.0.2.7", "HTTP_X_FORWARDED_FOR": "127.0.0.1"}, 403),
        ({"REMOTE_ADDR": "127.0.0.1", "HTTP_X_FORWARDED_FOR": "192.0.2.7"}, 403),
    ],
)
def test_the_demo_answers_only_this_machine(guard, rf, meta, status):
    assert guard(rf.get("/", **meta)).status_code == status


def test_the_demo_refuses_to_stand_behind_a_proxy(guard, rf, settings):
    settings.GROSZ_PROXIES = 1
    assert guard(rf.get("/")).status_code == 403
    with pytest.raises(CannotStart, match="behind a proxy"):
        run_site(address=Address.parse("127.0.0.1", 8000), demo=True, say=print)


def test_the_demo_is_neither_loaded_nor_served_among_real_lines(guard, rf):
    make_line()
    with pytest.raises(Refused, match="not the demo's"):
        load_demo(now=NOW)
    assert guard(rf.get("/")).status_code == 503


def test_a_line_opened_while_trying_the_demo_does_not_end_it(guard, rf):
    guard(rf.get("/"))
    make_line()
    assert guard(rf.get("/")).status_code == 200
