import os
import platform
import subprocess
import sys
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from django.conf import settings
from django.core.management import CommandError

from accounts.subscribers import bulk
from portal import database
from portal.benchmark.bench import GROSZ, Bench
from portal.benchmark.figures import WrongResult
from portal.benchmark.parts import PARTS
from portal.management.base import ReportingCommand

SOME_MISSED, WRONG = 1, 2
_SCRATCH_PREFIX = "grosz-benchmark-"
_OUR_SETTINGS = ("GROSZ_", "CELERY_", "DATABASE_URL")


class Command(ReportingCommand):
    help = (
        "Measures speed beside baselines, on made-up data in a scratch database. Your own data "
        "and settings are not used. Exit status: 0 every target holds, 1 some are missed."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)"
        )
        parser.add_argument(
            "--scale", type=_scale, default=1, metavar="X", help="of the usual sizes (default: 1)"
        )
        parser.add_argument("--seed", type=int, default=1, metavar="N", help="(default: 1)")
        parser.add_argument("--in-scratch", action="store_true", help=SUPPRESS)

    def handle(
        self, *, parts: list[str], scale: float, seed: int, in_scratch: bool, **options: Any
    ) -> None:
        if unknown := [name for name in parts if name not in PARTS]:
            message = f"There is no part “{unknown[0]}”. Choose from: {', '.join(PARTS)}."
            raise CommandError(message, returncode=WRONG)
        if not in_scratch:
            sys.exit(_run_in_scratch([*parts, f"--scale={scale}", f"--seed={seed}"]))
        if not settings.GROSZ_HOME.name.startswith(_SCRATCH_PREFIX):
            raise CommandError("The benchmark empties its database, so it makes its own.")
        with database.reachable():
            database.migrate()
            self.stdout.write(_machine())
            try:
                self._measure(Bench(settings.GROSZ_HOME, scale, seed), parts or list(PARTS))
            except WrongResult as error:
                raise CommandError(error, returncode=WRONG) from error

    def _measure(self, bench: Bench, wanted: Sequence[str]) -> None:
        targets = []
        for name in filter(wanted.__contains__, PARTS):
            bench.empty_database()
            for figure in PARTS[name](bench):
                self.stdout.write(f"\n{figure}")
                self.stdout.flush()
                targets += [figure.target.holds] if figure.target else []
        self.stdout.write(f"\n{sum(targets)} of {len(targets)} targets hold.")
        if not all(targets):
            sys.exit(SOME_MISSED)


def _run_in_scratch(arguments: Sequence[str]) -> int:
    """Settings are read once, so the scratch folder needs a process of its own."""
    plain = {name: text for name, text in os.environ.items() if not name.startswith(_OUR_SETTINGS)}
    with (
        TemporaryDirectory(prefix=_SCRATCH_PREFIX) as folder,
        subprocess.Popen(
            [*GROSZ, "benchmark", "--in-scratch", *arguments],
            env=plain | {"GROSZ_HOME": str(Path(folder).resolve())},
        ) as child,
    ):
        try:
            return child.wait()
        except KeyboardInterrupt:
            return child.wait()  # It was interrupted too, and is stopping its database.


def _machine() -> str:
    [(version, fsync)] = bulk.select(
        "SELECT split_part(current_setting('server_version'), ' ', 1), current_setting('fsync')"
    )
    return (
        f"{os.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB, "
        f"Python {platform.python_version()}, PostgreSQL {version} with fsync {fsync}"
    )


def _scale(text: str) -> float:
    try:
        if 0 < (scale := float(text)) <= 100:
            return scale
    except ValueError:
        pass
    raise ArgumentTypeError("give a number above 0 and up to 100")
