"""Mistakes that no single field shows: unknown names, overlaps and holes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import combinations, product

from rating.catalogue.documents import REST, PriceList, TariffDocument, Version
from rating.catalogue.folders import Library, Source
from rating.catalogue.layers import patterns_in, places_of
from rating.catalogue.rules import ABROAD, ANY, FOREIGN, HOME, NUMBER_KINDS, POLAND
from rating.catalogue.tariffs import bounds, layer_refs
from rating.places import PLACES, place_name
from rating.terms import Terms
from rating.values import suggestion
from rating.yamlfile import Problem


def check(library: Library) -> Iterator[Problem]:
    if problems := [*_place_groups(library), *_layers(library)]:
        yield from problems
        return
    for name, versions in library.price_lists.items():
        for version, source in versions.items():
            yield from _zones(library, source, version)
            yield from _names(source, _groups_beside(library, name))
            yield from _overlapping_patterns(source)
            yield from _overlapping_rules(source)
            yield from _holes(source)


def _unknown_place(place: str, groups: Iterable[str] = ()) -> str:
    codes = {place_name(code, language): code for code in PLACES for language in ("en", "pl")}
    code = codes.get(place) or {"UK": "GB", "EL": "GR"}.get(place)
    hint = f"; did you mean {code!r}?" if code else suggestion(place, groups)
    return f"unknown country or group of places {place!r}{hint}"


def _place_groups(library: Library) -> Iterator[Problem]:
    for source in library.place_groups.values():
        for index, members in enumerate(source.model.members):
            for position, place in enumerate(members.places):
                if place not in PLACES:
                    yield source.problem(
                        _unknown_place(place), "members", index, "places", position
                    )
        if without := source.model.without:
            other = library.place_groups.get(without)
            if other is None or other.model.without:
                cause = f"{without!r} must be a group of places with no `without` of its own"
                yield source.problem(cause, "without")


def _layers(library: Library) -> Iterator[Problem]:
    for source in library.tariffs.values():
        problems = list(_layer_refs(library, source))
        yield from problems
        tariff = source.model
        if not problems and not any(
            version.holds(ref.as_of or tariff.first)
            for ref in tariff.layers
            for version in library.price_lists[ref.price_list]
        ):
            yield source.problem(f"none of its price lists is in force on {tariff.first}", "from")


def _layer_refs(library: Library, source: Source[TariffDocument]) -> Iterator[Problem]:
    for index, ref in enumerate(source.model.layers):
        versions = library.price_lists.get(ref.price_list)
        if versions is None:
            hint = suggestion(ref.price_list, library.price_lists)
            yield source.problem(f"unknown price list {ref.price_list!r}{hint}", "layers", index)
        elif ref.as_of and not any(version.holds(ref.as_of) for version in versions):
            cause = f"{ref.price_list!r} has no version on {ref.as_of}"
            yield source.problem(cause, "layers", index, "as_of")
        for section in set(ref.only_terms) - set(Terms.model_fields):
            cause = f"unknown section of terms {section!r}{suggestion(section, Terms.model_fields)}"
            yield source.problem(cause, "layers", index, "only_terms")


def _zones(library: Library, source: Source[PriceList], version: Version) -> Iterator[Problem]:
    groups = {name: group.model for name, group in library.place_groups.items()}
    changes = (day for group in groups.values() for some in group.members for day in bounds(some))
    days: set[date] = {version.first, *filter(version.holds, changes)}
    for field in ("zones", "international_zones"):
        zones = getattr(source.model, field)
        for zone, names in zones.items():
            for index, name in enumerate(names):
                if name not in PLACES and name not in groups and name != REST:
                    yield source.problem(_unknown_place(name, groups), field, zone, index)
        for (one, first), (other, second) in combinations(zones.items(), 2):
            shared = {REST} if REST in first and REST in second else set()
            for day in days:
                shared |= places_of(first, groups, day) & places_of(second, groups, day)
            if shared:
                cause = f"zones {one} and {other} both hold {', '.join(sorted(shared))}"
                yield source.problem(cause, field, other)
    for index, place in enumerate(source.model.only_if_lower_in):
        if place not in PLACES:
            yield source.problem(_unknown_place(place), "only_if_lower_in", index)


def _groups_beside(library: Library, name: str) -> set[str]:
    """The groups of numbers that a list can name: its own, and those of lists stacked with it."""
    stacks = [
        {ref.price_list for ref in layer_refs(tariff.model, library) if not ref.only_terms}
        for tariff in library.tariffs.values()
    ]
    beside = set[str]().union(*(stack for stack in stacks if name in stack))
    return {
        group
        for other in beside or library.price_lists
        for source in library.price_lists[other].values()
        for group in source.model.number_groups
    }


def _zones_called(price_list: PriceList, where: str) -> list[str]:
    return list((where == HOME and price_list.international_zones) or price_list.zones)


def _names(source: Source[PriceList], groups: set[str]) -> Iterator[Problem]:
    price_list = source.model
    wheres = [HOME, ABROAD, *price_list.zones]
    named = [("eu_zone", price_list.eu_zone)] if price_list.eu_zone else []
    named += [("left_to_lower_layers", zone) for zone in price_list.left_to_lower_layers]
    for field, zone in named:
        if zone not in price_list.zones:
            yield source.problem(f"unknown zone {zone!r}", field)
    for index, rule in enumerate(price_list.rules):
        if rule.numbers and rule.to[0] not in groups:
            cause = f"`to` must name a group of numbers{suggestion(rule.to[0], groups)}"
            yield source.problem(cause, "rules", index, "to")
        for cell in rule.cells():
            tos = [ANY, POLAND, *NUMBER_KINDS, *groups, *_zones_called(price_list, cell.where)]
            if cell.where not in wheres:
                cause = f"unknown zone {cell.where!r}; this list has {', '.join(wheres)}"
                at = cell.location[:2] if rule.matrix else ("where",)
                yield source.problem(cause, "rules", index, *at)
            elif cell.to not in tos and not rule.numbers:
                cause = f"unknown zone or group of numbers {cell.to!r}{suggestion(cell.to, tos)}"
                yield source.problem(cause, "rules", index, *(cell.location or ("to",)))


def _overlapping_patterns(source: Source[PriceList]) -> Iterator[Problem]:
    neighbours = defaultdict(list)
    for service, group, pattern, location in patterns_in(source.model):
        neighbours[service, pattern.prefix[:2]].append((group, pattern, location))
    for patterns in neighbours.values():
        for (group, one, first), (other_group, other, second) in combinations(patterns, 2):
            if one.overlaps(other) and (one != other or group != other_group):
                line = source.line(*first)
                cause = f"the prefixes overlap: {other.text} and {one.text} on line {line}"
                yield source.problem(cause, *second)


def _overlapping_rules(source: Source[PriceList]) -> Iterator[Problem]:
    seen: dict[tuple[str, ...], tuple[str | int, ...]] = {}
    for index, rule in enumerate(source.model.rules):
        for cell, tag in product(rule.cells(), rule.tag):
            location = ("rules", index, *cell.location)
            first = seen.setdefault(
                (cell.service, cell.direction, cell.where, cell.to, tag), location
            )
            if first != location:
                line = source.line(*first)
                cause = (
                    f"rules overlap: {cell.service} {cell.direction} from {cell.where} to "
                    f"{cell.to.lstrip('#')} is already priced on line {line}"
                )
                yield source.problem(cause, *location)


def _holes(source: Source[PriceList]) -> Iterator[Problem]:
    """A list that prices ordinary numbers for one zone must do so from, and to, all its zones."""
    price_list = source.model
    priced: dict[tuple[str, str], dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    at: dict[tuple[str, ...], tuple[str | int, ...]] = {}
    for index, rule in enumerate(price_list.rules):
        for cell in rule.cells() if rule.tag == ("",) else ():
            if cell.to in (ANY, FOREIGN, "mobile", *_zones_called(price_list, cell.where)):
                priced[cell.service, cell.direction][cell.where].add(cell.to)
                at[cell.service, cell.direction, cell.where] = ("rules", index, *cell.location[:2])
                if cell.where != HOME:
                    at[cell.service, cell.direction] = ("rules", index)
    roaming = [zone for zone in price_list.zones if zone not in price_list.left_to_lower_layers]
    for kind, rows in priced.items():
        hole = f"a hole in the zone matrix: no price for {' '.join(kind)}"
        for where in [HOME, *roaming] if rows.keys() - {HOME, ABROAD} else [HOME]:
            row = rows.get(where, set()) | (set() if where == HOME else rows.get(ABROAD, set()))
            zones = _zones_called(price_list, where)
            location = at.get((*kind, where)) or at.get(kind, ())
            if not row and where != HOME:
                yield source.problem(f"{hole} in zone {where}", *location)
            elif ANY not in row and not row.isdisjoint([*zones, FOREIGN]):
                missing = [] if FOREIGN in row else [f"zone {to}" for to in zones if to not in row]
                missing += ["Poland"] if where != HOME and "mobile" not in row else []
                origin = "home" if where == HOME else f"zone {where}"
                for to in missing:
                    yield source.problem(f"{hole} from {origin} to {to}", *location)
