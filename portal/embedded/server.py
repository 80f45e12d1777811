"""A server that any number of commands share: the first starts it and the last stops it.

Three file locks say everything, so no state can go stale when a process is killed:

- `users` is shared by the commands that need the server;
- `alive` is inherited by the server and all its children;
- `gate` is held by whoever is starting it, stopping it, joining or leaving.

The server's parent is a small keeper process, which stops it when the last user was killed.
"""

import fcntl
import os
import shutil
import signal
import subprocess
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from portal.embedded.errors import CannotStart
from portal.embedded.home import Home, require_ours
from portal.embedded.locks import exclusively, is_held, open_lock, wait_until

START_SECONDS = 300  # replaying the log after a crash can take minutes
STOP_SECONDS = 60


class Server(ABC):
    name: str
    stop_signal: signal.Signals

    def __init__(self, home: Home) -> None:
        self.home = home
        self.scratch = home.scratch(self.name)
        self.gate = home.run_file(f"{self.name}.gate")
        self.users = home.run_file(f"{self.name}.users")
        self.alive = home.run_file(f"{self.name}.alive")
        self.pid_file = home.run_file(f"{self.name}.pid")
        self.log = home.folder("logs") / f"{self.name}.log"

    @abstractmethod
    def prepare(self) -> None:
        """Makes what the server needs. It is not running, and `scratch` is new and empty."""

    @abstractmethod
    def spawn(self, *, inherit: int) -> subprocess.Popen[bytes]:
        """Starts the server's process, which keeps the file descriptor `inherit` open."""

    @abstractmethod
    def answers(self) -> bool: ...

    @contextmanager
    def running(self) -> Iterator[None]:
        users = open_lock(self.users)
        try:
            fcntl.flock(users, fcntl.LOCK_SH)
            self.ensure_started()
            yield
        finally:
            users.close()
            with suppress(FileNotFoundError):
                self.stop_if_unused()

    def ensure_started(self) -> None:
        with exclusively(self.gate):
            if not self._comes_up():
                self._start()

    def restart_if_ended(self) -> bool:
        with exclusively(self.gate):
            if ended := not is_held(self.alive):
                self._start()
            return ended

    def stop_if_unused(self) -> None:
        with exclusively(self.gate):
            if is_held(self.users):
                return
            if is_held(self.alive):
                with suppress(ProcessLookupError, ValueError):
                    os.kill(int(self.pid_file.read_text()), self.stop_signal)
            if wait_until(lambda: not is_held(self.alive), seconds=STOP_SECONDS):
                shutil.rmtree(self.scratch, ignore_errors=True)

    def _comes_up(self) -> bool:
        """Waits out a server that is starting, recovering or going down."""
        if not wait_until(lambda: not is_held(self.alive) or self.answers(), seconds=START_SECONDS):
            raise CannotStart(f"The embedded {self.name} runs but does not answer. See {self.log}.")
        return is_held(self.alive)

    def _start(self) -> None:
        with suppress(FileNotFoundError):
            require_ours(self.scratch)
            shutil.rmtree(self.scratch)
        self.scratch.mkdir(mode=0o700)
        self.prepare()
        self.pid_file.unlink(missing_ok=True)
        if self.log.exists():
            self.log.replace(self.log.with_suffix(".previous.log"))
        with exclusively(self.alive) as alive, self.log.open("ab") as log:
            keeper = [sys.executable, "-m", "portal.embedded.keeper"]
            subprocess.run(
                [*keeper, self.name, self.home.path, str(alive.fileno())],
                cwd=Path(__file__).parents[2],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                pass_fds=[alive.fileno()],
                start_new_session=True,
            )
        if not self._comes_up():
            said = "\n".join(self.log.read_text(errors="replace").splitlines()[-10:])
            raise CannotStart(f"The embedded {self.name} did not start. {self.log} ends:\n{said}")
