"""What every process needs: the apps, keys, languages and time."""

import gc
from pathlib import Path

import platformdirs
from django.utils.functional import lazy

from portal.assets import ASSETS
from portal.embedded.home import Home, old_secret_keys, secret_key
from portal.settings import backoffice, env

# Starting up and drawing a page make objects by the thousand, and at the usual threshold a sixth of
# the time goes on searching them for cycles.
gc.set_threshold(50_000)

GROSZ_HOME = (
    Path(env.text("GROSZ_HOME", platformdirs.user_data_dir("grosz"))).expanduser().resolve()
)
GROSZ_DEMO = env.flag("GROSZ_DEMO")
GROSZ_TARIFFS = env.folders("GROSZ_TARIFFS")

DEBUG = env.flag("GROSZ_DEBUG")

GROSZ_KEY_IN_HOME = not env.text("GROSZ_SECRET_KEY")
# Lazy, so that a command which signs nothing writes nothing.
SECRET_KEY = env.text("GROSZ_SECRET_KEY") or lazy(secret_key, str)(Home(GROSZ_HOME))
SECRET_KEY_FALLBACKS = [*env.words("GROSZ_OLD_SECRET_KEYS"), *old_secret_keys(Home(GROSZ_HOME))]

INSTALLED_APPS = [
    "portal",
    "portal.api",
    "portal.intake",
    "portal.pages",
    "portal.signin",
    "portal.ussd",
    "accounts.advice",
    "accounts.retention",
    "accounts.complaints",
    "accounts.fair_use",
    "accounts.payments",
    "accounts.invoices",
    "accounts.statements",
    "accounts.live",
    "accounts.charging",
    "accounts.packs",
    "accounts.prepaid",
    "accounts.postpaid",
    "accounts.premium",
    "accounts.roaming",
    "accounts.services",
    "accounts.agenda",
    "accounts.jobs",
    "accounts.ledger",
    "accounts.notices",
    "accounts.subscribers",
    "rating",
    *backoffice.STAFF_APPS,
    "django_htmx",
    "pgtrigger",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
SILENCED_SYSTEM_CHECKS = [
    "axes.W006",  # see AXES_LOCKOUT_PARAMETERS
    "security.W021",  # HSTS preloading binds a whole registered domain, so it is not ours to ask
]

LANGUAGE_CODE = "pl"
LANGUAGES = [("pl", "Polski"), ("en", "English")]
LOCALE_PATHS = [ASSETS / "locale"]
TIME_ZONE = "Europe/Warsaw"

# No URL leads to these files: a view checks who is asking, then streams one.
MEDIA_ROOT = Path(env.text("GROSZ_FILES", str(GROSZ_HOME / "files"))).expanduser().resolve()
MEDIA_URL = "/not-served/"
FILE_UPLOAD_PERMISSIONS = 0o600
FILE_UPLOAD_DIRECTORY_PERMISSIONS = 0o700
