"""What changed from one version of a tariff to the next."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.places import names_of
from portal.pages.price_lists import words
from portal.pages.price_lists.book import book_of, part_url
from portal.pages.price_lists.sheets import Figure, Row, Sheet
from rating.catalogue import Edition, Tariff
from rating.listing.zones import moves_between


class Change(NamedTuple):
    what: str
    before: str = ""
    after: str = ""
    scope: str = ""
    clause: str = ""
    url: str = ""


class Place(NamedTuple):
    sheet: Sheet
    row: Row
    figure: Figure


class Version(NamedTuple):
    first_date: date
    news: list[str]
    """Lists that began or ended."""
    groups: list[tuple[str, list[Change]]]


def versions_of(tariff: Tariff) -> list[Version]:
    """The first, and each later day on which something changed for this tariff."""
    return _versions_in(tariff, formats.language())


@cache
def _versions_in(tariff: Tariff, language: str) -> list[Version]:
    versions = [Version(tariff.first_date, [_("This is the first version.")], [])]
    for day in tariff.change_dates[1:]:
        before, after = tariff.edition_on(day - timedelta(days=1)), tariff.edition_on(day)
        groups = _groups(before, after) if before and after else []
        if (news := list(_news(before, after))) or groups:
            versions.append(Version(day, news, groups))
    return versions


def _titles(edition: Edition | None) -> dict[str, str]:
    lists = (layer.price_list for layer in edition.layers) if edition else ()
    return {each.id: say(each.title) for each in lists}


def _news(before: Edition | None, after: Edition | None) -> Iterator[str]:
    old, new = _titles(before), _titles(after)
    for name in sorted(new.keys() - old.keys()):
        yield _("The price list “%(title)s” starts to apply.") % {"title": new[name]}
    for name in sorted(old.keys() - new.keys()):
        yield _("The price list “%(title)s” no longer applies.") % {"title": old[name]}


def _groups(before: Edition, after: Edition) -> list[tuple[str, list[Change]]]:
    prices: list[Change] = []
    billing: list[Change] = []
    terms: list[Change] = []
    for was, now in _pairs(before, after):
        place = now or was
        assert place
        change = _named(place, after if now else before)
        if (values := (_value(was), _value(now)))[0] != values[1]:
            changed = change._replace(before=values[0], after=values[1])
            (terms if place.sheet.anchor else prices).append(changed)
        if was and now and any(notes := _notes(was, now)):
            billing.append(change._replace(what=now.row.title, before=notes[0], after=notes[1]))
    groups = [
        (_("Prices"), prices),
        (_("Billing and rounding"), billing),
        (_("Terms"), terms),
        (_("Zones"), list(_moves(before, after))),
    ]
    return [(title, _once(changes)) for title, changes in groups if changes]


def _pairs(before: Edition, after: Edition) -> Iterator[tuple[Place | None, Place | None]]:
    """A price that another list only hides or uncovers has not itself come or gone."""
    old, new = _figures(before), _figures(after)
    lists_before, lists_after = _titles(before).keys(), _titles(after).keys()
    staying = lists_before & lists_after if lists_before != lists_after else set()
    for key in new | old:
        if (key in old and key in new) or key[0] not in staying:
            yield old.get(key), new.get(key)


def _named(place: Place, edition: Edition) -> Change:
    sheet, row, figure = place
    anchor = figure.anchor or sheet.anchor
    return Change(
        what=" · ".join(filter(None, (row.title, figure.label))),
        scope=sheet.title if sheet.anchor else row.scope,
        clause=formats.clause(sheet.cite),
        url=part_url(edition.tariff.id, sheet.part, edition.first_date, anchor),
    )


def _figures(edition: Edition) -> dict[tuple[str, ...], Place]:
    """Prices by the cells that they are for, and terms by what they are called."""
    figures: dict[tuple[str, ...], Place] = {}
    for sheet in book_of(edition).sheets:
        for row, figure in sheet.figures():
            cells = [(sheet.cite.price_list, key) for key in figure.keys]
            for key in [(sheet.cite.row, row.title, figure.label)] if sheet.anchor else cells:
                figures[key] = Place(sheet, row, figure)
    return figures


def _value(place: Place | None) -> str:
    if place is None:
        return ""
    return f"{place.figure.value} {place.figure.unit}".strip()


def _notes(was: Place, now: Place) -> tuple[str, str]:
    old, new = ([*sheet.notes, *row.notes] for sheet, row, _figure in (was, now))
    return " ".join(n for n in old if n not in new), " ".join(n for n in new if n not in old)


def _once(changes: list[Change]) -> list[Change]:
    return list({change._replace(url=""): change for change in changes}.values())


def _moves(before: Edition, after: Edition) -> Iterator[Change]:
    for move in moves_between(before, after):
        yield Change(
            what=", ".join(names_of(move.places)),
            before=words.zone(move.before),
            after=words.zone(move.after),
            scope=_("Roaming") if move.use == "roaming" else _("Calls from Poland"),
        )
