"""Where the site listens."""

import errno
import http.client
import ipaddress
import socket
from dataclasses import dataclass
from typing import Self

from portal.embedded.errors import CannotStart


@dataclass(frozen=True)
class Address:
    ip: ipaddress.IPv4Address | ipaddress.IPv6Address
    port: int

    @classmethod
    def parse(cls, host: str, port: int) -> Self:
        if not 1 <= port <= 65535:
            raise CannotStart(f"--port must be between 1 and 65535, not {port}.")
        try:
            return cls(ipaddress.ip_address("127.0.0.1" if host == "localhost" else host), port)
        except ValueError:
            raise CannotStart(f"--host must be an IP address, not {host!r}.") from None

    @property
    def host(self) -> str:
        """As it is written in a URL. For "every interface", that is loopback."""
        if self.ip.version == 6:
            return "[::1]" if self.ip.is_unspecified else f"[{self.ip}]"
        return "127.0.0.1" if self.ip.is_unspecified else str(self.ip)

    @property
    def url(self) -> str:
        return f"http://{self.host}:{self.port}/"

    def require_free(self) -> None:
        """granian shares ports, so by itself it would not notice another granian."""
        try:
            with socket.socket(
                socket.AF_INET6 if self.ip.version == 6 else socket.AF_INET
            ) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((str(self.ip), self.port))
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                message = f"Port {self.port} is in use by another program. Choose one with --port."
            else:
                message = f"Cannot listen on {self.ip}, port {self.port}: {error.strerror}."
            raise CannotStart(message) from error

    def is_healthy(self) -> bool:
        connection = http.client.HTTPConnection(f"{self.host}:{self.port}", timeout=2)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
        except (OSError, http.client.HTTPException):
            return False
        finally:
            connection.close()
