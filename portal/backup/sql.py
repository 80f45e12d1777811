"""The database as plain SQL, which unlike pg_dump's own format also loads into older servers."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.db import connection
from psycopg.conninfo import make_conninfo

from portal.backup.layout import BackupError
from portal.embedded.builds import postgres_builds

CHUNK = 1024 * 1024

_UNKNOWN_BEFORE_17 = b"\nSET transaction_timeout = 0;"
_TABLES = """
    SELECT count(*) FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')
"""


def count_tables() -> int:
    with connection.cursor() as cursor:
        cursor.execute(_TABLES)
        return int(cursor.fetchone()[0])


def dump(target: IO[bytes]) -> None:
    """From one snapshot, so the site may go on working."""
    program = _find("pg_dump")
    with _running(program, "--no-owner", "--no-privileges", "--encoding=UTF8") as process:
        assert process.stdout
        shutil.copyfileobj(process.stdout, target, CHUNK)


def load(source: IO[bytes]) -> None:
    """All or nothing. COMMIT is ours to send: psql's own would follow input that was cut short."""
    options = ("--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", f"--output={os.devnull}")
    with _running(_find("psql"), *options) as process, suppress(BrokenPipeError):
        assert process.stdin
        with process.stdin as script:
            script.write(b"BEGIN;\n" + source.read(CHUNK).replace(_UNKNOWN_BEFORE_17, b"", 1))
            shutil.copyfileobj(source, script, CHUNK)
            script.write(b"\nANALYZE;\nCOMMIT;\n")


def _find(program: str) -> Path:
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_version_num")
        major = int(cursor.fetchone()[0]) // 10_000
    for build in postgres_builds(program):
        if build.major >= major:
            return build.folder / program
    raise BackupError(f"The server is PostgreSQL {major}. Install {program} {major} or later.")


@contextmanager
def _running(program: Path, *options: str) -> Iterator[subprocess.Popen[bytes]]:
    address, password = _address()
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(
            [program, "--no-password", f"--dbname={address}", *options],
            env=os.environ | ({"PGPASSWORD": password} if password else {}),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
        ) as process:
            yield process
        if process.returncode:
            errors.seek(0)
            said = errors.read().decode(errors="replace").strip()
            raise BackupError(f"{program.name} ended with status {process.returncode}:\n{said}")


def _address() -> tuple[str, str]:
    """The password is kept apart, because anybody can read a command line."""
    given = connection.get_connection_params()
    words = {name: str(value) for name, value in given.items() if isinstance(value, str | int)}
    password = words.pop("password", "")
    return make_conninfo(**words), password
