"""The embedded broker, Valkey or Redis. It saves nothing: its messages only wake the workers."""

import signal
import socket
import subprocess
from pathlib import Path

from portal.embedded.builds import broker_program
from portal.embedded.errors import CannotStart
from portal.embedded.server import Server


class Valkey(Server):
    name = "valkey"
    stop_signal = signal.SIGTERM

    @property
    def _program(self) -> Path:
        return self.scratch / "broker"

    def prepare(self) -> None:
        program = broker_program()
        if program is None:
            raise CannotStart("Install Valkey or Redis, or set CELERY_BROKER_URL.")
        self._program.symlink_to(program)

    def spawn(self, *, inherit: int) -> subprocess.Popen[bytes]:
        options = ["--port", "0", "--save", "", "--unixsocket", str(self.home.broker_socket)]
        return subprocess.Popen(
            [self._program, *options], cwd=self.scratch, env={"LC_ALL": "C"}, pass_fds=[inherit]
        )

    def answers(self) -> bool:
        with socket.socket(socket.AF_UNIX) as client:
            client.settimeout(2)
            try:
                client.connect(str(self.home.broker_socket))
                client.sendall(b"PING\r\n")
                return client.recv(16).startswith(b"+PONG")
            except OSError:
                return False
