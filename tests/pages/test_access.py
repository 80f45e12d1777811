"""Walks every route, so that a new one cannot be forgotten. See `routes/__init__.py`."""

import pkgutil
import re
from collections import ChainMap
from importlib import import_module
from typing import NamedTuple
from urllib.parse import urlsplit

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import URLResolver, get_resolver, path, reverse
from django.utils.regex_helper import normalize

from accounts.ledger.models import Entry
from portal.pages.access import line_path, signed_in
from portal.urls import urlpatterns as real_patterns
from tests.factories import make_line
from tests.pages import routes
from tests.pages.helpers import client_for, post

pytestmark = pytest.mark.django_db

SUBJECTS = [
    import_module(f"{routes.__name__}.{module.name}")
    for module in pkgutil.iter_modules(routes.__path__)
]


def declared(kind):
    return {name for subject in SUBJECTS for name in getattr(subject, kind, ())}


class Route(NamedTuple):
    name: str
    template: str
    arguments: list[str]

    def url(self, values):
        return "/" + self.template % values


def walk(patterns, regex="", namespace=""):
    for pattern in patterns:
        whole = regex + pattern.pattern.regex.pattern.removeprefix("^")
        if isinstance(pattern, URLResolver):
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from walk(pattern.url_patterns, whole, inner)
        else:
            template, arguments = normalize(whole)[0]
            yield Route(namespace + (pattern.name or template), template, arguments)


def refuses(client, url):
    """Whether GET and POST are each turned away, and not merely both unsupported."""
    replies = [reply for reply in (client.get(url), client.post(url)) if reply.status_code != 405]
    return bool(replies) and all(map(is_refusal, replies))


def is_refusal(reply):
    if reply.status_code == 302:
        target = urlsplit(reply.url).path
        return target == reverse("sign_in") or bool(re.search(r"/login/$", target))
    return reply.status_code in (401, 403, 404)


def leaks(route, samples):
    """The ways in which a route that is not public fails to prove that it is private."""
    tariffs = ChainMap(*(getattr(subject, "TARIFFS", {}) for subject in SUBJECTS))
    owner, stranger = (make_line(tariff=tariffs.get(route.name, "go")) for _ in range(2))
    if route.name.startswith(tuple(declared("STAFF"))):
        url = route.url(dict.fromkeys(route.arguments, "1") | samples(route, owner))
        visitors = {"an anonymous visitor": Client(), "a subscriber": client_for(owner)}
        return [f"lets in {who}" for who, client in visitors.items() if not refuses(client, url)]
    values = {"number": owner.number} | samples(route, owner)
    if missing := set(route.arguments) - set(values):
        return [f"needs samples of {sorted(missing)} in tests/pages/routes/"]
    url = route.url(values)
    attempts = {"lets in an anonymous visitor": (Client(), url)}
    if route.arguments or route.name not in declared("PERSONAL"):
        attempts["lets in another subscriber"] = client_for(stranger), url
    if "number" in route.arguments and len(route.arguments) > 1:
        mixed = route.url(values | {"number": stranger.number})
        attempts["shows an object under another's own line"] = client_for(stranger), mixed
    found = [leak for leak, (client, at) in attempts.items() if not refuses(client, at)]
    if refuses(client_for(owner), url):
        found.append("refuses its owner too, which proves nothing: give it samples or a tariff")
    return found


def subject_samples(route, line):
    makers = ChainMap(*(getattr(subject, "SAMPLES", {}) for subject in SUBJECTS))
    return makers[route.name](line) if route.name in makers else {}


ROUTES = list(walk(get_resolver().url_patterns))
PRIVATE = [route for route in ROUTES if route.name not in declared("PUBLIC")]


@pytest.mark.parametrize("route", PRIVATE, ids=lambda route: route.name)
def test_a_route_that_is_not_public_refuses_all_but_its_owner(route):
    assert leaks(route, subject_samples) == []


def test_only_routes_that_exist_are_declared():
    assert declared("PUBLIC") | declared("PERSONAL") <= {route.name for route in ROUTES}


def test_no_route_under_a_line_is_public():
    public = [route for route in ROUTES if route not in PRIVATE]
    assert [route.name for route in public if route.template.startswith("line/")] == []


def any_entry(request, line, entry_id):
    return HttpResponse(Entry.objects.get(pk=entry_id).key)


urlpatterns = [
    path("open/", lambda request: HttpResponse(), name="open"),
    path("any/<number>/", signed_in(lambda *_, number: HttpResponse()), name="any_line"),
    line_path("any/<int:entry_id>/", any_entry, name="any_entry"),
    line_path("unknown/<int:thing>/", any_entry, name="no_sample"),
    *real_patterns,
]


@pytest.mark.urls(__name__)
def test_the_walk_catches_careless_routes():
    def samples(route, line):
        return {"entry_id": post(line, "-1").pk}

    assert {route.name: leaks(route, samples) for route in walk(urlpatterns[:4])} == {
        "open": ["lets in an anonymous visitor", "lets in another subscriber"],
        "any_line": ["lets in another subscriber"],
        "any_entry": ["shows an object under another's own line"],
        "no_sample": ["needs samples of ['thing'] in tests/pages/routes/"],
    }


def test_a_subscriber_reaches_each_own_line_and_starts_on_the_last_one_seen():
    first = make_line()
    second = make_line(subscriber=first.subscriber)
    client = client_for(first)
    assert client.get("/").url == reverse("home", args=[first.number])
    assert client.get(reverse("home", args=[second.number])).status_code == 200
    assert client.get("/").url == reverse("home", args=[second.number])


def test_demo_pages_do_not_exist_outside_the_demo(client):
    demo = [route.url({}) for route in ROUTES if route.template.startswith("demo/")]
    assert len(demo) >= 4
    assert {send(url).status_code for url in demo for send in (client.get, client.post)} == {404}
    assert b"/demo/" not in client.get(reverse("sign_in")).content
