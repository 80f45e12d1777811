"""The parent of an embedded server: stops it once nobody uses it, even if its users were killed."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from portal.embedded.home import Home
from portal.embedded.locks import is_held
from portal.embedded.postgres import Postgres
from portal.embedded.server import Server
from portal.embedded.valkey import Valkey

SERVERS = {Postgres.name: Postgres, Valkey.name: Valkey}


def keep(server: Server, *, alive: int) -> None:
    process = server.spawn(inherit=alive)
    server.pid_file.write_text(str(process.pid))
    os.close(alive)
    if not _watch(server, process):
        process.send_signal(server.stop_signal)
        process.wait()
        if not server.gate.exists():
            shutil.rmtree(server.scratch, ignore_errors=True)


def _watch(server: Server, process: subprocess.Popen[bytes]) -> bool:
    """True when the server has ended; False when its GROSZ_HOME was removed from under it."""
    while True:
        try:
            process.wait(timeout=0.2)
        except subprocess.TimeoutExpired:
            try:
                if not is_held(server.alive):
                    return False
                if not is_held(server.users) and not is_held(server.gate):
                    server.stop_if_unused()
            except FileNotFoundError:
                return False
        else:
            return True


if __name__ == "__main__":
    name, home, alive = sys.argv[1:]
    # The keeper outlives the command that starts it, so it must not be that command's child.
    if os.fork() == 0:
        keep(SERVERS[name](Home(Path(home))), alive=int(alive))
