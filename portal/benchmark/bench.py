"""What every part of the benchmark works with: a scratch folder and a scratch database."""

import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import psutil
import psycopg
from django.db import connection, connections
from django.utils import timezone

from accounts.subscribers import bulk
from portal.benchmark.figures import WrongResult
from portal.embedded.home import Home
from rating.home import day_of

GROSZ = (sys.executable, "-P", "-m", "portal")
_SECONDS_BETWEEN_LOOKS = 0.5


class Timed(NamedTuple):
    seconds: float
    peak_megabytes: float
    """Of the command and its children together, with shared pages counted once."""


@dataclass
class Bench:
    """This process and the commands that it starts have `folder` as their GROSZ_HOME."""

    folder: Path
    scale: float = 1
    seed: int = 1
    day: date = field(default_factory=lambda: day_of(timezone.now()) - timedelta(days=1))
    """The day of the made-up usage."""
    import_seconds: float | None = None
    """How long the import took, once it has been measured."""
    _has_template: bool = False

    def sized(self, usual: int) -> int:
        return max(1, round(usual * self.scale))

    def say(self, text: str) -> None:
        print(f"({text})", file=sys.stderr, flush=True)

    def empty_database(self) -> None:
        """Start again from tables that have just been migrated."""
        connections.close_all()
        name = connection.settings_dict["NAME"]
        url = Home(self.folder).database_url
        with psycopg.connect(url, dbname="template1", autocommit=True) as server:
            if self._has_template:
                server.execute(f"DROP DATABASE {name} WITH (FORCE)")
                server.execute(f"CREATE DATABASE {name} TEMPLATE migrated")
            else:
                server.execute(f"CREATE DATABASE migrated TEMPLATE {name}")
                self._has_template = True

    def settle(self) -> None:
        """Finish what building the data left to do, so that it is not timed with the work."""
        bulk.execute("VACUUM ANALYZE")
        bulk.execute("CHECKPOINT")

    def time_command(self, *arguments: str | Path, output: Path | None = None) -> Timed:
        """Run a `grosz` command as a user would, start-up included."""
        said = self.folder / "said.txt"
        with said.open("wb") as errors, (output or said).open("ab") as results:
            peak, started = 0, perf_counter()
            with subprocess.Popen([*GROSZ, *arguments], stdout=results, stderr=errors) as command:
                while command.poll() is None:
                    peak = max(peak, _memory_of(command.pid))
                    with suppress(subprocess.TimeoutExpired):
                        command.wait(_SECONDS_BETWEEN_LOOKS)
            seconds = perf_counter() - started
        if command.returncode:
            raise WrongResult(
                f"{arguments[0]} ended with {command.returncode}:\n{said.read_text()}"
            )
        return Timed(seconds, peak / 1e6)


def _memory_of(pid: int) -> int:
    total = 0
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total
