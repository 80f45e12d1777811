"""GROSZ_HOME, the folder of embedded state, and the short private folder for its sockets."""

import hashlib
import os
import secrets
import stat
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote

from portal.embedded.errors import CannotStart
from portal.embedded.locks import exclusively


@dataclass(frozen=True)
class Home:
    path: Path

    def folder(self, name: str) -> Path:
        folder = self.path / name
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            folder.mkdir(mode=0o700, exist_ok=True)
        except OSError as error:
            raise CannotStart(
                f"Cannot keep data in {self.path}: {error.strerror}. "
                "Set GROSZ_HOME to a folder you can write to."
            ) from error
        if folder.stat().st_uid != os.geteuid():
            raise CannotStart(
                f"{self.path} holds another user's data. "
                "Run Grosz as that user, or set GROSZ_HOME to a folder of your own."
            )
        return folder

    def run_file(self, name: str) -> Path:
        return self.folder("run") / name

    def scratch(self, server: str) -> Path:
        """A socket's path may be about 100 bytes long: too few for GROSZ_HOME or TMPDIR."""
        digest = hashlib.sha256(os.fsencode(self.path)).hexdigest()[:16]
        return Path(f"/tmp/grosz-{os.geteuid()}-{digest}-{server}")

    @property
    def database_sockets(self) -> Path:
        return self.scratch("postgres") / "sockets"

    @property
    def database_url(self) -> str:
        return f"postgresql://grosz@{quote(str(self.database_sockets), safe='')}:5432/postgres"

    @property
    def broker_socket(self) -> Path:
        return self.scratch("valkey") / "socket"

    @property
    def broker_url(self) -> str:
        return f"redis+socket://{self.broker_socket}"


def require_ours(scratch: Path) -> None:
    """Anyone can make a name in /tmp, so one that exists is trusted only if it is our folder."""
    found = scratch.lstat()
    if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.geteuid():
        raise CannotStart(f"{scratch} is needed for sockets but is not our folder. Remove it.")


@cache
def secret_key(home: Home) -> str:
    with exclusively(home.run_file("secret_key.lock")):
        if not _read_keys(home, "secret_key"):
            _write_keys(home, "secret_key", [secrets.token_urlsafe(50)])
        return (home.path / "secret_key").read_text().strip()


def old_secret_keys(home: Home) -> list[str]:
    """Those that a restore left here. Whatever needs a home that is not ours says so itself."""
    try:
        return _read_keys(home, "old_secret_keys")
    except OSError:
        return []


def adopt_keys(home: Home, key: str, old: list[str]) -> None:
    """Makes `key` the one in use. No key is lost: any that was here joins the old ones."""
    with exclusively(home.run_file("secret_key.lock")):
        known = dict.fromkeys([*old, *_read_keys(home, "secret_key"), *old_secret_keys(home)])
        if others := [each for each in known if each != key]:
            _write_keys(home, "old_secret_keys", others)
        _write_keys(home, "secret_key", [key])
    secret_key.cache_clear()


def _read_keys(home: Home, name: str) -> list[str]:
    try:
        return (home.path / name).read_text().strip().splitlines()
    except FileNotFoundError:
        return []


def _write_keys(home: Home, name: str, keys: list[str]) -> None:
    draft = home.path / f"{name}.draft"
    draft.touch(mode=0o600)
    with draft.open("w") as file:
        file.write("\n".join(keys))
        file.flush()
        os.fsync(file.fileno())
    draft.replace(home.path / name)
