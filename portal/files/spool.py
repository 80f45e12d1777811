"""Things put aside on disk, so that memory does not grow with the file."""

import os
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO, Generic, TypeVar

from msgspec import msgpack

Item = TypeVar("Item")

_BYTES_IN_A_CHUNK = 1 << 14
_BYTES_IN_MEMORY = 1 << 23
"""With many piles the chunks are smaller, so that together they stay within this."""
_LIST_OF = b"\xdd"
"""In MessagePack, with four bytes of length, it makes a list of the items that follow."""

_encode_into = msgpack.Encoder().encode_into


class Spool(Generic[Item]):
    """Numbered piles of items. Forked processes can read what was added before the fork."""

    def __init__(self, scratch: IO[bytes], kind: type[list[Item]], *, piles: int = 1) -> None:
        self._chunk_size = min(_BYTES_IN_A_CHUNK, _BYTES_IN_MEMORY // piles)
        self._scratch = scratch
        self._decode = msgpack.Decoder(kind).decode
        self._fresh: defaultdict[int, bytearray] = defaultdict(bytearray)
        self._counts: defaultdict[int, int] = defaultdict(int)
        self._written: defaultdict[int, array[int]] = defaultdict(partial(array, "Q"))
        """By pile, each chunk's offset and then its size."""

    @property
    def piles(self) -> list[int]:
        return sorted(self._fresh)

    def add(self, items: Iterable[tuple[int, Item]]) -> None:
        """Each comes after its pile's number."""
        buffers, counts, most = self._fresh, self._counts, self._chunk_size
        for pile, item in items:
            fresh = buffers[pile]
            _encode_into(item, fresh, -1)
            counts[pile] += 1
            if len(fresh) > most:
                self._write(pile)
        self._scratch.flush()

    def read(self, pile: int) -> Iterator[Item]:
        """A pile's items, in the order in which they were added."""
        places = iter(self._written.get(pile, ()))
        for offset, size in zip(places, places, strict=True):
            yield from self._decode(os.pread(self._scratch.fileno(), size, offset))
        if pile in self._fresh:
            yield from self._decode(self._chunk(pile))

    def _write(self, pile: int) -> None:
        offset = self._scratch.seek(0, os.SEEK_END)
        self._written[pile].extend((offset, self._scratch.write(self._chunk(pile))))
        self._fresh[pile], self._counts[pile] = bytearray(), 0

    def _chunk(self, pile: int) -> bytes:
        return _LIST_OF + self._counts[pile].to_bytes(4) + self._fresh[pile]
