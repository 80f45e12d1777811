"""A place as the roaming page describes it."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.roaming import welcome_words
from accounts.roaming.arrivals import arrival_in
from accounts.roaming.costs import Cost, steps_in_words
from accounts.subscribers.models import Line
from portal.pages import formats
from rating.prices import KB
from rating.state import LineState
from rating.wording import zone_name


class Guide(NamedTuple):
    place: str
    zone: str
    is_eu: bool
    has_fair_use: bool
    prices: list[tuple[str, str]]
    going_on: str
    """All the steps of the price of data, in one line."""
    fee_warning: str
    off_land_warning: str
    small_print: list[str]


def guide_to(place: str, line: Line, state: LineState, now: datetime) -> Guide:
    arrival = arrival_in(place, tariff=line.tariff, state=state, at=now)
    edition, steps = line.tariff.edition_at(now), arrival.prices.data
    zone = edition.zone_of(place) if edition else ""
    fair_use = [welcome_words.fair_use_in_words(arrival.fair_use)] if arrival.fair_use else []
    return Guide(
        place=place,
        zone=zone_name(zone, formats.language()) if zone else "",
        is_eu=edition is not None and edition.area_of(place) == "eu",
        has_fair_use=bool(fair_use),
        prices=[*welcome_words.labelled(arrival.prices), *_data_rows(steps)],
        going_on=steps_in_words(steps),
        fee_warning=_fee_warning(steps),
        off_land_warning=welcome_words.off_land_warning(place),
        small_print=[*fair_use, welcome_words.care_in_words(arrival.information_number)],
    )


def _data_rows(steps: Sequence[Cost]) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = []
    data = pgettext("roaming price", "Data")
    for step in steps:
        if step.kb:
            label = _("Then the next %(size)s") if rows else _("Data: the next %(size)s")
            rows.append((label % {"size": step.size_in_words()}, step.price_in_words()))
        else:
            rows.append((_("Data after that") if rows else data, step.price_in_words()))
        if step.blocks_after:
            return [*rows, (_("Data after that"), _("blocked until you unblock it"))]
    return rows or [(data, steps_in_words(steps))]


def _fee_warning(steps: Sequence[Cost]) -> str:
    """A monthly band or a pack's tier takes its whole fee with the first byte."""
    before_kb = 0
    for step in steps[:2]:
        if step.fee:
            words = {
                "left": formats.volume(before_kb * KB),
                "fee": formats.money(step.fee),
                "size": formats.volume(step.kb * KB),
            }
            if before_kb:
                return _("After another %(left)s we take %(fee)s at once, for %(size)s.") % words
            return _("With the next byte we take %(fee)s at once, for %(size)s.") % words
        if step.blocks_after:
            break
        before_kb += step.kb
    return ""
