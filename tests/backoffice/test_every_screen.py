"""Walks whatever is registered, so that a new screen or action is held to the same rules."""

import re

import pytest
from django import forms
from django.apps import apps
from django.core.exceptions import ImproperlyConfigured
from django.db import InternalError, ProgrammingError, connection, transaction
from django.urls import reverse

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.backoffice.adjustments import Adjust
from portal.backoffice.frame import EVERYONE, Action, action, list_url, url_of
from portal.backoffice.frame.registry import ACTIONS, SCREENS
from portal.backoffice.frame.urls import urlpatterns
from portal.backoffice.models import Role, Trace
from tests.backoffice.conftest import CODE

DJANGOS_EDIT = {"_save": "1", "gross": "999", "action": "delete_selected", "post": "yes"}


def contents():
    """Every row of every table but the log."""
    tables = sorted({model._meta.db_table for model in apps.get_models() if model is not Trace})
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(f'SELECT t::text FROM "{each}" t' for each in tables))
        return sorted(cursor.fetchall())


def screens():
    for model, screen in SCREENS.items():
        yield list_url(model), screen.roles, f"{screen.name}.listed"
        for target in model._default_manager.order_by("-pk")[:2]:
            yield url_of(target), screen.roles, f"{screen.name}.viewed"


@pytest.mark.parametrize("role", Role.values)
def test_every_screen_obeys_roles_is_logged_and_changes_nothing(role, sign_in_staff, line):
    client = sign_in_staff(role)
    client.see(line)
    before = contents()
    for url, roles, name in [(reverse("admin:index"), EVERYONE, "front.viewed"), *screens()]:
        page, logged = client.get(url), Trace.objects.latest("pk")
        expected = (200, name) if role in roles else (403, "access.denied")
        assert (page.status_code, logged.action) == expected, url
        assert (logged.username, logged.path) == (role, url)
        assert CODE not in page.text
        assert not re.search(r"<(?:script|link|img)[^>]+(?:src|href)=.(?:https?:)?//", page.text)
        assert client.post(url, DJANGOS_EDIT).status_code in (403, 405)
    assert contents() == before


def test_djangos_own_editing_views_have_no_routes():
    names = {route.name for route in urlpatterns}
    assert not [name for name in names if name.endswith(("_add", "_delete", "_history"))]


def test_every_action_is_a_plain_form_that_refuses_the_wrong_roles(sign_in_staff, line):
    clients = {role: sign_in_staff(role) for role in ("clerk", "auditor")}
    before = contents()
    for name, declared in ACTIONS.items():
        assert not issubclass(declared, forms.BaseModelForm)
        assert Role.AUDITOR not in declared.roles
        url = reverse(f"admin:{name}", args=[line.pk] if declared.has_target else [])
        for role in clients.keys() - declared.roles:
            assert clients[role].post(url, {"once": "t" * 20}).status_code == 403, name
    assert contents() == before


def test_an_action_cannot_be_opened_to_auditors():
    with pytest.raises(ImproperlyConfigured, match="an auditor changes nothing"):
        action(Line)(type("Careless", (Action,), {"name": "line.x", "roles": EVERYONE}))


def test_what_an_action_did_before_a_refusal_is_undone(clerk, line, monkeypatch):
    def half_done(form, perform=Adjust.perform):
        perform(form)
        raise Refused("late", "Not after all.")

    monkeypatch.setattr(Adjust, "perform", half_done)
    page = clerk.act("line.adjust", line, direction="credit", amount="1", reason="Kept")
    assert "Not after all." in page.text
    assert 'value="Kept"' in page.text
    assert not line.entries.filter(kind="adjustment").exists()


@pytest.mark.parametrize(
    "statement",
    ["UPDATE {} SET username = 'x'", "DELETE FROM {}", "TRUNCATE {}"],
)
def test_postgresql_keeps_the_log(clerk, statement):
    clerk.see(Line)
    refusal = pytest.raises((InternalError, ProgrammingError), match="append-only")
    with refusal, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement.format(Trace._meta.db_table))
    assert Trace.objects.count() == 1


def test_odd_addresses_get_an_answer_and_no_fault(supervisor, line):
    queries = ["q=%00", "p=0", "p=x", "p=99999999999", "line=x", "line=" + "9" * 40, "kind=%00"]
    for query in [*queries, "o=1.-x", "_to_field=key", "all=", "q=0001-01-01", "q=%27%26%7C"]:
        for model in (Line, Entry, Trace):
            reply = supervisor.get(f"{list_url(model)}?{query}")
            assert reply.status_code in (200, 302, 400, 404), query
    for pk in ("x", "0", "9" * 40, "%00"):
        assert supervisor.get(f"{list_url(Entry)}{pk}/").status_code == 404
