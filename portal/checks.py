"""What `check --deploy` asks beyond Django's own questions."""

import os
from collections.abc import Iterator

from django.conf import settings
from django.core import checks
from django.http.request import split_domain_port, validate_host


def check_deployment(**_: object) -> list[checks.CheckMessage]:
    return [checks.Warning(message, id=f"grosz.{name}") for name, message in _mistakes()]


def _mistakes() -> Iterator[tuple[str, str]]:
    if settings.GROSZ_DEMO:
        yield "W001", "GROSZ_DEMO is set, and the demo lets anybody sign in."
    if settings.SECURE_PROXY_SSL_HEADER and not settings.GROSZ_PROXIES:
        yield "W002", "GROSZ_PROXIES is 0, so all visitors share the proxy's rate limits."
    scheme, _, site = settings.GROSZ_SITE_URL.partition("://")
    host, _ = split_domain_port(site.partition("/")[0])
    if scheme != "https":
        yield "W003", "GROSZ_SITE_URL is not an https:// address. Links in notices need one."
    elif not validate_host(host, settings.ALLOWED_HOSTS):
        yield "W004", f"GROSZ_ALLOWED_HOSTS lacks {host}, the host of GROSZ_SITE_URL."
    if settings.GROSZ_KEY_IN_HOME and not settings.GROSZ_EMBEDDED_DATABASE:
        yield "W005", "GROSZ_SECRET_KEY is not set, so each machine makes a key of its own."
    if not settings.GROSZ_SMPP:
        yield "W006", "GROSZ_SMPP_URL is not set, so no subscriber gets a sign-in code."
    if settings.GROSZ_EMBEDDED_DATABASE and os.environ.get("GROSZ_DISPOSABLE_DATA") == "1":
        yield "W007", "GROSZ_DISPOSABLE_DATA is set, so a power cut can destroy the database."
