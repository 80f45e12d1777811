"""The tables of rules, set for reading."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from portal.pages.places import names_of
from portal.pages.price_lists import billing, words
from portal.pages.price_lists.matrices import as_grid
from portal.pages.price_lists.sheets import Figure, Row, Sheet, anchor_of
from rating.catalogue import Edition
from rating.catalogue.rules import FOREIGN, HOME, Rule
from rating.listing.tables import Entry, Item, Table, distinct, is_matrix, tables_of

_MOST_IN_A_TITLE = 2
_BRIEF_LABEL = 6


def rule_sheets(edition: Edition) -> Iterator[Sheet]:
    for table in tables_of(edition):
        rows = [_row(item, table, edition) for item in table.items]
        notes = list(_notes(table, edition))
        yield Sheet(table.part, _title(table, edition), table.cite, rows, notes=notes)


def _title(table: Table, edition: Edition) -> str:
    cells = [cell for item in table.items for cell in item.cells]
    tos = distinct(to for item in table.items for to in _tos(item))
    directions = distinct(cell.direction for cell in cells)
    what = words.services(distinct(cell.service for cell in cells), directions)
    if table.part in ("roaming", "premium"):
        return words.sentence(what, words.wheres(distinct(cell.where for cell in cells)))
    if table.part == "international":
        return words.sentence(what, words.tos([FOREIGN], edition))
    if all(any(item.rule.tag) for item in table.items):
        return words.sentence(f"{what}:", words.tags(table.items[0].rule.tag))
    groups = [to for to in tos if to in edition.number_groups]
    names = {edition.number_groups[group].name for group in groups}
    if cells[0].direction == "forward":
        return words.sentence(words.services(table.items[0].rule.service, ["forward"]))
    is_short = 0 < len(names) <= _MOST_IN_A_TITLE
    return words.sentence(what, words.tos(groups, edition) if is_short else "")


def _notes(table: Table, edition: Edition) -> Iterator[str]:
    if table.part != "roaming":
        return
    if places := table.layer.price_list.only_if_lower_in:
        note = _("%(places)s: these prices apply only where they are lower than the usual ones.")
        yield note % {"places": words.listed(names_of(places))}
    above = edition.layers[: edition.layers.index(table.layer)]
    if any(layer.zones and layer.zones != table.layer.zones for layer in above):
        yield _("This list has zones of its own, and applies where the list above has no price.")


def _tos(item: Item) -> tuple[str, ...]:
    return item.rule.to[:1] if item.rule.numbers else distinct(cell.to for cell in item.cells)


def _row(item: Item, table: Table, edition: Edition) -> Row:
    rule = item.rule
    is_single = len(item.entries) == 1 and not (rule.numbers or is_matrix(rule))
    figures = [
        _figure(item, entry, table, "" if is_single else _label(item, entry, edition))
        for entry in item.entries
    ]
    row = Row(
        _what(item, table, edition, with_to=is_single or not (rule.prices or is_matrix(rule))),
        figures,
        scope=_scope(item, table, edition, with_where=is_single or not _is_by_where(rule)),
        notes=billing.small_print(rule, item.entries),
    )
    if is_matrix(rule):
        return as_grid(row, item, table, edition)
    if rule.numbers:
        is_brief = all(len(figure.label) <= _BRIEF_LABEL for figure in figures)
        return replace(row, layout="brief" if is_brief else "dense")
    return row if is_single else replace(row, layout="list")


def _is_by_where(rule: Rule) -> bool:
    return bool(rule.matrix or rule.priced_as)


def _what(item: Item, table: Table, edition: Edition, *, with_to: bool) -> str:
    services = distinct(cell.service for cell in item.cells)
    directions = distinct(cell.direction for cell in item.cells)
    to = words.tos(_tos(item), edition) if with_to else ""
    if item.rule.unavailable and not to and table.items[1:] and "data" not in services:
        to = _("to other numbers")
    return words.sentence(words.services(services, directions), to)


def _scope(item: Item, table: Table, edition: Edition, *, with_where: bool) -> str:
    rule, wheres = item.rule, distinct(cell.where for cell in item.cells)
    is_obvious = wheres == (HOME,) and table.part != "special"
    pieces = [
        words.wheres(wheres) if with_where and not is_obvious else "",
        _("also when received") if {"in", "out"} <= set(rule.direction) else "",
        words.tags(rule.tag),
        "" if rule.numbers else words.numbers_of(_tos(item), rule.service, edition),
    ]
    return words.sentence(" · ".join(filter(None, pieces)))


def _label(item: Item, entry: Entry, edition: Edition) -> str:
    if item.rule.numbers:
        return words.numbers(to.removeprefix("#") for to in entry.tos)
    where = words.wheres(entry.wheres) if _is_by_where(item.rule) else ""
    to = words.tos(entry.tos, edition) if item.rule.prices or is_matrix(item.rule) else ""
    return words.sentence(where, to)


def _figure(item: Item, entry: Entry, table: Table, label: str) -> Figure:
    value, unit = billing.price_of(item.rule, entry)
    anchor = anchor_of(table.cite.price_list, entry.rows[0])
    return Figure(value, label=label, unit=unit, anchor=anchor, keys=entry.rows)
