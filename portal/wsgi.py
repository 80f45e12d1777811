"""The web application, for granian or any other WSGI server."""

import os

from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application

from portal.embedded.home import Home
from portal.embedded.locks import exclusively

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
os.environ["GROSZ_SERVING"] = "1"

if settings.STATIC_ROOT:
    import django

    django.setup()
    with exclusively(Home(settings.GROSZ_HOME).run_file("static.lock")):
        call_command("collectstatic", interactive=False, verbosity=0)

application = get_wsgi_application()
