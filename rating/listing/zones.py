"""The zones that an edition's prices name, and how their members change."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from rating.catalogue.documents import REST
from rating.catalogue.editions import Edition
from rating.catalogue.layers import Layer
from rating.catalogue.rules import HOME
from rating.listing.tables import tables_of
from rating.places import PLACES

Use = Literal["roaming", "international"]
USES: tuple[Use, ...] = ("roaming", "international")


class Zone(NamedTuple):
    name: str
    places: frozenset[str]
    is_rest: bool


class Zoning(NamedTuple):
    use: Use
    layer: Layer
    zones: list[Zone]


class Move(NamedTuple):
    use: Use
    before: str
    after: str
    places: list[str]


def zonings_of(edition: Edition, use: Use) -> list[Zoning]:
    """The top list's first. A lower list's are left out when they are the same."""
    zonings: list[Zoning] = []
    for layer in _layers_for(edition, use):
        members, price_list = _members(layer, use), layer.price_list
        written = (use == "international" and price_list.international_zones) or price_list.zones
        zones = [
            Zone(name, frozenset(place for place in members if members[place] == name), REST in of)
            for name, of in written.items()
        ]
        if all(zones != above.zones for above in zonings):
            zonings.append(Zoning(use, layer, zones))
    return zonings


def zones_of(edition: Edition, use: Use) -> dict[str, str]:
    """Each place's zone, by the topmost list that knows it."""
    layers = reversed(_layers_for(edition, use))
    return {place: zone for layer in layers for place, zone in _members(layer, use).items()}


def moves_between(before: Edition, after: Edition) -> Iterator[Move]:
    for use in USES:
        old, new, moved = zones_of(before, use), zones_of(after, use), defaultdict(list)
        for place in sorted(PLACES):
            if old.get(place) != new.get(place):
                moved[old.get(place, ""), new.get(place, "")].append(place)
        yield from (Move(use, *zones, places) for zones, places in sorted(moved.items()))


def _members(layer: Layer, use: Use) -> dict[str, str]:
    return layer.zones if use == "roaming" else layer.international_zones


def _layers_for(edition: Edition, use: Use) -> list[Layer]:
    pricing = {
        table.layer
        for table in tables_of(edition)
        for item in table.items
        for cell in item.cells
        if (cell.where != HOME if use == "roaming" else table.part == use)
    }
    return [layer for layer in edition.layers if layer in pricing and _members(layer, use)]
