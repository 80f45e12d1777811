from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.http import HttpResponse, HttpResponseRedirect
from django.urls import reverse

from portal.pages.access import line_path
from portal.pages.once import once
from portal.urls import urlpatterns as real_patterns
from tests.factories import make_line
from tests.pages.helpers import client_for, post, text_of

pytestmark = pytest.mark.urls(__name__)


@once
def buy(request, line):
    if "confirm" not in request.POST:
        return HttpResponse("the form")
    entry = post(line, "-5")
    if "crash" in request.POST:
        raise RuntimeError
    return HttpResponseRedirect(reverse("entry", args=[line.number, entry.pk]))


urlpatterns = [line_path("buy/", buy, name="buy"), *real_patterns]


def open_form(line):
    client, url = client_for(line), reverse("buy", args=[line.number])
    return client, url + client.get(url).url


def test_sending_again_leads_to_the_first_result(db):
    line = make_line()
    client, url = open_form(line)
    assert client.post(url).content == b"the form"
    assert client.post(url, {"confirm": ""}).url == client.post(url, {"confirm": ""}).url
    assert line.entries.count() == 1


def test_going_back_says_that_it_is_done_and_offers_a_fresh_form(db):
    line = make_line(language="en")
    client, url = open_form(line)
    client.post(url, {"confirm": ""})
    back = client.get(url)
    assert "already been sent" in text_of(back)
    client.post(reverse("buy", args=[line.number]) + back.context["again_url"], {"confirm": ""})
    assert line.entries.count() == 2


def test_a_crash_undoes_the_action_and_leaves_the_token_usable(db):
    line = make_line()
    client, url = open_form(line)
    with pytest.raises(RuntimeError):
        client.post(url, {"confirm": "", "crash": ""})
    assert client.post(url, {"confirm": ""}).status_code == 302
    assert line.entries.count() == 1


def test_a_post_without_a_token_does_nothing(db):
    line = make_line()
    reply = client_for(line).post(reverse("buy", args=[line.number]), {"confirm": ""})
    assert (reply.status_code, line.entries.count()) == (400, 0)


def test_a_double_click_acts_once(transactional_db):
    line, barrier = make_line(), Barrier(3)
    url = open_form(line)[1]

    def click(client):
        barrier.wait()
        try:
            return client.post(url, {"confirm": ""}).url
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        results = set(pool.map(click, [client_for(line) for _ in range(3)]))
    assert (len(results), line.entries.count()) == (1, 1)
