"""Every subscriber page, found in the URL configuration, with somebody from the demo to see it."""

from collections import ChainMap
from decimal import Decimal
from typing import NamedTuple

from django.core import signing
from django.test import Client
from django.utils import timezone

from accounts.packs.catalogue import on_sale_for
from accounts.payments.starting import start_payment
from accounts.subscribers.models import Line
from portal.demo.people import all_personas
from portal.pages.topups.public import _SALT
from tests.factories import make_line
from tests.pages.helpers import client_for
from tests.pages.test_access import ROUTES, SUBJECTS, declared, subject_samples

HEAVIEST_PAGE = 15_000

_TARIFFS = ChainMap(*(getattr(subject, "TARIFFS", {}) for subject in SUBJECTS))
_WITH_MOST_TO_SHOW = {
    "home": ("anna", "zofia", "tomasz", "jerzy", "wiktor", "malgorzata", "natalia", "ola"),
    "roaming": ("jagoda", "wiktor"),
    "fair_use": ("natalia", "irena"),
    "prices": ("anna",),
    "packs": ("ola",),
    "premium": ("zenon",),
    "profile": ("ewa",),
    **dict.fromkeys(("refund", "refund_request"), ("jerzy",)),
    **dict.fromkeys(("complaints", "complaint"), ("leon",)),
    **dict.fromkeys(("complaint_fair_use", "fair_use_case", "fair_use_proof"), ("natalia",)),
    **dict.fromkeys(("services", "forwarding", "statements", "statement"), ("stefan",)),
}


def _payment(line):
    started = start_payment(
        payee=line, amount=Decimal(50), purpose="top_up", key="walk", now=timezone.now()
    )
    return {"token": started.token}


_FROM_THE_DEMO = {
    "entry": lambda line: {"entry_id": line.entries.get(usage__number="703512345").pk},
    "refund_request": lambda line: {"request_id": line.refund_requests.latest("pk").pk},
    "complaint": lambda line: {"complaint_id": line.complaints.earliest("pk").pk},
    "fair_use_case": lambda line: {"case_id": line.fair_use_cases.earliest("pk").pk},
    "fair_use_proof": lambda line: {"request_id": line.proof_requests.latest("pk").pk},
    "statement": lambda line: {"statement_id": line.statements.latest("pk").pk},
    "price_list_start": lambda line: {"tariff_id": line.tariff_id},
    "price_list": lambda line: {"tariff_id": line.tariff_id, "part": "roaming"},
    **dict.fromkeys(("payment", "payment_checkout", "test_payment"), _payment),
    **dict.fromkeys(
        ("invoice", "invoice_pdf"), lambda line: {"invoice_id": line.invoices.latest("pk").pk}
    ),
}
_QUERIES = {
    "public_topped_up": lambda line: f"?proof={signing.dumps([line.number, 5, 1], salt=_SALT)}",
    "prices": lambda line: "?number=703512345",
    "pack_buy": lambda line: f"?pack={on_sale_for(line, now=timezone.now())[0].product.code}",
}


class Opened(NamedTuple):
    name: str
    url: str
    line: Line | None
    """Who is signed in."""
    size: int
    """As it is sent."""


def open_every_page():
    """Files, routes that only take a form, and redirects to a page already seen are left out."""
    seen = set()
    for route in ROUTES:
        if route.name.startswith(tuple(declared("STAFF"))):
            continue
        for line, url in _addresses(route):
            client = client_for(line) if line else Client()
            reply = client.get(url, follow=True, HTTP_ACCEPT_ENCODING="gzip")
            assert reply.status_code in (200, 405), url
            reached = line, reply.request["PATH_INFO"]
            is_page = reply.status_code == 200 and reply["Content-Type"].startswith("text/html")
            if is_page and reached not in seen:
                seen.add(reached)
                yield Opened(route.name, url, line, len(reply.content))


def _addresses(route):
    usual = "malgorzata" if route.name in _TARIFFS else "anna"
    for name in _WITH_MOST_TO_SHOW.get(route.name, [usual]):
        line = Line.objects.get(number=all_personas()[name].lines[0].number)
        values = {}
        if route.name in _FROM_THE_DEMO:
            values = _FROM_THE_DEMO[route.name](line)
        elif set(route.arguments) - {"number"}:
            line = make_line(tariff=_TARIFFS.get(route.name, "go"))
            values = subject_samples(route, line)
        url = route.url({"number": line.number} | values)
        query = _QUERIES[route.name](line) if route.name in _QUERIES else ""
        is_for_anybody = route.name in declared("PUBLIC") - set(_WITH_MOST_TO_SHOW)
        yield None if is_for_anybody else line, url + query
