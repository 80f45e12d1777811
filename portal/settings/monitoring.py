"""Logs and metrics."""

from django.core.exceptions import ImproperlyConfigured

from portal.settings import env

_LEVELS = ("debug", "info", "warning", "error", "critical")
_SHORTEST_TOKEN = 20

env.choice("GROSZ_LOG_FORMAT", "json", ("json", "text"))  # only checked: the formatter reads it

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"masked": {"()": "portal.logs.formats.formatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "masked"}},
    "root": {
        "handlers": ["stderr"],
        "level": env.choice("GROSZ_LOG_LEVEL", "warning", _LEVELS).upper(),
    },
    "loggers": {"django": {"handlers": [], "level": "WARNING"}},
}

GROSZ_METRICS_TOKEN = env.text("GROSZ_METRICS_TOKEN")
if 0 < len(GROSZ_METRICS_TOKEN) < _SHORTEST_TOKEN:
    raise ImproperlyConfigured(f"GROSZ_METRICS_TOKEN needs at least {_SHORTEST_TOKEN} characters.")
