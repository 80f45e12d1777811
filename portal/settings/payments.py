"""The payment gateway. It has no default address: without one, nobody can pay online."""

import re

from django.core.exceptions import ImproperlyConfigured

from accounts.payments.payu.shop import Shop
from portal.settings import env, pages
from portal.settings.core import GROSZ_DEMO

_ORIGIN = re.compile(r"(https://[a-z0-9.-]+|http://(127\.0\.0\.1|localhost))(:[0-9]{1,5})?")
_NEEDED = [f"GROSZ_PAYU_{name}" for name in ("URL", "POS_ID", "CLIENT_SECRET", "SECOND_KEY")]


def _shop() -> Shop | None:
    url, pos_id, client_secret, second_key = values = [env.text(name) for name in _NEEDED]
    if not any(values):
        return None
    if missing := [name for name in _NEEDED if not env.text(name)]:
        raise ImproperlyConfigured(f"Paying through PayU also needs {', '.join(missing)}.")
    origin = url.rstrip("/").lower()
    if not _ORIGIN.fullmatch(origin):
        raise ImproperlyConfigured("GROSZ_PAYU_URL must look like https://host, with no path.")
    client_id = env.text("GROSZ_PAYU_CLIENT_ID", pos_id)
    return Shop(origin, pos_id, client_id, client_secret, second_key)


GROSZ_PAYU = None if GROSZ_DEMO else _shop()
if GROSZ_PAYU:
    pages.GROSZ_FORM_ORIGINS.append(GROSZ_PAYU.origin)
