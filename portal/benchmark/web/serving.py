"""The web server as `up` runs it, on a free loopback port."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager

from portal.benchmark.bench import Bench
from portal.benchmark.figures import WrongResult
from portal.embedded.home import Home
from portal.embedded.locks import wait_until
from portal.up.address import Address
from portal.up.children import supervised
from portal.up.programs import environment, programs

_LOOPBACK = "127.0.0.1"
_READY_SECONDS = 120


@contextmanager
def serving(bench: Bench) -> Iterator[Address]:
    with socket.create_server((_LOOPBACK, 0)) as probe:
        address = Address.parse(_LOOPBACK, probe.getsockname()[1])
    home = Home(bench.folder)
    *server, _application = programs(home, address)["web server"]
    with supervised(home, environment(address)) as children:
        children.start("web server", [*server, f"{__package__}.site:application"])
        wait_until(lambda: bool(children.ended()) or address.is_healthy(), seconds=_READY_SECONDS)
        if not address.is_healthy():
            raise WrongResult("The web server did not start.")
        yield address
