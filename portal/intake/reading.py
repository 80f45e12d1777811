"""An incoming file's rows, batch by batch."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile

from accounts.charging import importing
from accounts.subscribers.bulk import in_batches
from portal.files import LineRow, ReadOptions, UnreadableFile, read_lines
from portal.files.piles import Piles
from portal.files.usage import open_usage
from portal.intake.models import IncomingFile
from rating.records import UsageRow


def batches_of_lines(file: IncomingFile, *, after: int = 0) -> Iterator[list[LineRow]]:
    """Past so many rows. A file that turns out to be still growing gives no more of them."""
    with _by_its_own_name(file) as path:
        rows = islice(read_lines(path, ReadOptions(**file.options)), after, None)
        for batch in in_batches(rows, importing.BATCH_SIZE):
            _check_size(file, path)
            yield batch
        _check_size(file, path)


def batches_of_usage(file: IncomingFile) -> Iterator[tuple[int, list[UsageRow]]]:
    """Pile by pile, each with its pile's number. `UnreadableFile` may come after good batches."""
    with (
        _by_its_own_name(file) as path,
        open_usage(path, ReadOptions(**file.options)) as reading,
        TemporaryFile() as scratch,
    ):
        piles = Piles(reading, scratch)
        piles.put_later_claims_last()
        _check_size(file, path)
        for pile in piles.numbers:
            for batch in in_batches(piles.read(pile), importing.BATCH_SIZE):
                yield pile, batch
        if piles.error:
            raise piles.error


@contextmanager
def _by_its_own_name(file: IncomingFile) -> Iterator[Path]:
    path = file.path
    try:
        yield path
    except UnreadableFile as error:
        message = str(error).replace(str(path), file.name).replace(f"{file.folder}/", "")
        raise UnreadableFile(message) from error


def _check_size(file: IncomingFile, path: Path) -> None:
    if path.stat().st_size != file.size:
        raise UnreadableFile(
            f"{file.name} changed while it was being imported. Deliver it again when it is whole."
        )
