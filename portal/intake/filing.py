"""Puts a watched file under done/ or failed/ with its report, and overwrites nothing."""

import os
import shutil
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from django.conf import settings

from portal.intake.models import Contents, IncomingFile, Origin, Stage
from rating.home import HOME_TIME

REPORT_ENDING = ".report.txt"
_LONGEST_NAME = 220
"""In bytes, which leaves room for a number and the report's ending."""


def file_finished() -> None:
    """The report goes first, so a filing that was cut short finds its place again."""
    if not settings.GROSZ_WATCHED_FOLDER:
        return
    in_hand = IncomingFile.objects.filter(origin=Origin.FOLDER, is_kept=True)
    for file in in_hand.filter(stage__in=[Stage.DONE, Stage.FAILED]).order_by("pk"):
        if file.path.exists():
            _file(file)
        shutil.rmtree(file.folder, ignore_errors=True)
        in_hand.filter(pk=file.pk).update(is_kept=False)


def _file(file: IncomingFile) -> None:
    shelf = Path(settings.GROSZ_WATCHED_FOLDER, file.stage)
    shelf.mkdir(exist_ok=True)
    report = "".join(f"{line}\n" for line in _report(file)).encode()
    place = next(each for each in _places(shelf, file.path.name) if _is_free(each, report))
    draft = file.folder / "report"
    draft.write_bytes(report)
    draft.rename(f"{place}{REPORT_ENDING}")
    file.path.rename(place)


def _places(shelf: Path, name: str) -> Iterator[Path]:
    name = os.fsdecode(os.fsencode(name)[-_LONGEST_NAME:])
    stem, dot, endings = name.partition(".")
    yield shelf / name
    yield from (shelf / f"{stem}-{number}{dot}{endings}" for number in count(2))


def _is_free(place: Path, report: bytes) -> bool:
    beside = Path(f"{place}{REPORT_ENDING}")
    if os.path.lexists(place):
        return False
    return not os.path.lexists(beside) or (beside.is_file() and beside.read_bytes() == report)


def _report(file: IncomingFile) -> Iterator[str]:
    arrived = file.arrived_at.astimezone(HOME_TIME)
    yield f"{file.name}: {file.stage} (file {file.pk}, taken {arrived:%Y-%m-%d %H:%M:%S})"
    if file.error:
        yield file.error
    yield from file.tally.in_words(of_lines=file.contents == Contents.LINES)
    if file.contents == Contents.USAGE and file.tally.left_out:
        yield "The rows that were not charged are held. To list them: grosz export_held"
