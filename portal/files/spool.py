"""Things put aside on disk, so that memory does not grow with the file."""

from collections import defaultdict
from os import SEEK_END
from typing import IO, Generic, TypeVar

from msgspec import msgpack

Item = TypeVar("Item")

_ITEMS_IN_MEMORY = 20_000


class Spool(Generic[Item]):
    """Numbered piles of items. Only the pile that is taken has to fit in memory."""

    def __init__(self, scratch: IO[bytes], kind: type[list[Item]]) -> None:
        self._scratch = scratch
        self._decoder = msgpack.Decoder(kind)
        self._fresh: defaultdict[int, list[Item]] = defaultdict(list)
        self._written: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        self._room = _ITEMS_IN_MEMORY

    def add(self, pile: int, item: Item) -> None:
        self._fresh[pile].append(item)
        self._room -= 1
        if not self._room:
            self._write()

    def take(self, pile: int) -> list[Item]:
        """A pile's items, in the order in which they were added."""
        items = []
        for offset, size in self._written.pop(pile, ()):
            self._scratch.seek(offset)
            items += self._decoder.decode(self._scratch.read(size))
        return items + self._fresh.pop(pile, [])

    def _write(self) -> None:
        for pile, items in self._fresh.items():
            offset = self._scratch.seek(0, SEEK_END)
            self._written[pile].append((offset, self._scratch.write(msgpack.encode(items))))
        self._fresh.clear()
        self._room = _ITEMS_IN_MEMORY
