"""Ids that come a second time within one file."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from typing import IO

from portal.files.errors import invalid
from portal.files.spool import Spool

PILE_BITS = 12

_GROUP_BITS = 7
_ID_BITS = 64 - PILE_BITS
_HASH_MASK = (1 << _ID_BITS) - 1
_CLAIMS_IN_MEMORY = 1 << 15


class SeenIds(dict[str, tuple[int, object]]):
    """The position and the content of the first row with each id."""

    def claim(self, record_id: str, position: int, content: object) -> None:
        first, its_content = self.setdefault(record_id, (position, content))
        if first == position:
            return
        earlier = f"row {first}"
        if its_content == content:
            raise invalid("id", record_id, f"is a duplicate of {earlier}, and counts only there.")
        cause = f"is in conflict with {earlier}, which has other content. Give it an id of its own."
        raise invalid("id", record_id, cause)


class SharedIds:
    """Finds the ids that are in more than one pile, in memory that does not grow with the file.

    It goes by hashes, so now and then it takes another id for one of them.
    """

    def __init__(self, scratch: IO[bytes]) -> None:
        self._claims: list[int] = []
        """Each is an id's hash, followed by the bits of the pile that it was seen in."""
        self._groups = Spool(scratch, list[bytes])
        self._shared: set[int] = set()

    def __bool__(self) -> bool:
        return bool(self._shared)

    def __contains__(self, record_id: str) -> bool:
        return bool(record_id) and hash(record_id) & _HASH_MASK in self._shared

    def note(self, ids: Sequence[str], piles: Sequence[int]) -> None:
        seen = zip(ids, piles, strict=True)
        self._claims += [
            (hash(each) & _HASH_MASK) << PILE_BITS | pile for each, pile in seen if each
        ]
        if len(self._claims) >= _CLAIMS_IN_MEMORY:
            self._put_aside()

    def find(self) -> None:
        """Call it once every id has been noted."""
        self._put_aside()
        for group in self._groups.piles:
            claims = set(array("Q", b"".join(self._groups.read(group))))
            ids = [claim >> PILE_BITS for claim in claims]
            if len(set(ids)) < len(ids):
                self._shared.update(each for each, piles in Counter(ids).items() if piles > 1)

    def _put_aside(self) -> None:
        claims, self._claims, start = array("Q", sorted(self._claims)), [], 0
        for group in range(1 << _GROUP_BITS):
            end = bisect_left(claims, (group + 1) << (64 - _GROUP_BITS), start)
            self._groups.add([(group, claims[start:end].tobytes())])
            start = end
