"""The product's settings, for a worker that must know the tests' kinds of notice too."""

from portal.settings import *  # noqa: F403

CELERY_IMPORTS = ["tests.notices.samples"]
