"""The price that the engine finds for one kind of use, and the rows that it comes from."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from portal.pages import formats
from portal.pages.price_lists import billing
from portal.pages.price_lists.book import Source, source_of
from rating.home import day_of
from rating.listing.tables import distinct
from rating.prices import Cite, Price
from rating.records import Record
from rating.wording import Explanation, Line, rate_in_words


class Listed(NamedTuple):
    title: str
    value: str
    unit: str
    notes: list[str]
    sources: list[Source]


class LinkedLine(NamedTuple):
    line: Line
    sources: list[Source]


def listed_price(title: str, price: Price, day: date) -> Listed:
    notes = [billing.note_on_bands()] if price.bands else []
    notes += distinct(map(billing.steps, price.legs))
    rates = list(price.legs)
    if price.regulator:
        rates.append(price.regulator)
        words = {"price": rate_in_words(price.regulator, formats.language())}
        notes.append(_("On top of it, the regulator's surcharge: %(price)s.") % words)
    value, unit = billing.sum_of(price.legs)
    value = billing.after_bands(((band.size_kb, band.fee.price) for band in price.bands), value)
    sources = _sources([price.rule, *(rate.cite for rate in rates)], price, day)
    return Listed(title, value, unit, list(filter(None, notes)), sources)


def linked_lines(record: Record, explanation: Explanation) -> list[LinkedLine]:
    """The parts of a charge, each with its clauses as they stood on the record's day."""
    price, day = explanation.charge.price, day_of(record.started_at)
    return [LinkedLine(line, _sources(line.sources, price, day)) for line in explanation.lines]


def _sources(cites: Iterable[Cite | None], price: Price, day: date) -> list[Source]:
    """One link for each clause: the last, which is the row with the figure."""
    sources = (source_of(cite, price.tariff, day) for cite in cites if cite)
    return list({source.words: source for source in sources}.values())
