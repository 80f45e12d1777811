"""Settings of the subscriber's pages."""

import re

from django.core.exceptions import ImproperlyConfigured

from portal.settings import env

GROSZ_OPERATOR_NAME = env.text("GROSZ_OPERATOR_NAME", "Grosz Mobile")
GROSZ_OPERATOR_PHONE = env.text("GROSZ_OPERATOR_PHONE")
GROSZ_OPERATOR_EMAIL = env.text("GROSZ_OPERATOR_EMAIL")
GROSZ_OPERATOR_COLOUR = "#" + env.text("GROSZ_OPERATOR_COLOUR", "0c4a3e").removeprefix("#")
if not re.fullmatch(r"#[0-9a-fA-F]{6}", GROSZ_OPERATOR_COLOUR):
    raise ImproperlyConfigured("GROSZ_OPERATOR_COLOUR must be six hex digits, like #0c4a3e.")

GROSZ_PROXIES = env.number("GROSZ_PROXIES", 0)
GROSZ_SIGN_IN_HOURS = env.number("GROSZ_SIGN_IN_HOURS", 12)

# Browsers check where a form redirects to as well, so a payment gateway's origin belongs here.
GROSZ_FORM_ORIGINS = env.words("GROSZ_FORM_ORIGINS")

SESSION_ENGINE = "portal.signin.sessions"
CSRF_FAILURE_VIEW = "portal.pages.errors.stale_form"

PAGE_MIDDLEWARE = [
    "portal.pages.compressing.QuickGZipMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "portal.pages.middleware.PagesMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]

PAGE_CONTEXT_PROCESSORS = [
    "django.template.context_processors.request",
    "django.template.context_processors.i18n",
    "django.contrib.auth.context_processors.auth",
    "django.contrib.messages.context_processors.messages",
]

PAGE_TEMPLATE_LIBRARIES: dict[str, str] = {}
