"""An incoming file's rows, batch by batch."""

from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import TypeVar

from accounts.charging import importing
from portal.files import ReadOptions, UnreadableFile
from portal.intake.models import IncomingFile

Row = TypeVar("Row")


def batches_of(
    file: IncomingFile, read: Callable[[Path, ReadOptions], Iterator[Row]], *, after: int = 0
) -> Iterator[list[Row]]:
    """Past so many rows. A file that turns out to be still growing gives no more of them."""
    path = file.path
    try:
        rows = islice(read(path, ReadOptions(**file.options)), after, None)
        for batch in importing.in_batches(rows, importing.BATCH_SIZE):
            _check_size(file, path)
            yield batch
        _check_size(file, path)
    except UnreadableFile as error:
        message = str(error).replace(str(path), file.name).replace(f"{file.folder}/", "")
        raise UnreadableFile(message) from error


def _check_size(file: IncomingFile, path: Path) -> None:
    if path.stat().st_size != file.size:
        raise UnreadableFile(
            f"{file.name} changed while it was being imported. Deliver it again when it is whole."
        )
