"""One country in a tariff: its zones, and what everything costs there and to there."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from portal.pages.price_lists import words
from portal.pages.price_lists.rates import Listed, listed_price
from rating.catalogue import Edition
from rating.catalogue.editions import Destination
from rating.catalogue.lookup import MOBILE, Query
from rating.catalogue.pricing import price_for
from rating.catalogue.rules import FOREIGN
from rating.home import HOME
from rating.listing.zones import zones_of
from rating.prices import Price
from rating.records import Service

_SENT: tuple[Service, ...] = ("voice", "video", "sms", "mms")


class Country(NamedTuple):
    code: str
    roaming_zone: str
    international_zone: str
    is_eu: bool
    there: list[Listed]
    to_there: list[Listed]


def country_in(edition: Edition, code: str, day: date) -> Country:
    def priced(queries: Iterator[tuple[str, Query]]) -> list[Listed]:
        prices = ((title, price_for(edition, query)) for title, query in queries)
        return [
            listed_price(words.sentence(title), price, day)
            for title, price in prices
            if isinstance(price, Price)
        ]

    has_numbers = code not in ("SEA", "AIR")
    return Country(
        code=code,
        roaming_zone=edition.zone_of(code),
        international_zone=zones_of(edition, "international").get(code, "") if has_numbers else "",
        is_eu=edition.area_of(code) == "eu",
        there=priced(_there(edition, code, has_numbers=has_numbers)),
        to_there=priced(_to_there(code)) if has_numbers else [],
    )


def _there(edition: Edition, code: str, *, has_numbers: bool) -> Iterator[tuple[str, Query]]:
    calls, to_poland = words.services(["voice"]), _("to Poland")
    yield f"{calls} {to_poland}", Query("voice", "out", code, MOBILE)
    yield words.services(["voice"], ["in"]), Query("voice", "in", code, MOBILE)
    yield words.services(["data"]), Query("data", "out", code, MOBILE)
    for service in _SENT[2:]:
        yield f"{words.services([service])} {to_poland}", Query(service, "out", code, MOBILE)
        yield words.services([service], ["in"]), Query(service, "in", code, MOBILE)
    if has_numbers:
        yield _("Calls to local numbers"), Query("voice", "out", code, _number_in(code))
    one_of_each = {zone: place for place, zone in sorted(zones_of(edition, "roaming").items())}
    for zone, place in sorted(one_of_each.items()):
        title = f"{calls} {words.tos([zone], edition)}"
        yield title, Query("voice", "out", code, _number_in(place))
    yield f"{words.services(['video'])} {to_poland}", Query("video", "out", code, MOBILE)
    yield words.services(["video"], ["in"]), Query("video", "in", code, MOBILE)


def _to_there(code: str) -> Iterator[tuple[str, Query]]:
    for service in _SENT:
        yield words.services([service]), Query(service, "out", HOME, _number_in(code))


def _number_in(code: str) -> Destination:
    return Destination(FOREIGN, country=code)
