"""The checker's answer: a quote, with all that a page says about it."""

from dataclasses import dataclass, field
from datetime import datetime

from django.utils.translation import gettext as _
from msgspec.structs import replace

from accounts.charging.quoting import Quote, quote
from accounts.roaming.costs import steps_in_words
from accounts.roaming.quotes import Quoter
from accounts.roaming.welcome_words import off_land_warning
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.price_lists.book import Source, source_of
from portal.pages.price_lists.rates import LinkedLine, Listed, linked_lines, listed_price
from portal.pages.prices.obstacles import Obstacle, obstacle_of
from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.home import day_of
from rating.prices import Price
from rating.records import Record, Service
from rating.wording import Explanation, explain, rate_in_words, why_unrated

_DIALLED: tuple[Service, ...] = ("voice", "sms", "mms")


@dataclass(frozen=True)
class Priced:
    explanation: Explanation
    lines: list[LinkedLine]
    listed: Listed
    premium: str
    """The premium rate, if there is one to warn of."""
    going_on: str
    """How the price of data changes as packs, limits and bands run out."""
    obstacle: Obstacle | None
    warning: str


@dataclass(frozen=True)
class NoPrice:
    why: str
    hint: str = ""
    sources: list[Source] = field(default_factory=list)


def answer(record: Record, on: Line | Tariff, *, now: datetime) -> Priced | NoPrice:
    """What is blocked shows its full price: a zero would read as "free"."""
    line, tariff = (on, on.tariff) if isinstance(on, Line) else (None, on)
    quoted = quote(record, on, now=now)
    charge = quoted.unblocked
    if isinstance(charge, Unrated):
        return _no_price(record, charge, tariff)
    explanation = explain(record, charge, formats.language())
    lines = linked_lines(record, explanation)
    listed = listed_price(_("In the price list"), charge.price, day_of(now))
    cited = {source.words for each in lines for source in each.sources}
    return Priced(
        explanation=explanation,
        lines=lines,
        listed=listed._replace(sources=[one for one in listed.sources if one.words not in cited]),
        premium=_premium_rate(charge.price),
        going_on=_going_on(quoted, charge, tariff),
        obstacle=obstacle_of(quoted, line),
        warning=off_land_warning(record.country),
    )


def _premium_rate(price: Price | Unrated) -> str:
    legs = price.legs if isinstance(price, Price) else ()
    premium = (leg for leg in legs if leg.role == "premium" and leg.price)
    return " + ".join(rate_in_words(leg, formats.language()) for leg in premium)


def _going_on(quoted: Quote, charge: Charge, tariff: Tariff) -> str:
    record = quoted.record
    if record.service != "data" or not (quoted.state.allowances or charge.price.bands):
        return ""
    steps = Quoter(tariff, quoted.state, record.country, record.started_at).data_steps()
    return steps_in_words(steps) if steps[1:] else ""


def _no_price(record: Record, unrated: Unrated, tariff: Tariff) -> NoPrice:
    why = why_unrated(record, unrated, formats.language())
    if unrated.cite:
        return NoPrice(why, sources=[source_of(unrated.cite, tariff.id, day_of(record.started_at))])
    if unrated.reason == "no_version" or not record.number:
        return NoPrice(why)
    for service in _DIALLED:
        if premium := _premium_rate(tariff.price_of(replace(record, service=service))):
            hint = _("Careful: for a message it is a premium number, at %(price)s.")
            if service == "voice":
                hint = _("Careful: for a call it is a premium number, at %(price)s.")
            return NoPrice(why, hint % {"price": premium})
    return NoPrice(why, _("Check that the number is whole. A foreign one starts with + or 00."))
