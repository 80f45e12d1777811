"""Ids that come a second time within one file."""

from collections.abc import Hashable

from portal.files.errors import invalid

_HASH_BITS = 64
_HASH_MASK = (1 << _HASH_BITS) - 1


class SeenIds:
    """All that is kept of a row is its id and one integer: its position and its content's hash."""

    def __init__(self) -> None:
        self._claims: dict[str, int] = {}

    def __contains__(self, record_id: str) -> bool:
        return record_id in self._claims

    def claim(self, record_id: str, position: int, content: Hashable) -> None:
        claim = position << _HASH_BITS | hash(content) & _HASH_MASK
        if (first := self._claims.setdefault(record_id, claim)) == claim:
            return
        earlier = f"row {first >> _HASH_BITS}"
        if first & _HASH_MASK == claim & _HASH_MASK:
            raise invalid("id", record_id, f"is a duplicate of {earlier}, and counts only there.")
        cause = f"is in conflict with {earlier}, which has other content. Give it an id of its own."
        raise invalid("id", record_id, cause)
