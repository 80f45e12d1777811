"""The `Master.csv` of Asterisk and FreeSWITCH: no header, and a row for each leg of a call."""

import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from hashlib import blake2b
from typing import NamedTuple

from portal.files.table import Row, Table, is_blank
from rating.numbers import line_number

_NAMES = ("id", "line", "started_at", "service", "number", "seconds", "caller", "outcome")
_TIME = re.compile(r"[0-9./-]{8,10}[T ][0-9]{1,2}:[0-9]{2}")
_OUTCOME = re.compile(r"[A-Z][A-Z_ ]+", re.IGNORECASE)
_ROWS_BETWEEN_LEGS = 10_000


class _Leg(NamedTuple):
    caller: str
    account: str
    number: str
    start: str
    answer: str
    end: str
    billed_seconds: str
    outcome: str
    answered: bool
    id: str
    channels: str = ""
    bridged_id: str = ""


def _asterisk(cells: Sequence[str]) -> _Leg:
    account, caller, number, _, _, channel, other_channel, application = cells[:8]
    start, answer, end, _, billed, outcome, _, call_id = cells[9:17]
    answered = outcome.upper() == "ANSWERED"
    channels = f"{channel} {other_channel} {application}"
    return _Leg(
        caller, account, number, start, answer, end, billed, outcome, answered, call_id, channels
    )


def _freeswitch(cells: Sequence[str]) -> _Leg:
    _, caller, number, _, start, answer, end, _, billed, outcome, uuid, other, account = cells[:13]
    return _Leg(
        caller, account, number, start, answer, end, billed, outcome, bool(answer), uuid, "", other
    )


class _Switch(NamedTuple):
    name: str
    read: Callable[[Sequence[str]], _Leg]
    least_cells: int

    def leg(self, cells: Sequence[str]) -> _Leg:
        return self.read([cell.strip() for cell in cells] + [""] * 17)

    def wrote(self, cells: Sequence[str]) -> bool:
        leg = self.leg(cells)
        return bool(
            len(cells) >= self.least_cells
            and _TIME.match(leg.start)
            and _TIME.match(leg.end)
            and leg.billed_seconds.isdigit()
            and _OUTCOME.fullmatch(leg.outcome)
        )


_SWITCHES = (_Switch("Asterisk", _asterisk, 16), _Switch("FreeSWITCH", _freeswitch, 11))


def switch_table(head: Sequence[Row], rows: Iterator[Row]) -> Table | None:
    """The calls among `rows`, if one of the first rows has the shape that a switch writes."""
    for switch in _SWITCHES:
        if any(switch.wrote(cells) for _, cells, _ in head):
            return Table(_NAMES, _calls(_legs(switch, rows)))
    return None


def _legs(switch: _Switch, rows: Iterator[Row]) -> Iterator[tuple[int, _Leg, str]]:
    for position, cells, problem in rows:
        if not problem and is_blank(cells):
            continue
        if not problem and not switch.wrote(cells):
            problem = (
                f"the row is not a whole call as {switch.name} writes it, with its start, end, "
                "billed seconds and outcome. Restore it from the switch, or remove it."
            )
        yield position, switch.leg(cells), problem


def _calls(legs: Iterator[tuple[int, _Leg, str]]) -> Iterator[Row]:
    """Rows are held back a while, as a call's second leg can be logged before its first."""
    waiting: deque[tuple[int, _Leg, str]] = deque()
    first_legs: dict[str, _Leg] = {}
    noted: deque[str] = deque()
    for position, leg, problem in legs:
        waiting.append((position, leg, problem))
        if not problem and leg.answered and leg.bridged_id not in ("", leg.id):
            first_legs[leg.bridged_id] = leg
            noted.append(leg.bridged_id)
        if len(noted) > 2 * _ROWS_BETWEEN_LEGS:
            first_legs.pop(noted.popleft(), None)
        if len(waiting) > _ROWS_BETWEEN_LEGS:
            yield _call(*waiting.popleft(), first_legs)
    yield from (_call(*row, first_legs) for row in waiting)


def _call(position: int, leg: _Leg, problem: str, first_legs: dict[str, _Leg]) -> Row:
    billed = leg.answered and not _is_second(leg, first_legs.get(leg.id))
    cells = [
        _leg_id(leg),
        line_number(leg.caller) or line_number(leg.account) or "",
        (leg.answered and leg.answer) or leg.start,
        "voice",
        leg.number,
        leg.billed_seconds if billed else "0",
        leg.caller,
        leg.outcome,
    ]
    return position, cells, problem


def _is_second(leg: _Leg, other: _Leg | None) -> bool:
    """Whether another leg pays for this one. Of two that name each other, the earlier pays."""
    if other is None:
        return False
    return leg.bridged_id != other.id or (other.start, other.id) < (leg.start, leg.id)


def _leg_id(leg: _Leg) -> str:
    """The call's id and a digest of the leg, the same in whichever file the leg turns up."""
    facts = (leg.caller, leg.number, leg.channels, leg.start, leg.answer, leg.end, leg.outcome)
    digest = blake2b("\n".join(facts).encode(errors="replace"), digest_size=8).hexdigest()
    return f"{leg.id[:100] or 'call'}/{digest}"
