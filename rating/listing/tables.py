"""An edition's rules as tables: one for each clause, sorted into the parts of a price list."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import Literal, TypeVar

from rating.catalogue.editions import Edition
from rating.catalogue.layers import Layer
from rating.catalogue.lookup import NoPrice, Query, find, legs_of, printed_rate, row_name
from rating.catalogue.rules import ANY, FOREIGN, HOME, NUMBER_KINDS, Cell, Rule
from rating.listing.reach import Reach
from rating.prices import Cite, Rate

T = TypeVar("T")

Part = Literal["home", "special", "premium", "international", "roaming"]


@dataclass(frozen=True)
class Entry:
    """One printed price, with all the cells that share it."""

    cells: tuple[Cell, ...]
    rows: tuple[str, ...]
    """What the `Cite` of a charge calls each of them."""
    rate: Rate
    comes_to: tuple[Rate, ...]
    """For a price that refers to others: those, if they are always the same ones."""

    @property
    def wheres(self) -> tuple[str, ...]:
        return distinct(cell.where for cell in self.cells)

    @property
    def tos(self) -> tuple[str, ...]:
        return distinct(cell.to for cell in self.cells)


@dataclass(frozen=True)
class Item:
    """What is in force of one rule."""

    rule: Rule
    entries: tuple[Entry, ...]

    @property
    def cells(self) -> list[Cell]:
        return [cell for entry in self.entries for cell in entry.cells]


@dataclass(frozen=True)
class Table:
    part: Part
    layer: Layer
    cite: Cite
    items: list[Item]


def distinct(values: Iterable[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(values))


def is_matrix(rule: Rule) -> bool:
    """Whether it prices both by where you are and by where you call."""
    return any(to for row in rule.matrix.values() for to in row)


@cache
def tables_of(edition: Edition) -> list[Table]:
    """The top list first, and each in the order of its file."""
    reach = Reach(edition)
    tables: dict[object, Table] = {}
    for layer in edition.layers:
        for rule in layer.price_list.rules:
            if entries := tuple(_entries(edition, reach, layer, rule)):
                item = Item(rule, entries)
                new = Table(_part_of(item, edition), layer, layer.cite(rule.cite), [])
                tables.setdefault((new.part, new.cite), new).items.append(item)
    return list(tables.values())


def _entries(edition: Edition, reach: Reach, layer: Layer, rule: Rule) -> Iterator[Entry]:
    cells = [cell for cell in rule.cells() if any(reach.queries(layer, rule, cell))]
    sums: dict[str, tuple[Rate, ...]] = {}
    for where in distinct(cell.where for cell in cells) if rule.priced_as else ():
        there = (cell for cell in cells if cell.where == where)
        sums[where] = _comes_to(edition, chain(*(reach.queries(layer, rule, c) for c in there)))
    sharing: dict[object, list[Cell]] = {}
    for cell in cells:
        price = cell.price, _figures(sums.get(cell.where, ()))
        key = cell.location if rule.numbers or is_matrix(rule) else price
        sharing.setdefault(key, []).append(cell)
    for some in sharing.values():
        yield Entry(
            cells=tuple(some),
            rows=tuple(row_name(cell, rule) for cell in some),
            rate=printed_rate(rule, some[0], "usage", layer.cite(rule.cite)),
            comes_to=sums.get(some[0].where, ()),
        )


def _comes_to(edition: Edition, queries: Iterable[Query]) -> tuple[Rate, ...]:
    sums = {}
    for query in queries:
        try:
            rates = tuple(leg.rate for leg in legs_of(edition, query, find(edition, query)))
        except NoPrice:
            return ()
        sums[_figures(rates)] = rates
    return sums.popitem()[1] if len(sums) == 1 else ()


def _figures(rates: Iterable[Rate]) -> tuple[object, ...]:
    return tuple((rate.price, rate.unit, rate.per, rate.size_kb) for rate in rates)


def _part_of(item: Item, edition: Edition) -> Part:
    rule, cells = item.rule, item.cells
    tos = set(rule.to[:1] if rule.numbers else (cell.to for cell in cells))
    kinds = {edition.number_groups[to].kind for to in tos if to in edition.number_groups}
    is_named = tos <= edition.number_groups.keys()
    if "purchase" in rule.service or (is_named and "premium" in kinds):
        return "premium"
    if is_named or any(rule.tag) or "forward" in rule.direction or "attach" in rule.service:
        return "special"
    if all(cell.where != HOME for cell in cells):
        return "roaming"
    return "international" if tos.isdisjoint({ANY, *NUMBER_KINDS} - {FOREIGN}) else "home"
