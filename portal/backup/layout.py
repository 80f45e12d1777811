"""What a backup holds."""

from datetime import datetime
from typing import Literal

import msgspec

MANIFEST = "manifest.json"
KEYS = "keys.json"
DATABASE = "database.sql"
FILES = "files/"


class BackupError(Exception):
    """The message names the cause and what to do about it."""


class Manifest(msgspec.Struct):
    layout: Literal[1]
    version: str
    made_at: datetime
    migrations: list[tuple[str, str]]
    files: int


class Keys(msgspec.Struct):
    """Vouchers are stored as hashes under these, and are worthless without them."""

    secret_key: str
    old_secret_keys: list[str]
