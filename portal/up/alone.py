"""One of the programs that `up` runs, by itself, for a supervisor such as systemd."""

import os
from typing import NoReturn

from django.conf import settings

from portal import database
from portal.embedded.errors import CannotStart
from portal.embedded.home import Home
from portal.up.address import Address
from portal.up.programs import environment, programs, require_sound_tariffs

PARTS = {
    "web": "web server",
    "urgent": "urgent worker",
    "default": "default worker",
    "beat": "scheduler",
}


def become(part: str, address: Address) -> NoReturn:
    """Replaces this process, so that signals reach the program itself."""
    if settings.GROSZ_DEMO:
        raise CannotStart("The demo runs only under `grosz up`. Unset GROSZ_DEMO.")
    if settings.GROSZ_EMBEDDED_DATABASE or settings.GROSZ_EMBEDDED_BROKER:
        raise CannotStart(
            "A part that runs alone needs DATABASE_URL and CELERY_BROKER_URL. "
            "For the embedded servers, use `grosz up`."
        )
    if part == "web":
        address.require_free()
    require_sound_tariffs()
    with database.reachable():
        database.require_tables()
    command = programs(Home(settings.GROSZ_HOME), address)[PARTS[part]]
    os.execve(command[0], command, environment(address))
