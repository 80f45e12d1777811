"""The embedded PostgreSQL: data in GROSZ_HOME, a private socket, no TCP."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

from portal.embedded.builds import OLDEST_POSTGRES, Build, postgres_builds
from portal.embedded.errors import CannotStart
from portal.embedded.home import Home
from portal.embedded.owner import Owner
from portal.embedded.server import Server


def _buffer_megabytes() -> int:
    """An eighth of the machine's memory, within bounds. Only what is used gets taken."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >> 20
    return min(max(memory // 8, 128), 2048)


_INITDB = ["--username=grosz", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-instructions"]
# Either way text sorts by code point, whatever the system's version, and "Ż" is the capital of "ż".
_LETTERS = ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
_LETTERS_BEFORE_17 = ["--lc-ctype=C.UTF-8"]
_SETTINGS = {
    "listen_addresses": "",
    "port": "5432",
    "timezone": "UTC",
    "log_checkpoints": "off",
    "log_error_verbosity": "terse",  # these two keep numbers and names out of its log
    "log_min_error_statement": "panic",
    "max_wal_size": "2GB",
    "shared_buffers": f"{_buffer_megabytes()}MB",
    "jit": "off",  # compiling one of our queries takes longer than running it
}
_DISPOSABLE = {
    "shared_buffers": "128MB",
    "fsync": "off",
    "synchronous_commit": "off",
    "full_page_writes": "off",
    # It would find the tables empty between tests, and have them planned so during the next one.
    "autovacuum": "off",
}


class Postgres(Server):
    name = "postgres"
    stop_signal = signal.SIGINT  # "fast": ends the sessions, then writes a checkpoint

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self.data = home.path / "postgres"
        self.owner = Owner.choose()
        self.durable = os.environ.get("GROSZ_DISPOSABLE_DATA") != "1"

    def prepare(self) -> None:
        self.owner.let_through(self.scratch)
        self.owner.make_folder(self.home.database_sockets)
        build = self._choose_build()
        self._offer_programs(build)
        if not self.data.exists():
            self._create_cluster(build)
        # Nothing holds `alive`, so this file is stale, though its pid may be in use again.
        (self.data / "postmaster.pid").unlink(missing_ok=True)

    def spawn(self, *, inherit: int) -> subprocess.Popen[bytes]:
        settings = _SETTINGS | {"unix_socket_directories": str(self.home.database_sockets)}
        if not self.durable:
            settings |= _DISPOSABLE
        options = [f"--{name}={value}" for name, value in settings.items()]
        return self.owner.start(self._program("postgres"), self.data, options, inherit=[inherit])

    def answers(self) -> bool:
        from psycopg import pq  # here, so that the keeper process stays small

        if not self._says_it_is_ready():
            return False
        target = f"host={self.home.database_sockets} port=5432 user=grosz dbname=postgres"
        return pq.PGconn.ping(f"{target} connect_timeout=2".encode()) == pq.Ping.OK

    def _says_it_is_ready(self) -> bool:
        """Asked first, because every connection to a server still starting is logged as FATAL."""
        try:
            return (self.data / "postmaster.pid").read_bytes().split()[-1:] == [b"ready"]
        except FileNotFoundError:
            return False

    def _program(self, name: str) -> Path:
        return self.scratch / "bin" / name

    def _choose_build(self) -> Build:
        """The best there is for new data. Existing data needs the major version that made it."""
        made_by = self._version_of_data()
        others = set()
        for build in postgres_builds("postgres", "initdb"):
            if build.in_wheel or self.owner.can_run(build.folder / "postgres"):
                if made_by in (None, str(build.major)):
                    return build
                others.add(build.major)
        if made_by is None:
            raise CannotStart(
                f"Install PostgreSQL {OLDEST_POSTGRES} or later, or set DATABASE_URL."
            )
        raise CannotStart(
            f"{self.data} was made by PostgreSQL {made_by}, and no other version can open it "
            f"(found: {', '.join(map(str, sorted(others))) or 'none'}). "
            f"Install PostgreSQL {made_by}, or set GROSZ_HOME to a new folder."
        )

    def _version_of_data(self) -> str | None:
        if not self.data.exists():
            return None
        marker = self.data / "PG_VERSION"
        if not marker.exists():
            raise CannotStart(f"{self.data} is not a PostgreSQL data folder. Move it away.")
        return marker.read_text().strip()

    def _offer_programs(self, build: Build) -> None:
        """Links to them. The wheel's are copied first if the owner cannot reach them there."""
        folder = build.folder
        if build.in_wheel and not self.owner.can_run(folder / "postgres"):
            folder = self._copy_from_wheel(folder.parent) / "bin"
        (self.scratch / "bin").symlink_to(folder)

    def _copy_from_wheel(self, install: Path) -> Path:
        package = install.parent
        copy = self.scratch / package.name / install.name
        for part in ("bin/postgres", "bin/initdb", "lib/postgresql", "share"):
            self.owner.copy(install / part, copy / part, within=self.scratch)
        for library in package.parent.glob(f"{package.name}.libs/libpq*"):
            target = self.scratch / library.relative_to(package.parent)
            self.owner.copy(library, target, within=self.scratch)
        return copy

    def _create_cluster(self, build: Build) -> None:
        """Builds it under another name, so that an interrupted attempt is never taken for data."""
        for abandoned in self.home.path.glob("postgres.draft-*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        draft = self.home.path / f"postgres.draft-{os.getpid()}"
        self.owner.make_folder(draft)
        options = _INITDB + (_LETTERS if build.major >= 17 else _LETTERS_BEFORE_17)
        if not self.durable:
            options.append("--no-sync")
        with self.owner.start(self._program("initdb"), draft, options, capture=True) as initdb:
            said, _ = initdb.communicate()
        if initdb.returncode:
            raise CannotStart(f"Cannot create the database:\n{said.decode(errors='replace')}")
        draft.rename(self.data)
