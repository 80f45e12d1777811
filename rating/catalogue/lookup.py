"""Finds the rule for a kind of record in a tariff's layers, and follows its references.

The most specific rule wins, so the order of rules in a file means nothing: a tagged rule comes
before an untagged one, and a rule that names the number before one for `any`. Among equals the top
layer wins. A reference starts again from the top, so a lower list's "plus a call to Poland" meets
an upper list's price for that call.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from rating.catalogue.editions import Destination, Edition
from rating.catalogue.layers import Layer
from rating.catalogue.rules import ANY, Cell, Reference, Rule
from rating.home import HOME
from rating.money import ZERO
from rating.prices import Cite, Rate, Role, Unit
from rating.records import Direction, Service

MOBILE = Destination("mobile")
_DEEPEST_REFERENCE = 8
_FREE_UNITS: dict[str, Unit] = {
    "voice": "second",
    "video": "second",
    "sms": "message",
    "mms": "message",
}


class Query(NamedTuple):
    service: Service
    direction: Direction
    place: str
    to: Destination
    tag: str = ""


class Found(NamedTuple):
    layer: Layer
    rule: Rule
    cell: Cell
    to_zone: str

    @property
    def cite(self) -> Cite:
        return self.layer.cite(self.rule.cite, row_name(self.cell, self.rule))


class Leg(NamedTuple):
    """A rate, with the query and the rule that it answers once all references are followed."""

    rate: Rate
    query: Query
    rule: Rule


class NoPrice(Exception):
    def __init__(self, ruled_out_by: Cite | None = None) -> None:
        self.ruled_out_by = ruled_out_by


def row_name(cell: Cell, rule: Rule) -> str:
    to = cell.to.lstrip("#").replace("*", "star").replace("#", "")
    return "-".join(filter(None, (cell.service, cell.direction, cell.where, to, rule.tag[0])))


def find(edition: Edition, query: Query, layers: Sequence[Layer] | None = None) -> Found:
    layers = edition.layers if layers is None else layers
    for tag in dict.fromkeys((query.tag, "")):
        for by_name in (True, False):
            for depth, layer in enumerate(layers):
                zone = _zone_called(layers[depth:], query)
                for to in _names(query.to, zone) if by_name else (ANY,):
                    if match := layer.find(query.service, query.direction, query.place, to, tag):
                        found = Found(layer, *match, zone)
                        return _lower_of(edition, query, found, layers[depth + 1 :])
    raise NoPrice


def legs_of(edition: Edition, query: Query, found: Found, depth: int = 0) -> Iterator[Leg]:
    rule = found.rule
    if rule.unavailable:
        raise NoPrice(found.cite)
    if depth > _DEEPEST_REFERENCE:
        raise NoPrice
    if not rule.priced_as:
        yield Leg(_own_rate(edition, query, found), query, rule)
    for reference in rule.priced_as:
        referred = _referred(query, reference)
        for leg in legs_of(edition, referred, find(edition, referred), depth + 1):
            if query.place != HOME and (steps := leg.rule.steps_abroad):
                leg = leg._replace(rate=replace(leg.rate, first=steps[0], step=steps[1]))
            yield leg


def _names(to: Destination, zone: str) -> list[str]:
    return [name for name in (to.pattern and f"#{to.pattern}", zone, to.group) if name]


def _zone_called(layers: Sequence[Layer], query: Query) -> str:
    """A foreign number's zone. A country that a list leaves out keeps its zone from beneath."""
    for layer in layers:
        zones = layer.international_zones if query.place == HOME else layer.zones
        if zone := zones.get(query.to.country):
            return zone
    return ""


def _lower_of(edition: Edition, query: Query, found: Found, beneath: Sequence[Layer]) -> Found:
    if query.place not in found.layer.price_list.only_if_lower_in or found.cell.price is None:
        return found
    try:
        other = find(edition, query, beneath)
    except NoPrice:
        return found
    if other.cell.price is None:
        return found
    return min(found, other, key=lambda one: _own_rate(edition, query, one).shares)


def _referred(query: Query, reference: Reference) -> Query:
    match reference:
        case "at-home":
            return query._replace(place=HOME)
        case "domestic":
            return Query(query.service, "out", HOME, MOBILE)
        case "to-poland":
            return Query(query.service, "out", query.place, MOBILE)
        case "incoming":
            return Query(query.service, "in", query.place, MOBILE)
        case "outgoing":
            return Query(query.service, "out", query.place, query.to)


def _own_rate(edition: Edition, query: Query, found: Found) -> Rate:
    rate = printed_rate(found.rule, found.cell, _role(edition, query), found.cite)
    if found.rule.at_most_home_price and query.place != HOME:
        domestic = _referred(query, "domestic")
        home = next(legs_of(edition, domestic, find(edition, domestic))).rate
        if home.unit == rate.unit and home.shares < rate.shares:
            return replace(rate, price=home.price, per=home.per, cite=home.cite)
    return rate


def printed_rate(rule: Rule, cell: Cell, role: Role, cite: Cite) -> Rate:
    price: Decimal = cell.price or ZERO
    rate = Rate(role=role, price=price, unit="once", exact=rule.exact, cite=cite)
    if rule.per is None:
        return replace(rate, unit=_FREE_UNITS.get(cell.service, "once"))
    if cell.service == "mms" and rule.per.unit == "kB":
        return replace(rate, unit="message_size", size_kb=rule.per.units)
    first, step = rule.steps or (rule.step or 1, rule.step or 1)
    size_kb = rule.max_size if cell.service == "mms" and rule.max_size else 0
    return replace(
        rate, unit=rule.per.unit, per=rule.per.units, first=first, step=step, size_kb=size_kb
    )


def _role(edition: Edition, query: Query) -> Role:
    group = edition.number_groups.get(query.to.group)
    if query.service == "purchase":
        return "premium"
    if query.place != HOME:
        return "incoming" if query.direction == "in" else "roaming"
    return "premium" if group and group.kind == "premium" and query.direction != "in" else "usage"
