"""Helpers for tests of pages."""

import html
import re
from decimal import Decimal
from uuid import uuid4

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest
from django.test import Client
from django.utils import timezone

from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.inbox import sms_on_phone
from portal.signin.visits import sign_in


def session_key_for(line):
    request = HttpRequest()
    request.session = SessionStore()
    sign_in(request, line=line, now=timezone.now())
    request.session.save()
    return request.session.session_key


def client_for(line, **options):
    """A test client that is signed in with the line."""
    client = Client(**options)
    client.cookies[settings.SESSION_COOKIE_NAME] = session_key_for(line)
    return client


def text_of(response):
    """The words of a page's main part, with plain single spaces."""
    page = response.content.decode()
    main = re.search(r"<main.*</main>", page, re.DOTALL)
    words = re.sub(r"</?(?:span|small|b|em)\b[^>]*>", "", main[0] if main else page)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", words)).split())


def code_sent_to(line):
    return re.search(r"\d{6}", sms_on_phone(line=line, now=timezone.now())[0].text)[0]


def post(line, gross, kind=Kind.SERVICE_FEE, at=None, **fields):
    """One ledger entry."""
    now = timezone.now()
    posting = Posting(
        line_id=line.pk,
        kind=kind,
        key=f"test:{uuid4()}",
        occurred_at=at or now,
        gross=Decimal(gross),
        **fields,
    )
    return Entry.objects.get(pk=post_entries([posting], now=now)[0].entry_id)
