"""SMPP packets on a socket.

smpplib encodes and decodes them. Its client is not used, because it cannot check a certificate's
host name, writes whole packets (codes, the password) to the log, and loses its place on a time-out.
"""

import socket
import ssl
import struct
import time
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from smpplib import command, command_codes, consts, exceptions

from portal.sms.account import Account

_HEADER = struct.Struct(">LLLL")
_OPTION = struct.Struct(">HH")
_RESPONSE = 0x80000000
_LONGEST_PACKET = 70_000
_LAST_SEQUENCE = 0x7FFFFFFF
_WITH_BODY = ("deliver_sm", "submit_sm_resp")


@dataclass(frozen=True)
class Packet:
    name: str
    """Empty for a command that SMPP 3.4 does not have."""
    is_response: bool
    status: int
    sequence: int
    fields: dict[str, Any] = field(repr=False)
    """Empty if the body could not be read."""

    @property
    def problem(self) -> str:
        return f"{consts.DESCRIPTIONS.get(self.status, 'Unknown status')} ({self.status:#04x})"


class Wire:
    """One connection, for one thread at a time. Whatever goes wrong with it is an OSError."""

    def __init__(self, account: Account, timeout: float) -> None:
        self._socket = socket.create_connection((account.host, account.port), timeout)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if account.tls:
            context = ssl.create_default_context(cafile=account.ca_file)
            self._socket = context.wrap_socket(self._socket, server_hostname=account.host)
        self._timeout = timeout
        self._unread = b""
        self._requests = count()

    def request(self, name: str, **fields: object) -> int:
        sequence = next(self._requests) % _LAST_SEQUENCE + 1
        self._write(name, sequence, consts.SMPP_ESME_ROK, fields)
        return sequence

    def respond(self, name: str, to: Packet, status: int = consts.SMPP_ESME_ROK) -> None:
        self._write(name, to.sequence, status, {})

    def receive(self, wait: float) -> Packet | None:
        deadline = time.monotonic() + wait
        while (raw := self._take_packet()) is None:
            self._socket.settimeout(max(deadline - time.monotonic(), 0))
            try:
                chunk = self._socket.recv(_LONGEST_PACKET)
            except (TimeoutError, BlockingIOError, ssl.SSLWantReadError):
                return None
            if not chunk:
                raise ConnectionError("it closed the connection")
            self._unread += chunk
        return decode(raw)

    def close(self) -> None:
        self._socket.close()

    def _write(self, name: str, sequence: int, status: int, fields: dict[str, object]) -> None:
        pdu = command.factory(name, sequence=sequence, **fields)
        pdu.sequence, pdu.status = sequence, status
        self._socket.settimeout(self._timeout)
        self._socket.sendall(pdu.generate())

    def _take_packet(self) -> bytes | None:
        if len(self._unread) < _HEADER.size:
            return None
        length = _HEADER.unpack_from(self._unread)[0]
        if not _HEADER.size <= length <= _LONGEST_PACKET:
            raise ConnectionError("what it sent is not SMPP")
        if len(self._unread) < length:
            return None
        raw, self._unread = self._unread[:length], self._unread[length:]
        return raw


def decode(raw: bytes) -> Packet:
    _, code, status, sequence = _HEADER.unpack_from(raw)
    try:
        name = command_codes.get_command_name(code)
    except exceptions.UnknownCommandError:
        name = ""
    try:
        fields = _fields(name, raw) if name in _WITH_BODY else {}
    except (struct.error, ValueError):
        fields = {}
    return Packet(name, bool(code & _RESPONSE), status, sequence, fields)


def _fields(name: str, raw: bytes) -> dict[str, Any]:
    """Optional parameters stay as bytes: smpplib's own parser fails on one it does not expect."""
    pdu = command.factory(name, sequence=1)
    tail = bytearray()
    pdu.parse_optional_params = tail.extend
    pdu.parse(raw)
    fields = {key: getattr(pdu, key) for key in pdu.params_order}
    names = {tag: option for option, tag in consts.OPTIONAL_PARAMS.items()}
    while tail:
        tag, length = _OPTION.unpack_from(tail)
        if tag in names:
            fields[names[tag]] = bytes(tail[_OPTION.size : _OPTION.size + length])
        del tail[: _OPTION.size + length]
    return fields
