"""How requests are served."""

from portal.assets import ASSETS, package_folder
from portal.settings import env, pages
from portal.settings.core import DEBUG, GROSZ_DEMO, GROSZ_HOME

# True in the web server's processes: portal.wsgi sets it.
GROSZ_SERVING = env.flag("GROSZ_SERVING")
GROSZ_WEB_WORKERS = env.number("GROSZ_WEB_WORKERS", 2, least=1)
GROSZ_WEB_THREADS = env.number("GROSZ_WEB_THREADS", 4, least=1)

ROOT_URLCONF = "portal.urls"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.words("GROSZ_ALLOWED_HOSTS")]

if env.flag("GROSZ_HTTPS"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$", "^metrics$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "portal.api.middleware.serve_api",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "portal.backoffice.middleware.keep_staff_apart",
    "portal.intake.middleware.UploadLimit",
    *pages.PAGE_MIDDLEWARE,
    "axes.middleware.AxesMiddleware",
]
if GROSZ_DEMO:
    MIDDLEWARE.insert(0, "portal.demo.guard.DemoGuard")

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": pages.PAGE_CONTEXT_PROCESSORS,
            "libraries": pages.PAGE_TEMPLATE_LIBRARIES,
        },
    }
]

STATIC_URL = "/static/"
# Swagger UI is django-ninja's. As an installed app, it would load pydantic into every command.
STATICFILES_DIRS = [ASSETS / "static", ("ninja", f"{package_folder('ninja')}/static/ninja")]

if GROSZ_SERVING and not DEBUG:
    STATIC_ROOT = GROSZ_HOME / "static"
    STORAGES = {
        "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
        "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"},
    }
else:
    WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
