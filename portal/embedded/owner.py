"""The user that PostgreSQL runs as: ourselves, or `nobody` when we are root, whom it refuses.

No folder above ours is ever loosened for `nobody`. Its process is handed the data folder already
open, and calls it /proc/self/fd/N, a path that skips the parents.
"""

import os
import pwd
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from portal.embedded.errors import CannotStart

_OPEN_FILES = Path("/proc/self/fd")


@dataclass(frozen=True)
class Owner:
    """Both ids are None when the owner is the current user."""

    uid: int | None = None
    gid: int | None = None

    @classmethod
    def choose(cls) -> Self:
        if os.geteuid() != 0:
            return cls()
        try:
            nobody = pwd.getpwnam("nobody")
        except KeyError:
            raise CannotStart(
                "PostgreSQL does not run as root and there is no user `nobody`. "
                "Run Grosz as an ordinary user, or set DATABASE_URL."
            ) from None
        return cls(nobody.pw_uid, nobody.pw_gid)

    def make_folder(self, folder: Path) -> None:
        folder.mkdir(mode=0o700)
        if self.uid is not None and self.gid is not None:
            os.chown(folder, self.uid, self.gid)

    def let_through(self, our_folder: Path) -> None:
        if self.uid is not None:
            our_folder.chmod(0o711)

    def can_run(self, program: Path) -> bool:
        if self.uid is None:
            return True
        try:
            probe = self._popen([str(program), "--version"], (), subprocess.DEVNULL)
        except PermissionError:
            return False
        return probe.wait() == 0

    def copy(self, source: Path, target: Path, *, within: Path) -> None:
        """Copies a file or a tree to where the owner can read it, whatever the umask."""
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target)
        else:
            shutil.copy(source, target)
        between = [parent for parent in target.parents if within in parent.parents]
        for path in (*between, target, *target.rglob("*")):
            path.chmod(0o755)

    def start(
        self,
        program: Path,
        data: Path,
        options: list[str],
        *,
        inherit: Sequence[int] = (),
        capture: bool = False,
    ) -> subprocess.Popen[bytes]:
        opened = os.open(data, os.O_RDONLY)
        seen_as = data
        if self.uid is not None and _OPEN_FILES.exists():
            seen_as, inherit = _OPEN_FILES / str(opened), [*inherit, opened]
        command = [str(program), "-D", str(seen_as), *options]
        try:
            return self._popen(command, inherit, subprocess.PIPE if capture else None)
        except OSError as error:
            raise CannotStart(
                f"Cannot run {program}: {error.strerror}. "
                "Run Grosz as an ordinary user, or set DATABASE_URL."
            ) from error
        finally:
            os.close(opened)

    def _popen(
        self, command: list[str], inherit: Sequence[int], output: int | None
    ) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            command,
            cwd="/",  # PostgreSQL 15 leaves its working folder, and returns to it by name
            env={"LC_ALL": "C", "TZ": "UTC", "PATH": os.defpath},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            pass_fds=inherit,
            user=self.uid,
            group=self.gid,
            extra_groups=None if self.uid is None else [],
        )
