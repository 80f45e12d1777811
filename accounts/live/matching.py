"""Whether two reports under one id are of one usage. A switch and its files seldom quite agree."""

from datetime import timedelta

from rating.numbers import NATIONAL_DIGITS
from rating.records import CALLS, Record

_CLOCKS_APART = timedelta(minutes=5)
_SECONDS_APART = 2
_BYTES_APART = 1024
_PARTS_OF_A_VOLUME = 100


def is_same_usage(one: Record, other: Record) -> bool:
    """In all but its size. The session's name and the tag are only wording."""
    return (
        _kind(one) == _kind(other)
        and abs(one.started_at - other.started_at) <= _CLOCKS_APART
        and _is_same_party(one.number, other.number)
    )


def is_same_size(one: Record, other: Record) -> bool:
    if one.service in CALLS:
        return abs(one.seconds - other.seconds) <= _SECONDS_APART
    volumes = one.bytes_up + one.bytes_down, other.bytes_up + other.bytes_down
    leeway = max(2 * _BYTES_APART, max(volumes) // _PARTS_OF_A_VOLUME)
    return max(volumes) - min(volumes) <= leeway or one.service == "sms"


def _kind(record: Record) -> tuple[object, ...]:
    return (
        record.line,
        record.service,
        record.direction,
        record.country,
        record.count,
        record.amount,
    )


def _is_same_party(one: str, other: str) -> bool:
    """A routing prefix may have been added, or the number left out."""
    return not (one and other) or one[-NATIONAL_DIGITS:] == other[-NATIONAL_DIGITS:]
