"""The processes that `up` runs, in one process group that cannot outlive it."""

import os
import signal
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from portal.embedded.home import Home
from portal.embedded.locks import exclusively, is_held, wait_until

GRACE_SECONDS = 15
RESTART_SECONDS = 5

# Leads the group. Its input is a pipe from `up`, which closes however `up` ends.
_WATCHDOG = "trap '' TERM HUP; read -r line; kill -s TERM 0; sleep 3; kill -s KILL 0"


@dataclass
class Child:
    name: str
    command: list[str]
    process: subprocess.Popen[bytes]
    started: float = field(default_factory=time.monotonic)


class Children:
    def __init__(self, *, group: int, lock: int, env: Mapping[str, str]) -> None:
        self._group, self._lock, self._env = group, lock, env
        self._children: dict[str, Child] = {}

    def start(self, name: str, command: list[str]) -> None:
        process = subprocess.Popen(
            command,
            env=self._env,
            stdin=subprocess.DEVNULL,
            pass_fds=[self._lock],
            process_group=self._group,
        )
        self._children[name] = Child(name, command, process)

    def ended(self) -> list[Child]:
        return [child for child in self._children.values() if child.process.poll() is not None]

    def restart_ended(self) -> Iterator[Child]:
        for child in self.ended():
            if time.monotonic() - child.started > RESTART_SECONDS:
                self.start(child.name, child.command)
                yield child

    def stop(self) -> None:
        for child in self._children.values():
            child.process.terminate()
        wait_until(lambda: len(self.ended()) == len(self._children), seconds=GRACE_SECONDS)
        _kill_group(self._group)
        for child in self._children.values():
            child.process.wait()


@contextmanager
def supervised(home: Home, env: Mapping[str, str]) -> Iterator[Children]:
    with (
        exclusively(home.run_file("children.lock")) as lock,
        subprocess.Popen(
            ["/bin/sh", "-c", _WATCHDOG],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[lock.fileno()],
            process_group=0,
        ) as watchdog,
    ):
        home.run_file("children.group").write_text(str(watchdog.pid))
        children = Children(group=watchdog.pid, lock=lock.fileno(), env=env)
        try:
            yield children
        finally:
            children.stop()


def end_leftovers(home: Home) -> None:
    """Ends the children of a killed `up`. While they hold the lock, the group's id is theirs."""
    lock = home.run_file("children.lock")
    if is_held(lock):
        with suppress(FileNotFoundError, ValueError):
            _kill_group(int(home.run_file("children.group").read_text()))
        wait_until(lambda: not is_held(lock), seconds=GRACE_SECONDS)


def _kill_group(group: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
