"""Which cells of a tariff's lists can price anything, found by asking the engine's own look-up.

A lower list's price that an upper one always beats must not be shown as if it applied.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from itertools import product

from rating.catalogue.editions import Destination, Edition
from rating.catalogue.layers import Layer
from rating.catalogue.lookup import MOBILE, NoPrice, Query, find
from rating.catalogue.rules import ABROAD, ANY, FOREIGN, HOME, NUMBER_KINDS, Cell, Rule
from rating.home import HOME as HOME_COUNTRY
from rating.places import PLACES
from rating.records import CALLS, MESSAGES


class Reach:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._places = self._one_of_each(
            lambda layer, place: (
                layer.zones.get(place),
                place in layer.price_list.only_if_lower_in,
            )
        )
        countries = self._one_of_each(
            lambda layer, place: (layer.zones.get(place), layer.international_zones.get(place))
        )
        self._foreign = [Destination(FOREIGN, country=country) for country in countries]
        kinds = [kind for kind in NUMBER_KINDS if kind != FOREIGN]
        self._named = {name: Destination(name) for name in (*kinds, *edition.number_groups)}

    def queries(self, layer: Layer, rule: Rule, cell: Cell) -> Iterator[Query]:
        """One of each kind of use that the cell prices. None, if it is always beaten."""
        wheres, tos = self._wheres(layer, cell), self._tos(rule, cell)
        for place, to, tag in product(wheres, tos, rule.tag):
            query = Query(cell.service, cell.direction, place, to, tag)
            with suppress(NoPrice):
                found = find(self._edition, query)
                if found.rule is rule and found.cell == cell:
                    yield query

    def _one_of_each(self, trait: Callable[[Layer, str], Hashable]) -> list[str]:
        """One place for each set of places that every list treats alike."""
        layers, abroad = self._edition.layers, sorted(PLACES - {HOME_COUNTRY})
        return list({tuple(trait(layer, at) for layer in layers): at for at in abroad}.values())

    def _wheres(self, layer: Layer, cell: Cell) -> list[str]:
        if cell.where == HOME:
            return [HOME_COUNTRY]
        return [place for place in self._places if cell.where in (ABROAD, layer.zones.get(place))]

    def _tos(self, rule: Rule, cell: Cell) -> list[Destination]:
        if cell.service not in CALLS | MESSAGES:
            return [MOBILE]
        if rule.numbers:
            return [Destination(rule.to[0], cell.to.removeprefix("#"))]
        if cell.to == ANY:
            return [*self._named.values(), *self._foreign]
        return [self._named[cell.to]] if cell.to in self._named else self._foreign
