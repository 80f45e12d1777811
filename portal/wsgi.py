"""The web application, for granian or any other WSGI server."""

import logging
import os

import django
from django.core.wsgi import get_wsgi_application

from portal.static_files import collect_if_changed

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
os.environ["GROSZ_SERVING"] = "1"

logging.captureWarnings(True)
django.setup()
collect_if_changed()
application = get_wsgi_application()
