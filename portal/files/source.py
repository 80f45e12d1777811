"""The bytes of a file, unpacked and ready to be read more than once."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from portal.files import limits
from portal.files.errors import UnreadableFile

Source = str | Path | IO[bytes]

STANDARD_INPUT = "-"
_GZIP = b"\x1f\x8b"


@dataclass(frozen=True)
class Content:
    stream: IO[bytes]
    cut_short: bool = False
    """The file was a gzip that ends early, so its last line cannot be trusted."""

    @property
    def size(self) -> int:
        return self.stream.seek(0, os.SEEK_END)

    def read(self, offset: int, size: int) -> bytes:
        self.stream.seek(offset)
        return self.stream.read(size)

    def chunks(self, size: int) -> Iterator[bytes]:
        """The bytes from the start. Several of these can be under way at once."""
        offset = 0
        while chunk := self.read(offset, size):
            offset += len(chunk)
            yield chunk


class _OwnPosition(io.RawIOBase):
    """Reads a file without moving its descriptor, whose position forked processes share."""

    def __init__(self, file: IO[bytes]) -> None:
        file.flush()
        self._size = file.seek(0, os.SEEK_END)
        self._descriptor, self._position = file.fileno(), 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        starts = {os.SEEK_SET: 0, os.SEEK_CUR: self._position, os.SEEK_END: self._size}
        self._position = starts[whence] + offset
        return self._position

    def readinto(self, buffer: Any) -> int:
        found = os.pread(self._descriptor, len(buffer), self._position)
        buffer[: len(found)] = found
        self._position += len(found)
        return len(found)


def name_of(source: Source) -> str:
    if source == STANDARD_INPUT:
        return "standard input"
    if isinstance(source, str | Path):
        return str(source)
    return str(getattr(source, "name", None) or "the file")


@contextmanager
def open_content(source: Source) -> Iterator[Content]:
    with ExitStack() as stack:
        if source == STANDARD_INPUT:
            stream: IO[bytes] = sys.stdin.buffer
        elif isinstance(source, str | Path):
            stream = stack.enter_context(Path(source).open("rb"))
        else:
            stream = source
        if not stream.seekable():
            stream = _copy(stream, stack.enter_context(TemporaryFile()))
        _check_size(stream.seek(0, os.SEEK_END))
        content = Content(stream)
        if content.read(0, len(_GZIP)) == _GZIP:
            content = _unpack(stream, stack.enter_context(TemporaryFile()))
        if content.stream is not source and _is_on_disk(content.stream):
            content = Content(io.BufferedReader(_OwnPosition(content.stream)), content.cut_short)
        yield content


def _is_on_disk(stream: IO[bytes]) -> bool:
    return isinstance(getattr(stream, "raw", None), io.FileIO)


def _copy(stream: IO[bytes], target: IO[bytes]) -> IO[bytes]:
    while chunk := stream.read(limits.MB):
        _check_size(target.tell() + len(chunk))
        target.write(chunk)
    return target


def _unpack(stream: IO[bytes], target: IO[bytes]) -> Content:
    """Unpack all of it first: only the checksum at the end shows that the rows are undamaged."""
    stream.seek(0)
    try:
        with gzip.GzipFile(fileobj=stream, mode="rb") as packed:
            while chunk := packed.read1(limits.MB):
                target.write(chunk)
                _check_size(target.tell())
                check_packing(packed=stream.tell(), unpacked=target.tell())
    except EOFError:
        return Content(target, cut_short=True)
    except (gzip.BadGzipFile, zlib.error) as error:
        raise UnreadableFile(f"the gzip file is damaged ({error}). Fetch it again.") from error
    return Content(target)


def check_packing(*, packed: int, unpacked: int) -> None:
    if unpacked > max(limits.ANY_RATIO_BYTES, packed * limits.PACKING_RATIO):
        raise UnreadableFile(
            f"it unpacks to over {limits.PACKING_RATIO} times its size, which real records never "
            "do. If it is genuine, give it as plain CSV."
        )


def _check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise UnreadableFile(
            f"it holds more than {limits.FILE_BYTES // limits.GB} GB. Split it into smaller files."
        )
