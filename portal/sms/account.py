"""Our account at the SMS centre, as `GROSZ_SMPP_URL` gives it."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qsl, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_PORTS = {"smpp": 2775, "smpps": 3550}
_LONGEST = {"system_id": 15, "password": 8, "system_type": 12}
_OPTIONS = ("system_type", "sender", "ca_file", "receipt_ids", "keepalive")
_SENDER = re.compile(r"\+?[0-9]{3,15}|[A-Za-z0-9][A-Za-z0-9 .!&-]{0,10}")


@dataclass(frozen=True)
class Account:
    host: str
    port: int
    tls: bool
    system_id: str
    password: str = field(repr=False)
    system_type: str
    sender: str
    ca_file: str | None
    decimal_receipts: bool
    keepalive_seconds: float


def read_account(url: str) -> Account:
    """Its errors never repeat the address, which holds a password."""
    try:
        return _read(url)
    except ValueError as problem:
        raise ImproperlyConfigured(f"GROSZ_SMPP_URL is not valid: {problem}.") from None


def _read(url: str) -> Account:
    try:
        address = urlsplit(url)
        port = address.port
    except ValueError:
        raise ValueError("its host or port cannot be read; percent-encode the password") from None
    if address.scheme not in _PORTS or not address.hostname:
        raise ValueError("write it as smpp://user:password@host:port, or smpps:// for TLS")
    options = dict(parse_qsl(address.query.replace("+", "%2B")))
    if options.keys() - _OPTIONS:
        raise ValueError(f"its only options are {', '.join(_OPTIONS)}")
    if options.get("receipt_ids", "same") not in ("same", "decimal"):
        raise ValueError("receipt_ids is either same or decimal")
    keepalive = options.get("keepalive", "30")
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", keepalive) or not float(keepalive):
        raise ValueError("keepalive is a number of seconds above zero")
    account = Account(
        host=address.hostname,
        port=port or _PORTS[address.scheme],
        tls=address.scheme == "smpps",
        system_id=unquote(address.username or ""),
        password=unquote(address.password or ""),
        system_type=options.get("system_type", ""),
        sender=options.get("sender", ""),
        ca_file=options.get("ca_file"),
        decimal_receipts=options.get("receipt_ids") == "decimal",
        keepalive_seconds=float(keepalive),
    )
    _check(account)
    return account


def _check(account: Account) -> None:
    for name, longest in _LONGEST.items():
        value = getattr(account, name)
        if len(value) > longest or not value.isascii():
            raise ValueError(f"SMPP allows a {name} of at most {longest} ASCII characters")
    if account.sender and not _SENDER.fullmatch(account.sender):
        raise ValueError("sender is a number, or a name of up to 11 plain letters and digits")
    if account.ca_file and not (account.tls and Path(account.ca_file).is_file()):
        raise ValueError("ca_file needs smpps:// and a file that exists")
