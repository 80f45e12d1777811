"""Settings for sending SMS and e-mail."""

from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy
from django.utils.module_loading import import_string

from portal.settings import env
from portal.sms.account import read_account

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}


def _mail_server(url: str) -> tuple[str, str, int, str, str]:
    try:
        address = urlsplit(url)
        port = address.port or _MAIL_PORTS[address.scheme]
    except (KeyError, ValueError):
        raise ImproperlyConfigured(
            "GROSZ_SMTP_URL must look like smtp+tls://user:password@host:587, smtps:// or smtp://."
        ) from None
    user, password = unquote(address.username or ""), unquote(address.password or "")
    return address.scheme, address.hostname or "", port, user, password


GROSZ_SMPP = read_account(env.text("GROSZ_SMPP_URL")) if env.text("GROSZ_SMPP_URL") else None
GROSZ_USSD_CODES = env.text("GROSZ_USSD_CODES")
# For notices, which lie beneath the portal and cannot import it.
GROSZ_UNBLOCKING_CODE = lazy(lambda: import_string("portal.ussd.codes.unblocking_code")(), str)()
GROSZ_HOW_TO_OPT_OUT = lazy(lambda: import_string("portal.ussd.codes.how_to_opt_out")(), str)()

_scheme, EMAIL_HOST, EMAIL_PORT, EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail_server(
    env.text("GROSZ_SMTP_URL", "smtp://")
)
EMAIL_USE_TLS = _scheme == "smtp+tls"
EMAIL_USE_SSL = _scheme == "smtps"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.text("GROSZ_EMAIL_FROM")
if EMAIL_HOST and "@" not in DEFAULT_FROM_EMAIL:
    raise ImproperlyConfigured(
        "GROSZ_SMTP_URL needs GROSZ_EMAIL_FROM, the address mail comes from."
    )

GROSZ_SITE_URL = env.text("GROSZ_SITE_URL").rstrip("/")
if GROSZ_SITE_URL and not GROSZ_SITE_URL.startswith(("https://", "http://")):
    raise ImproperlyConfigured("GROSZ_SITE_URL must look like https://portal.example.")
