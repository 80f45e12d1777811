"""Who has just entered a country, and so is due a welcome."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from accounts.notices.raising import Draft
from accounts.roaming.arrivals import arrival_in
from accounts.roaming.controls import load_opted_out
from accounts.roaming.days import Position, load_positions
from accounts.roaming.notices import Welcome
from accounts.roaming.presence import ChargedUse
from accounts.subscribers.tariffs import catalogue
from rating.home import HOME, day_of
from rating.state import LineState

WORTH_SENDING_FOR = timedelta(days=2)
"""From the line's latest record. An older file says too little about where the phone is now."""


class _Sighting(NamedTuple):
    at: datetime
    place: str


class _Entry(NamedTuple):
    place: str
    entered_at: datetime
    seen_at: datetime
    key: str


def welcomes_for(
    sightings: Sequence[ChargedUse], states: Mapping[int, LineState], *, now: datetime
) -> list[Draft]:
    """Call it before the sightings are added to the days. A batch at home costs no query."""
    travellers = {line.id: line for line, record, _ in sightings if record.country != HOME}
    if not travellers:
        return []
    # A record dated far ahead is a clock's mistake, and must not silence every later welcome.
    horizon = now + timedelta(days=1)
    trails: dict[int, list[_Sighting]] = {line_id: [] for line_id in travellers}
    for line, record, _ in sightings:
        if line.id in trails and record.started_at <= horizon:
            trails[line.id].append(_Sighting(record.started_at, record.country))
    known = load_positions(travellers, through=day_of(horizon))
    entries = {
        line_id: entry
        for line_id, trail in trails.items()
        if (entry := _entry(sorted(trail), known.get(line_id)))
    }
    opted_out = load_opted_out(entries) if entries else set()
    return [
        _welcome(line_id, travellers[line_id].tariff_id, states[line_id], entry)
        for line_id, entry in entries.items()
        if line_id not in opted_out
    ]


def _entry(trail: list[_Sighting], known: Position | None) -> _Entry | None:
    """Only the place where the trail ends counts, and only if that is news."""
    news = [one for one in trail if known is None or one > (known.seen_at, known.place)]
    if not news or news[-1].place == HOME:
        return None
    seen_at, place = news[-1]
    stay = list(takewhile(lambda one: one.place == place, reversed(news)))
    if known is not None and known.place == place and len(stay) == len(news):
        return None
    entered_at = stay[-1].at
    at_home = [known and known.home_at, *(one.at for one in news if one.place == HOME)]
    day = day_of(entered_at)
    left_at = max((at for at in at_home if at and day_of(at) == day), default=None)
    # A phone on a foreign border hops between networks: one welcome a day for each country.
    key = f"{place}/{day}/{int(left_at.timestamp()) if left_at else ''}"
    return _Entry(place, entered_at, seen_at, key)


def _welcome(line_id: int, tariff_id: str, state: LineState, entry: _Entry) -> Draft:
    arrival = arrival_in(entry.place, tariff=catalogue()[tariff_id], state=state, at=entry.seen_at)
    expires_at = entry.seen_at + WORTH_SENDING_FOR
    return Draft(line_id, Welcome(arrival), entry.key, entry.entered_at, expires_at)
