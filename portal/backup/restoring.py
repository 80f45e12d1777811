"""Puts a backup into an empty site. It checks everything first, and overwrites nothing."""

import os
import shutil
import zlib
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

import msgspec
from django.conf import settings
from django.db.migrations.loader import MigrationLoader

from portal.backup import sql
from portal.backup.layout import DATABASE, FILES, KEYS, MANIFEST, BackupError, Keys, Manifest
from portal.embedded.home import Home, adopt_keys
from portal.embedded.locks import exclusively

# zipfile raises KeyError for a missing member, and RuntimeError for one that it cannot unpack.
_UNREADABLE = (BadZipFile, EOFError, KeyError, RuntimeError, msgspec.DecodeError, zlib.error)


def restore(source: Path) -> Manifest:
    """The database comes last and in one transaction, so after any failure this can run again."""
    home = Home(settings.GROSZ_HOME)
    try:
        with ZipFile(source) as archive, exclusively(home.run_file("migrate.lock")):
            manifest = msgspec.json.decode(archive.read(MANIFEST), type=Manifest)
            keys = msgspec.json.decode(archive.read(KEYS), type=Keys)
            _require_empty_database()
            _require_known_tables(manifest)
            _require_keys(keys, source)
            _require_whole(archive, manifest)
            for name, path in _missing_files(archive).items():
                _extract(archive, name, path)
            if settings.GROSZ_KEY_IN_HOME:
                adopt_keys(home, keys.secret_key, keys.old_secret_keys)
            os.sync()
            with archive.open(DATABASE) as script:
                sql.load(script)
    except _UNREADABLE as error:
        cause = error.args[0] if error.args else "it ends too soon"
        raise BackupError(f"{source} is damaged, or is not a backup of Grosz: {cause}") from error
    return manifest


def _require_empty_database() -> None:
    if not sql.count_tables():
        return
    if settings.GROSZ_EMBEDDED_DATABASE:
        place, way = f"in {settings.GROSZ_HOME}", "Set GROSZ_HOME to a new folder"
    else:
        place, way = "at DATABASE_URL", "Point DATABASE_URL at a new database"
    raise BackupError(
        f"The database {place} has tables already, and a restore never overwrites. "
        f"{way}, and restore before running any other command."
    )


def _require_known_tables(manifest: Manifest) -> None:
    ours = MigrationLoader(None).disk_migrations
    known = {*ours, *(replaced for each in ours.values() for replaced in each.replaces)}
    if unknown := [each for each in manifest.migrations if each not in known]:
        raise BackupError(
            f"The backup is from Grosz {manifest.version}, and has the migration "
            f"{'.'.join(unknown[0])}, which this one lacks. Install that version or a later one."
        )


def _require_keys(keys: Keys, source: Path) -> None:
    """A key that is set in the environment is beyond our reach, so its owner must bring them."""
    if settings.GROSZ_KEY_IN_HOME:
        return
    ours = {settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS}
    if not ours >= {keys.secret_key, *keys.old_secret_keys}:
        raise BackupError(
            "The backup's vouchers depend on keys that are in neither GROSZ_SECRET_KEY nor "
            f"GROSZ_OLD_SECRET_KEYS. Add them first. To see them: unzip -p {source} {KEYS}"
        )


def _require_whole(archive: ZipFile, manifest: Manifest) -> None:
    archive.getinfo(DATABASE)
    if (count := len(_file_names(archive))) != manifest.files:
        raise BadZipFile(f"it has {count} stored files in place of {manifest.files}")
    if damaged := archive.testzip():
        raise BadZipFile(f"the checksum of {damaged} is wrong")


def _file_names(archive: ZipFile) -> list[str]:
    return [name for name in archive.namelist() if name.startswith(FILES) and name[-1] != "/"]


def _missing_files(archive: ZipFile) -> dict[str, Path]:
    """A file that is already in place is left there, as when only the database was lost."""
    missing = {}
    for name in _file_names(archive):
        within = PurePosixPath(name.removeprefix(FILES))
        if within.is_absolute() or ".." in within.parts:
            raise BadZipFile(f"{name} leads out of the folder of files")
        path = Path(settings.MEDIA_ROOT, within)
        if not os.path.lexists(path):
            missing[name] = path
        elif not _is_same(archive, name, path):
            raise BackupError(
                f"{path} differs from the backup's, and a restore never overwrites. "
                "Move it away, or set GROSZ_FILES to a new folder."
            )
    return missing


def _is_same(archive: ZipFile, name: str, path: Path) -> bool:
    with archive.open(name) as theirs, path.open("rb") as ours:
        while chunk := theirs.read(sql.CHUNK):
            if chunk != ours.read(len(chunk)):
                return False
        return not ours.read(1)


def _extract(archive: ZipFile, name: str, path: Path) -> None:
    for folder in reversed(path.parents):
        if not folder.exists():
            folder.mkdir(mode=settings.FILE_UPLOAD_DIRECTORY_PERMISSIONS)
    draft = path.with_name(".restoring")
    draft.touch(mode=settings.FILE_UPLOAD_PERMISSIONS)
    with archive.open(name) as source, draft.open("wb") as target:
        shutil.copyfileobj(source, target, sql.CHUNK)
    draft.rename(path)
