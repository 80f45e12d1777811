"""Makes a backup while the site runs."""

import os
import tempfile
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.conf import settings
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from portal.backup import sql
from portal.backup.layout import DATABASE, FILES, KEYS, MANIFEST, BackupError, Keys, Manifest


def back_up(target: Path, *, now: datetime) -> tuple[Path, Manifest]:
    """Writes a new file, or one named for the time if `target` is a folder."""
    if target.is_dir():
        target /= f"grosz-{now.astimezone(UTC):%Y%m%dT%H%M%SZ}.zip"
    _require_unused(target)
    if target.resolve().is_relative_to(settings.MEDIA_ROOT):
        raise BackupError(f"{target} is among the files to back up. Choose another folder.")
    if not (migrations := list(MigrationRecorder(connection).applied_migrations())):
        raise BackupError(
            "This database has no tables, so there is nothing to back up. "
            "Check GROSZ_HOME and DATABASE_URL."
        )
    # Only its owner can read a temporary file, and only a whole backup gets the name.
    descriptor, draft = tempfile.mkstemp(dir=target.parent, prefix=".grosz-", suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            manifest = _write(file, migrations, now)
            file.flush()
            os.fsync(file.fileno())
        _require_unused(target)
        Path(draft).rename(target)
    finally:
        Path(draft).unlink(missing_ok=True)
    return target, manifest


def _require_unused(target: Path) -> None:
    if os.path.lexists(target):
        raise BackupError(f"{target} already exists. Choose another name.")
    if not target.parent.is_dir():
        raise BackupError(f"There is no folder {target.parent}.")


def _write(file: IO[bytes], migrations: list[tuple[str, str]], now: datetime) -> Manifest:
    keys = Keys(str(settings.SECRET_KEY), [str(key) for key in settings.SECRET_KEY_FALLBACKS])
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
        with archive.open(DATABASE, "w", force_zip64=True) as member:
            sql.dump(member)
        # A file is stored before its row, so every row of the dump has its file by now.
        manifest = Manifest(1, version("grosz"), now, migrations, _add_files(archive))
        archive.writestr(KEYS, msgspec.json.encode(keys))
        archive.writestr(MANIFEST, msgspec.json.encode(manifest))
    return manifest


def _add_files(archive: ZipFile) -> int:
    count, root = 0, Path(settings.MEDIA_ROOT)
    for folder, _, names in os.walk(root, onerror=_raise_unless_gone, followlinks=True):
        for path in (Path(folder, name) for name in sorted(names)):
            with suppress(FileNotFoundError):  # it expired while we were at work
                archive.write(path, FILES + path.relative_to(root).as_posix())
                count += 1
    return count


def _raise_unless_gone(error: OSError) -> None:
    if not isinstance(error, FileNotFoundError):
        raise error
