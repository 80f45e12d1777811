"""The `grosz` command: Django's command line, with the database made ready first."""

import atexit
import gc
import os
import sys
from contextlib import ExitStack
from importlib.metadata import version

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class

from portal.embedded.errors import CannotStart
from portal.translations.compiling import UnreadableCatalogue

# These use no model and no gettext, and start sooner for not loading the apps.
NEED_NO_APPS = {"check_tariffs", "rate"}
# `benchmark`, `serve` and `up` turn to a database themselves, after checking their arguments.
NEED_NO_DATABASE = {
    "benchmark",
    "check",
    "check_translations",
    "collectstatic",
    "diffsettings",
    "findstatic",
    "serve",
    "startapp",
    "up",
}
NEED_NO_TABLES = {
    "backup",
    "dbshell",
    "makemigrations",
    "migrate",
    "restore",
    "showmigrations",
    "sqlmigrate",
}

CANNOT_START = 2
INTERRUPTED = 130


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
    atexit.register(gc.freeze)  # or Python searches every loaded object once more
    try:
        _run(sys.argv[1:])
    except (CannotStart, ImproperlyConfigured, UnreadableCatalogue) as error:
        print(f"grosz: {error}", file=sys.stderr)
        sys.exit(CANNOT_START)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


def _run(arguments: list[str]) -> None:
    if arguments in (["version"], ["--version"]):
        print(f"Grosz {version('grosz')}")
    elif arguments and arguments[0] in NEED_NO_APPS:
        load_command_class("portal", arguments[0]).run_from_argv(["grosz", *arguments])
    else:
        _run_with_apps(arguments)


def _run_with_apps(arguments: list[str]) -> None:
    django.setup()
    with ExitStack() as stack:
        if _needs_database(arguments):
            from portal import database

            stack.enter_context(database.reachable())
            if arguments[0] not in NEED_NO_TABLES:
                database.require_tables()
        execute_from_command_line(["grosz", *arguments])


def _needs_database(arguments: list[str]) -> bool:
    if not arguments or {"-h", "--help", "--version"} & set(arguments):
        return False
    return arguments[0] in get_commands().keys() - NEED_NO_DATABASE
