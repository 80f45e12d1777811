"""Processes that a test starts, kills and starts again."""

import socket
import subprocess
import time
from contextlib import suppress

import psutil

PATIENCE = 180
"""Seconds. Nothing waits this long unless it is failing."""


def wait_for(condition, what, *, pause=0.05):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(pause)


class Port:
    """A loopback port that stays ours while its server is dead.

    A bound socket that does not listen keeps Linux from handing the port out, and lets a server
    that asks for it by number have it.
    """

    def __init__(self):
        self._socket = socket.socket()
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._socket.bind(("127.0.0.1", 0))
        self.number = self._socket.getsockname()[1]

    def close(self):
        self._socket.close()


class Process:
    """Keywords go to `Popen`. The log holds the output of every start."""

    def __init__(self, command, *, log, is_ready=None, **options):
        self.log = log
        self._command, self._options = [str(word) for word in command], options
        self._is_ready = is_ready or (lambda process: True)
        self._popen, self._output_from = None, 0
        log.touch()

    @property
    def is_running(self):
        return self._popen is not None and self._popen.poll() is None

    @property
    def output(self):
        """Since the latest start."""
        return self.log.read_bytes()[self._output_from :].decode(errors="replace")

    def start(self):
        if self.is_running:
            self._popen.resume()
        else:
            self._output_from = self.log.stat().st_size
            with self.log.open("ab") as log:
                self._popen = psutil.Popen(
                    self._command,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    start_new_session=True,
                    **self._options,
                )
        return self

    def pause(self):
        """Until `start`, which then costs nothing."""
        if self.is_running:
            self._popen.suspend()

    def wait_until_ready(self):
        wait_for(lambda: not self.is_running or self._is_ready(self), self.log.stem)
        assert self.is_running, self.output
        return self

    def wait(self):
        """For it to end by itself. Gives the exit status."""
        wait_for(lambda: not self.is_running, f"{self.log.stem} to end")
        return self._popen.returncode

    def children(self):
        return self._popen.children(recursive=True)

    def kill(self, *, children=True):
        """SIGKILL, as when its machine loses power."""
        assert self.is_running, f"{self.log.stem} had already ended:\n{self.output}"
        self._popen.suspend()
        doomed = [*(self.children() if children else ()), self._popen]
        kill_all(doomed)
        self.wait()
        wait_for_the_end_of(doomed)

    def stop(self, signal=None):
        if self.is_running and signal:
            self._popen.send_signal(signal)
            self.wait()
        elif self.is_running:
            self.kill()


def kill_all(processes):
    """All are frozen first, so that none can react to another's death."""
    for act in (psutil.Process.suspend, psutil.Process.kill):
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                act(process)


def wait_for_the_end_of(processes):
    wait_for(lambda: not any(map(is_alive, processes)), f"the end of {processes}")


def is_alive(process):
    """An orphan stays a zombie where the first process of a container reaps nothing."""
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
