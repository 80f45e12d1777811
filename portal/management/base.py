"""What the commands that change or check accounts have in common."""

import signal
import sys
from concurrent.futures import BrokenExecutor
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import InterfaceError, OperationalError
from django.utils import translation

from accounts.subscribers.locks import LineBusy
from accounts.subscribers.refusals import Refused
from portal.management.output import CUT_SHORT, SOME_LEFT, UNREADABLE, give_up_output
from portal.parallel import KILLED, fewer_collections
from rating.catalogue import TariffError

_WHAT_TO_DO = "What was committed stands. Run the command again to finish its work."


class ReportingCommand(BaseCommand):
    """Speaks English, like the rest of the command line, and explains a stop in one message."""

    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            with translation.override("en"), fewer_collections():
                return super().execute(*args, **options)
        except TariffError as error:
            raise CommandError(
                f"the tariffs have mistakes:\n{error}", returncode=UNREADABLE
            ) from error
        except BrokenPipeError:
            give_up_output()
            sys.exit(128 + signal.SIGPIPE)
        except LineBusy as error:
            message = f"other work has kept a line locked.\n{_WHAT_TO_DO}"
            raise CommandError(message, returncode=CUT_SHORT) from error
        except Refused as error:
            raise CommandError(str(error), returncode=SOME_LEFT) from error
        except (InterfaceError, OperationalError) as error:
            message = f"the database failed: {str(error).strip()}\n{_WHAT_TO_DO}"
            raise CommandError(message, returncode=CUT_SHORT) from error
        except BrokenExecutor as error:
            raise CommandError(f"{KILLED}\n{_WHAT_TO_DO}", returncode=CUT_SHORT) from error
