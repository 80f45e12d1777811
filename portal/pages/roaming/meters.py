"""How much is left of each allowance that matters abroad."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.subscribers.words import say
from portal.pages import formats
from rating import counters
from rating.allowances import UNLIMITED, Allowance
from rating.prices import KB
from rating.state import LineState

_LOW_SHARE = 10
"""A meter warns when no more than a tenth is left."""


class Meter(NamedTuple):
    label: str
    left: int
    size: int
    text: str
    note: str

    @property
    def tone(self) -> str:
        if not self.left:
            return "bad"
        return "warn" if self.left * _LOW_SHARE <= self.size else "brand"


def allowance_meters(state: LineState, now: datetime) -> list[Meter]:
    begun = filter(state.is_begun, state.allowances_at(now))
    return [meter for pack in begun for meter in _meters_of(pack, state, now)]


def _meters_of(pack: Allowance, state: LineState, now: datetime) -> Iterator[Meter]:
    note = _note(pack, pack.ends_at)
    is_open = pack.eu_data is not None and not pack.zones
    if pack.data and is_open:
        left, ends_at = state.eu_data_left(pack, now), pack.eu_ends_at or pack.ends_at
        yield _meter(_("EU data limit"), "data", left, pack.eu_data or 0, _note(pack, ends_at))
    if pack.data:
        label = _("Roaming pack") if pack.zones else _("Data at home and in the EU")
        left = state.left(pack, counters.DATA)
        yield _meter(_("Base allowance") if is_open else label, "data", left, pack.data, note)
    free_labels = {
        "voice": _("EU minutes with no surcharge"),
        "sms": _("EU SMS with no surcharge"),
        "data": _("EU data with no surcharge"),
    }
    for service, size in pack.free_units.items():
        left = size - state.count(pack.id, counters.free(service))
        yield _meter(free_labels[service], service, left, size, note)


def _meter(label: str, service: str, left: int, size: int, note: str) -> Meter:
    if size == UNLIMITED:
        return Meter(label, 1, 1, _("no limit"), note)
    words = {"left": _quantity(service, left), "size": _quantity(service, size)}
    return Meter(label, left, size, _("%(left)s left of %(size)s") % words, note)


def _quantity(service: str, units: int) -> str:
    if service == "data":
        return formats.volume(units * KB) if units else f"0{formats.NO_BREAK}MB"
    return formats.duration(units) if service == "voice" else str(units)


def _note(pack: Allowance, ends_at: datetime) -> str:
    words = {"pack": say(pack.name), "end": formats.moment(ends_at)}
    return _("%(pack)s, until %(end)s") % words
