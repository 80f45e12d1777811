"""Takes whole files from the watched folder. The caller is the only worker with files."""

import fcntl
import signal
import sys
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from uuid import UUID, uuid4

from django.conf import settings

from portal.files.errors import printable
from portal.intake.models import IN_HAND, Contents, IncomingFile, Origin, Stage

_INBOXES = {Contents.LINES: "lines", Contents.USAGE: ""}
"""Lines come first, because usage may need them."""
_UNFINISHED_STARTS = (".", "~")
_UNFINISHED_ENDS = (".part", ".partial", ".filepart", ".crdownload", ".tmp", ".temp", "~")


def take_next(*, now: datetime) -> IncomingFile | None:
    """The file is moved before its row is made, so one that a kill left in between is found."""
    if not settings.GROSZ_WATCHED_FOLDER:
        return None
    watched = Path(settings.GROSZ_WATCHED_FOLDER)
    in_hand = watched / IN_HAND
    in_hand.mkdir(exist_ok=True)
    if path := next(_without_a_row(in_hand), None):
        return _record(path, now)
    quiet_since = _clock_of(in_hand) - settings.GROSZ_WATCHED_SECONDS
    for contents, inbox in _INBOXES.items():
        if path := next(_whole_files(watched / inbox, quiet_since), None):
            folder = in_hand / uuid4().hex / contents
            folder.mkdir(parents=True)
            return _record(path.rename(folder / path.name), now)
    return None


def _without_a_row(in_hand: Path) -> Iterator[Path]:
    for path in in_hand.glob(f"{'[0-9a-f]' * 32}/*/*"):
        if not IncomingFile.objects.filter(token=UUID(path.parent.parent.name)).exists():
            yield path


def _record(path: Path, now: datetime) -> IncomingFile:
    contents, mapping = path.parent.name, settings.GROSZ_WATCHED_MAPPING
    return IncomingFile.objects.create(
        token=UUID(path.parent.parent.name),
        name=printable(path.name),
        size=path.stat().st_size,
        contents=contents,
        origin=Origin.FOLDER,
        options={"mapping": mapping} if mapping and contents == Contents.USAGE else {},
        arrived_at=now,
        stage=Stage.IMPORTING,
    )


def _clock_of(folder: Path) -> float:
    """A network share stamps its files by its own clock, which need not agree with ours."""
    probe = folder / "clock"
    probe.touch()
    return probe.stat().st_ctime


def _whole_files(inbox: Path, quiet_since: float) -> Iterator[Path]:
    """By the time of change, which a copy cannot set back as it can the time of modification."""
    for path in sorted(inbox.glob("*")):
        name = path.name.lower()
        if name.startswith(_UNFINISHED_STARTS) or name.endswith(_UNFINISHED_ENDS):
            continue
        try:
            is_quiet = (
                path.is_file() and not path.is_symlink() and path.stat().st_ctime <= quiet_since
            )
        except FileNotFoundError:
            continue
        if is_quiet and not _is_open_for_writing(path):
            yield path


def _is_open_for_writing(path: Path) -> bool:
    """Linux refuses a lease on such a file. It tells only the file's owner, or root."""
    if sys.platform != "linux":
        return False
    try:
        with path.open("rb") as file:
            # A writer that comes during the lease sends a signal, and the usual one kills.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
