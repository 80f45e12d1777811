"""Settings of the back office."""

from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from portal.settings import env
from portal.settings.pages import GROSZ_OPERATOR_COLOUR, GROSZ_OPERATOR_NAME

GROSZ_STAFF_HOURS = env.number("GROSZ_STAFF_HOURS", 10, least=1)
GROSZ_CLERK_LIMIT = env.number("GROSZ_CLERK_LIMIT", 200)

STAFF_APPS = [
    "portal.backoffice",
    "unfold.apps.BasicAppConfig",
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "axes",
]

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "portal.backoffice.signin.backend.StaffBackend",
]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]

OTP_TOTP_ISSUER = GROSZ_OPERATOR_NAME
OTP_TOTP_THROTTLE_FACTOR = 0  # Wrong codes count towards the lock-out instead.

AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "portal.backoffice.signin.lock_out.no_address"
AXES_LOCKOUT_CALLABLE = "portal.backoffice.signin.views.locked_out"
AXES_USERNAME_CALLABLE = "portal.backoffice.signin.lock_out.username_in"
AXES_SENSITIVE_PARAMETERS = ["code"]
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
# An office shares one address, so an account is locked by name. An address is only slowed down.
AXES_LOCKOUT_PARAMETERS = ["username"]

_GREYS = {
    "50": "#f8f7f3",
    "100": "#f0eee7",
    "200": "#e3dfd5",
    "300": "#c9ccc6",
    "400": "#a3ada9",
    "500": "#646d6a",
    "600": "#4a5350",
    "700": "#38413f",
    "800": "#252d2b",
    "900": "#151b1a",
    "950": "#0f1413",
}
_LIGHTNESS = {50: 97, 100: 94, 200: 89, 300: 84, 400: 80, 500: 76, 600: 42, 700: 36, 800: 31}

UNFOLD = {
    "SITE_TITLE": _("Back office"),
    "SITE_HEADER": GROSZ_OPERATOR_NAME,
    "SITE_SUBHEADER": _("Back office"),
    "SITE_SYMBOL": "support_agent",
    "SITE_URL": "/staff/",
    "COLORS": {
        "base": _GREYS,
        "primary": {
            str(weight): f"oklch(from {GROSZ_OPERATOR_COLOUR} {lightness}% c h)"
            for weight, lightness in (_LIGHTNESS | {900: 26, 950: 20}).items()
        },
    },
}
