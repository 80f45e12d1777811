"""A load generator that takes little of the machine: one thread and a few kept connections."""

import re
import selectors
import socket
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from time import perf_counter
from typing import NamedTuple

from portal.benchmark.figures import WrongResult
from portal.up.address import Address

CONNECTIONS = 16

_PATIENCE_SECONDS = 30
_LENGTH = re.compile(rb"\r\ncontent-length: *([0-9]+)\r\n", re.IGNORECASE)


class Load(NamedTuple):
    requests: Iterator[bytes]
    status: int
    """Of every response."""


class Served(NamedTuple):
    responses: int
    seconds: float


def request(path: str, headers: Mapping[str, str], body: bytes = b"") -> bytes:
    """A POST if it has a body. Like a browser, it takes a compressed response."""
    given = {"Host": "localhost", "Accept-Encoding": "gzip", **headers}
    given |= {"Content-Length": str(len(body))} if body else {}
    lines = [f"{'POST' if body else 'GET'} {path} HTTP/1.1", *map(": ".join, given.items())]
    return "\r\n".join([*lines, "", ""]).encode() + body


def drive(address: Address, load: Load, *, seconds: float) -> Served:
    """Each connection sends its next request once it has a whole response, until time is up."""
    with ExitStack() as stack:
        waiting = stack.enter_context(selectors.DefaultSelector())
        target = str(address.ip), address.port
        connections = [
            stack.enter_context(socket.create_connection(target, _PATIENCE_SECONDS))
            for _ in range(CONNECTIONS)
        ]
        count, started = 0, perf_counter()
        for connection in connections:
            connection.sendall(next(load.requests))
            waiting.register(connection, selectors.EVENT_READ, (connection, bytearray()))
        while waiting.get_map():
            for connection, received in _readable(waiting):
                if _read(connection, received, load.status):
                    count += 1
                    if perf_counter() - started < seconds:
                        connection.sendall(next(load.requests))
                    else:
                        waiting.unregister(connection)
        return Served(count, perf_counter() - started)


def _readable(waiting: selectors.BaseSelector) -> list[tuple[socket.socket, bytearray]]:
    if ready := waiting.select(_PATIENCE_SECONDS):
        return [key.data for key, _ in ready]
    raise WrongResult(f"The web server sent nothing for {_PATIENCE_SECONDS} seconds.")


def _read(connection: socket.socket, received: bytearray, status: int) -> bool:
    """Whether the response is now whole."""
    if not (more := connection.recv(1 << 16)):
        raise WrongResult("The web server closed a connection.")
    received += more
    if (head := received.find(b"\r\n\r\n")) < 0:
        return False
    length = _LENGTH.search(received, 0, head + 2)
    if not length or not received.startswith(b"HTTP/1.1 %d " % status):
        text = received[:1000].decode(errors="replace")
        raise WrongResult(f"A response of status {status} and a stated length was due:\n{text}")
    if is_whole := len(received) >= head + 4 + int(length[1]):
        received.clear()
    return is_whole
