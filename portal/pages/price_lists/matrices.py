"""A rule that prices by two zones, set as a matrix."""

from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext as _

from portal.pages.price_lists import billing, words
from portal.pages.price_lists.sheets import Figure, GridRow, Row, anchor_of
from rating.catalogue import Edition
from rating.catalogue.rules import FOREIGN, HOME, Cell
from rating.listing.tables import Item, Table, distinct, tables_of


def as_grid(row: Row, item: Item, table: Table, edition: Edition) -> Row:
    """Where you are, down the side, and where you call, along the top."""
    own = {
        (cell.where, cell.to): figure
        for entry, figure in zip(item.entries, row.figures, strict=True)
        for cell in entry.cells
    }
    known = _printed_elsewhere(item.cells[0], item, table, edition) | own
    named, zones = distinct(to for _where, to in own), tuple(table.layer.price_list.zones)
    columns = [to for to in distinct(("mobile", "fixed", *zones, *named)) if to in named]
    wheres = distinct(where for where, _to in own)
    if FOREIGN in columns and set(zones) <= set(columns):
        columns.remove(FOREIGN)
    heads = {to: to if to in zones else words.tos([to], edition) for to in columns}
    if "mobile" in heads and all(
        own.get((at, "mobile")) is own.get((at, "fixed")) for at in wheres
    ):
        heads["mobile"] = _("Poland")
        del heads["fixed"]
    grid, placed = [], set[str]()
    for where in wheres:
        abroad = known.get((where, FOREIGN))
        found = (known.get((where, to), abroad if to in zones else None) for to in heads)
        figures = [_placed(figure, len(list(run)), placed) for figure, run in groupby(found)]
        grid.append(GridRow(_("Poland") if where == HOME else where, figures))
    scope = _("In złoty. Rows: the zone you are in. Columns: the zone you call.")
    return replace(
        row,
        layout="grid",
        columns=[_("Zone"), *heads.values()],
        grid=grid,
        notes=[scope, *row.notes],
    )


def _placed(figure: Figure | None, span: int, placed: set[str]) -> Figure:
    """Without the currency, and with an anchor only the first time."""
    if figure is None:
        return Figure("–", span=span)
    anchor = "" if figure.anchor in placed else figure.anchor
    placed.add(anchor)
    return replace(figure, value=figure.value.removesuffix("\xa0zł"), span=span, anchor=anchor)


def _printed_elsewhere(
    like: Cell, item: Item, table: Table, edition: Edition
) -> dict[tuple[str, str], Figure]:
    """The prices that fill a matrix's holes from other clauses of the same list."""
    return {
        (cell.where, cell.to): Figure(
            billing.amount(entry.rate), see=anchor_of(table.cite.price_list, entry.rows[0])
        )
        for other in tables_of(edition)
        if other.layer is table.layer and other.part == table.part
        for each in other.items
        if each is not item and each.rule.per == item.rule.per and each.rule.tag == item.rule.tag
        for entry in each.entries
        for cell in entry.cells
        if (cell.service, cell.direction) == (like.service, like.direction)
    }
