"""Signed-in staff. Each fixture is a test client that speaks English and knows its `user`."""

import secrets

import pytest
from django.conf import settings
from django.test import Client


class StaffClient(Client):
    def act(self, name, target=None, *, once=None, **fields):
        """Submit an action, past its check step, and give the page that follows."""
        from portal.backoffice.frame import action_url

        data = {"once": once or secrets.token_urlsafe(16), "step": "confirm", **fields}
        return self.post(action_url(name, target), data, follow=True)

    def see(self, target):
        """The text of an object's screen, or of a model's list."""
        from portal.backoffice.frame import list_url, url_of

        reply = self.get(list_url(target) if isinstance(target, type) else url_of(target))
        assert reply.status_code == 200
        return reply.text.replace("\N{NO-BREAK SPACE}", " ")

    def share_with(self, context, url):
        """Sign a Playwright browser context in, at the live server's address."""
        cookies = self.cookies.items()
        context.add_cookies([{"name": n, "value": c.value, "url": url} for n, c in cookies])


@pytest.fixture
def sign_in_staff(db):
    """Gives `sign_in(role, username=None)`, for a test that needs a second clerk."""
    from django.contrib.auth.models import User

    from portal.backoffice.models import Staff
    from portal.backoffice.signin.backend import BACKEND
    from portal.backoffice.signin.devices import DEVICE, devices_of

    def sign_in(role, username=None):
        client = StaffClient()
        user = client.user = User.objects.create(username=username or str(role))
        Staff.objects.create(user=user, role=role)
        client.force_login(user, BACKEND)
        session = client.session
        session[DEVICE] = devices_of(user).create(user=user).pk
        session.set_expiry(50 * 365 * 24 * 60 * 60)
        session.save()
        client.cookies.clear()
        client.cookies[f"staff_{settings.SESSION_COOKIE_NAME}"] = session.session_key
        client.cookies[f"staff_{settings.LANGUAGE_COOKIE_NAME}"] = "en"
        return client

    return sign_in


@pytest.fixture
def clerk(sign_in_staff):
    return sign_in_staff("clerk")


@pytest.fixture
def supervisor(sign_in_staff):
    return sign_in_staff("supervisor")


@pytest.fixture
def auditor(sign_in_staff):
    return sign_in_staff("auditor")
