"""A tariff as it stands over a stretch of days in which none of its data changes."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from rating.catalogue.documents import NumberGroup, TariffDocument
from rating.catalogue.layers import Layer, patterns_in
from rating.catalogue.patterns import Pattern
from rating.home import HOME
from rating.numbers import Number, identify
from rating.prices import Area, Cite, Text
from rating.terms import Terms


class Destination(NamedTuple):
    """As much of a number as its price can depend on."""

    group: str
    pattern: str = ""
    country: str = ""


@cache
def _by_numbering_plan(number: Number) -> Destination:
    return Destination(number.kind, "", number.country)


class Edition:
    def __init__(self, tariff: TariffDocument, first_date: date, layers: Sequence[Layer]) -> None:
        self.tariff = tariff
        self.first_date = first_date
        self.layers = [layer for layer in layers if not layer.ref.only_terms]
        self._term_layers = {
            section: layer
            for layer in reversed(layers)
            for section in layer.price_list.terms.model_fields_set
            if not layer.ref.only_terms or section in layer.ref.only_terms
        }
        self.terms = Terms().model_copy(
            update={
                section: getattr(layer.price_list.terms, section)
                for section, layer in self._term_layers.items()
            }
        )
        self.number_groups: dict[str, NumberGroup] = {}
        for layer in reversed(self.layers):
            self.number_groups |= layer.price_list.number_groups
        self.tags = {
            tag for layer in self.layers for rule in layer.price_list.rules for tag in rule.tag
        }
        self.eu_zone, self.eu_places = "", frozenset[str]()
        if layer_with_eu := next((each for each in self.layers if each.price_list.eu_zone), None):
            self.eu_zone, zones = layer_with_eu.price_list.eu_zone, layer_with_eu.zones
            self.eu_places = frozenset(place for place in zones if zones[place] == self.eu_zone)
        self._patterns = self._index_patterns()

    def cite(self, section: str, clause: Text) -> Cite:
        """Where a clause of one section of the terms, such as `prepaid`, is printed."""
        return self._term_layers[section].cite(clause, section.replace("_", "-"))

    def area_of(self, place: str) -> Area:
        return "home" if place == HOME else "eu" if place in self.eu_places else "world"

    def zone_of(self, place: str) -> str:
        """The roaming zone of a place, by the topmost list that knows it. Empty at home."""
        return next((layer.zones[place] for layer in self.layers if place in layer.zones), "")

    def destination(self, service: str, number: str) -> Destination:
        for pattern, destination in self._patterns.get((service, number[:2], len(number)), ()):
            if pattern.matches(number):
                return destination
        return _by_numbering_plan(identify(number))

    def _index_patterns(self) -> dict[tuple[str, str, int], list[tuple[Pattern, Destination]]]:
        """By service, first two characters and length. Longer prefixes first, then upper layers."""
        index: dict[tuple[str, str, int], list[tuple[Pattern, Destination]]] = {}
        for layer in self.layers:
            for service, group, pattern, _ in patterns_in(layer.price_list):
                entry = (pattern, Destination(group, pattern.text))
                for length in range(pattern.shortest, pattern.longest + 1):
                    index.setdefault((service, pattern.prefix[:2], length), []).append(entry)
        for entries in index.values():
            entries.sort(key=lambda entry: -len(entry[0].prefix))
        return index
