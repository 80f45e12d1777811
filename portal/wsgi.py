"""The web application, for granian or any other WSGI server."""

import gc
import logging
import os
from importlib import import_module

import django
from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db.backends.signals import connection_created

from accounts.subscribers.prepared import plan_only_once
from portal.static_files import collect_if_changed

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
os.environ["GROSZ_SERVING"] = "1"

logging.captureWarnings(True)
django.setup()
collect_if_changed()
connection_created.connect(plan_only_once)
application = get_wsgi_application()
import_module(settings.ROOT_URLCONF)

# Each request leaves a hundred objects in a cycle. They cost least to free while still in the CPU's
# cache, and with all that was loaded set aside, freeing them often is cheap.
gc.freeze()
gc.set_threshold(2000, 50, 50)
