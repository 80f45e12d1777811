"""A data record's volume, as it is billed: split at Polish midnight, and added to its session."""

from datetime import date, timedelta

from msgspec import Struct

from rating.charges import Session, SessionKey
from rating.home import start_of
from rating.prices import KB, Price
from rating.records import Record
from rating.state import LineState, session_days

_NEW = Session()
_INSTANT = timedelta(microseconds=1)


class Slice(Struct, gc=False):
    """A record's share of one Polish day."""

    day: date
    kb: int
    """What it adds to the day's billed volume, in whole billing steps."""
    bytes_up: int
    bytes_down: int
    key: SessionKey | None
    before: Session


def slices_of(record: Record, price: Price, state: LineState) -> list[Slice]:
    *earlier, last = session_days(record)
    slices = []
    up_so_far = down_so_far = 0
    for day in earlier:
        up, down = _bytes_through(record, day)
        slices.append(_slice(record, price, state, day, up - up_so_far, down - down_so_far))
        up_so_far, down_so_far = up, down
    up, down = record.bytes_up - up_so_far, record.bytes_down - down_so_far
    slices.append(_slice(record, price, state, last, up, down))
    return slices


def total_kb(slices: list[Slice]) -> int:
    return slices[0].kb if len(slices) == 1 else sum(one.kb for one in slices)


def _bytes_through(record: Record, day: date) -> tuple[int, int]:
    """The bytes up to a day's end, in proportion to the time, rounded down."""
    elapsed = (start_of(day + timedelta(days=1)) - record.started_at) // _INSTANT
    whole = timedelta(seconds=record.seconds) // _INSTANT
    return record.bytes_up * elapsed // whole, record.bytes_down * elapsed // whole


def _slice(record: Record, price: Price, state: LineState, day: date, up: int, down: int) -> Slice:
    if not record.session:
        return Slice(day, _billed_kb(price, up, down), up, down, None, _NEW)
    # A session that crosses into another zone meets another price, and starts its totals anew.
    key = day, f"{price.zone}/{record.session}"
    if (before := state.sessions.get(key)) is None:
        return Slice(day, _billed_kb(price, up, down), up, down, key, _NEW)
    after_kb = _billed_kb(price, before.bytes_up + up, before.bytes_down + down)
    added_kb = after_kb - _billed_kb(price, before.bytes_up, before.bytes_down)
    return Slice(day, added_kb, up, down, key, before)


def _billed_kb(price: Price, up: int, down: int) -> int:
    step = price.legs[0].step
    size = step * KB
    if price.separately:
        return (-(-up // size) + -(-down // size)) * step
    return -(-(up + down) // size) * step
