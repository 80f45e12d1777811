"""One version of a price list, indexed for look-ups, as one layer of a tariff on one day."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from rating.catalogue.documents import REST, LayerRef, PlaceGroup, PriceList, Zones
from rating.catalogue.patterns import Pattern
from rating.catalogue.rules import ABROAD, HOME, Cell, Rule
from rating.home import HOME as HOME_COUNTRY
from rating.places import PLACES
from rating.prices import Cite, Text


class Match(NamedTuple):
    rule: Rule
    cell: Cell


def places_of(names: tuple[str, ...], groups: Mapping[str, PlaceGroup], day: date) -> set[str]:
    """The places that a zone names, by their codes and through groups."""
    members = (groups[name].on(day, groups) for name in names if name in groups)
    return set(PLACES.intersection(names)).union(*members)


def _zone_map(zones: Zones, groups: Mapping[str, PlaceGroup], day: date) -> dict[str, str]:
    rest = {place: zone for zone, names in zones.items() if REST in names for place in PLACES}
    named = {place: zone for zone in zones for place in places_of(zones[zone], groups, day)}
    return {place: zone for place, zone in (rest | named).items() if place != HOME_COUNTRY}


class Layer:
    def __init__(
        self,
        price_list: PriceList,
        version: date,
        ref: LayerRef,
        groups: Mapping[str, PlaceGroup],
        day: date,
    ) -> None:
        self.price_list = price_list
        self.version = version
        self.ref = ref
        self.zones = _zone_map(price_list.zones, groups, day)
        self.international_zones = (
            _zone_map(price_list.international_zones, groups, day) or self.zones
        )
        self._matches: dict[tuple[str, ...], Match] = {
            (cell.service, cell.direction, cell.where, cell.to, tag): Match(rule, cell)
            for rule in price_list.rules
            for cell in rule.cells()
            for tag in rule.tag
        }

    def cite(self, clause: Text, row: str = "") -> Cite:
        price_list = self.price_list
        return Cite(price_list.id, price_list.title, self.version, clause, self.ref.stand_in, row)

    def find(self, service: str, direction: str, place: str, to: str, tag: str) -> Match | None:
        if place == HOME_COUNTRY:
            return self._matches.get((service, direction, HOME, to, tag))
        zone = self.zones.get(place)
        if zone in self.price_list.left_to_lower_layers or (self.zones and zone is None):
            return None
        return self._matches.get((service, direction, zone or ABROAD, to, tag)) or (
            self._matches.get((service, direction, ABROAD, to, tag))
        )


def patterns_in(price_list: PriceList) -> Iterator[tuple[str, str, Pattern, tuple[str | int, ...]]]:
    """Each pattern of a list, with its service, its group of numbers and where it is written."""
    for name, group in price_list.number_groups.items():
        for service in group.services:
            for index, pattern in enumerate(group.patterns):
                yield service, name, pattern, ("number_groups", name, "patterns", index)
    for index, rule in enumerate(price_list.rules):
        for service in rule.service:
            for row, patterns in enumerate(rule.numbers):
                for pattern in patterns:
                    yield service, rule.to[0], pattern, ("rules", index, "numbers", row)
