"""A tariff: a stack of dated price lists."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, datetime, timedelta

from rating.catalogue.documents import LayerRef, Period, TariffDocument
from rating.catalogue.editions import Edition
from rating.catalogue.folders import Library
from rating.catalogue.layers import Layer
from rating.catalogue.lookup import MOBILE, Query
from rating.catalogue.pricing import price_for
from rating.charges import Unrated
from rating.home import start_of
from rating.prices import Price
from rating.records import CALLS, MESSAGES, Record
from rating.terms import Terms

_HAVE_A_NUMBER = CALLS | MESSAGES


class Tariff:
    def __init__(self, document: TariffDocument, library: Library) -> None:
        self.id = document.id
        self.name = document.name
        self.kind = document.kind
        self.first_date = document.first
        self._document = document
        self._library = library
        self.layer_refs = layer_refs(document, library)
        self.change_dates = sorted(
            {self.first_date, *(day for day in self._changes() if day > self.first_date)}
        )
        """The first day of each edition."""
        self._starts = [start_of(day) for day in self.change_dates]
        self._editions: dict[int, Edition | None] = {-1: None}
        self._prices: dict[tuple[object, ...], Price | Unrated] = {}

    def edition_on(self, day: date) -> Edition | None:
        return self._edition(bisect_right(self.change_dates, day) - 1)

    def edition_at(self, moment: datetime) -> Edition | None:
        index = bisect_right(self._starts, moment) - 1
        return self._editions.get(index) or self._edition(index)

    def terms_at(self, moment: datetime) -> Terms:
        """Empty terms when no price list is in force."""
        edition = self.edition_at(moment)
        return Terms() if edition is None else edition.terms

    def price_of(self, record: Record) -> Price | Unrated:
        """By the edition in force when the record started."""
        edition = self.edition_at(record.started_at)
        if edition is None:
            return Unrated("no_version", self.name, first_date=self.first_date)
        service, direction, to = record.service, record.direction, MOBILE
        if service in _HAVE_A_NUMBER:
            to = edition.destination(service, record.number)
        else:
            direction = "out"
        tag = record.tag if record.tag in edition.tags else ""
        key = (edition, service, direction, record.country, to, tag)
        price = self._prices.get(key)
        if price is None:
            query = Query(service, direction, record.country, to, tag)
            price = self._prices[key] = price_for(edition, query)
        return price

    def _edition(self, index: int) -> Edition | None:
        if index not in self._editions:
            day = self.change_dates[index]
            layers = list(self._layers_on(day))
            has_prices = any(not layer.price_list.beneath_every_tariff for layer in layers)
            self._editions[index] = Edition(self._document, day, layers) if has_prices else None
        return self._editions[index]

    def _layers_on(self, day: date) -> Iterator[Layer]:
        groups = {name: source.model for name, source in self._library.place_groups.items()}
        for ref in self.layer_refs:
            for version, source in self._library.price_lists[ref.price_list].items():
                if version.holds(ref.as_of or day):
                    yield Layer(source.model, version.first, ref, groups, day)

    def _changes(self) -> Iterator[date]:
        for ref in self.layer_refs:
            versions = self._library.price_lists[ref.price_list]
            if ref.as_of is None:
                yield from (day for version in versions for day in bounds(version))
        for group in self._library.place_groups.values():
            yield from (day for members in group.model.members for day in bounds(members))


def layer_refs(document: TariffDocument, library: Library) -> list[LayerRef]:
    common = [
        LayerRef(price_list=name)
        for name, versions in library.price_lists.items()
        if any(source.model.beneath_every_tariff for source in versions.values())
    ]
    return [*document.layers, *common]


def bounds(period: Period) -> Iterator[date]:
    """The days on which a period makes a difference from the day before."""
    if period.first != date.min:
        yield period.first
    if period.last != date.max:
        yield period.last + timedelta(days=1)
