"""Builds the whole `Price` for a kind of record: its legs, and all that may come on top of them."""

from rating.catalogue.editions import Edition
from rating.catalogue.lookup import Found, Leg, NoPrice, Query, find, legs_of
from rating.catalogue.rules import ANY
from rating.charges import Unrated
from rating.prices import Band, Party, Price, Rate, Role
from rating.records import MESSAGES
from rating.terms import Surcharge, Surcharges


def price_for(edition: Edition, query: Query) -> Price | Unrated:
    tariff, terms = edition.tariff, edition.terms
    try:
        found = find(edition, query)
        legs = list(legs_of(edition, query, found))
    except NoPrice as error:
        reason = error.ruled_out_by
        return Unrated("unavailable" if reason else "no_price", tariff.name, reason)
    party = _party(edition, query, found)
    regulator = fair_use = overage = None
    if _is_surcharged(edition, query, party, found, legs):
        regulator = _surcharge(terms.regulator_surcharges, query)
        fair_use = _surcharge(terms.fair_use_surcharges, query)
        overage = terms.eu_data_overage if query.service == "data" else None
    return Price(
        tariff=tariff.id,
        tariff_name=tariff.name,
        vat_rate=terms.vat_rate,
        area=edition.area_of(query.place),
        zone=edition.zone_of(query.place),
        party=party,
        rule=found.cite,
        legs=tuple(leg.rate for leg in legs),
        in_packs=_is_in_packs(edition, query, legs),
        separately=found.rule.rounding == "separately",
        bands=_bands(found),
        overage=extra_rate(edition, "eu_data_overage", "overage", overage),
        regulator=extra_rate(edition, "regulator_surcharges", "regulator", regulator),
        fair_use=extra_rate(edition, "fair_use_surcharges", "fair_use", fair_use),
        fair_use_only_in_packs=bool(fair_use and fair_use.only_in_packs),
        cut_off_seconds=min((leg.rule.cut_off for leg in legs if leg.rule.cut_off), default=0),
    )


def extra_rate(edition: Edition, section: str, role: Role, terms: Surcharge | None) -> Rate | None:
    """A surcharge runs by the single second, message or kB. On data it is not rounded."""
    if terms is None:
        return None
    return Rate(
        role=role,
        price=terms.price,
        unit=terms.per.unit,
        per=terms.per.units,
        exact=terms.per.unit == "kB",
        cite=edition.cite(section, terms.cite),
    )


def _party(edition: Edition, query: Query, found: Found) -> Party:
    if query.service == "purchase":
        return Party("purchase", "premium")
    if group := edition.number_groups.get(query.to.group):
        return Party(query.to.group, group.kind, group.name)
    return Party(query.to.group, zone=found.to_zone if found.cell.to == found.to_zone else "")


def _is_near(edition: Edition, query: Query) -> bool:
    """Whether a foreign number is reached like a Polish one: from the EU zone to the EU zone."""
    return query.place in edition.eu_places and query.to.country in edition.eu_places


def _is_in_packs(edition: Edition, query: Query, legs: list[Leg]) -> bool:
    if query.service == "data":
        return True
    group = edition.number_groups.get(query.to.group)
    if len(legs) != 1 or query.direction == "in" or (group and not group.in_packs):
        return False
    rate, priced, _ = legs[0]
    ordinary = {"voice": ("mobile", "fixed"), "sms": ("mobile",), "mms": ("mobile",)}
    if priced.service not in ordinary or not rate.price:
        return False
    return priced.to.group in ordinary[priced.service] or _is_near(edition, priced)


def _is_surcharged(
    edition: Edition, query: Query, party: Party, found: Found, legs: list[Leg]
) -> bool:
    """In the EU zone: data, incoming calls, messages sent, and calls to Poland or that zone."""
    if query.place not in edition.eu_places or query.service not in ("data", "voice", *MESSAGES):
        return False
    if query.service == "data":
        return True
    if query.direction == "in":
        # A number whose calls a rule makes free by name, such as voicemail, stays free.
        return query.service == "voice" and found.cell.to == ANY
    if party.kind == "premium" or not any(leg.rate.price for leg in legs):
        return False
    return query.service in MESSAGES or not query.to.country or _is_near(edition, query)


def _surcharge(surcharges: Surcharges | None, query: Query) -> Surcharge | None:
    if surcharges is None:
        return None
    if query.service == "voice":
        return surcharges.call_in if query.direction == "in" else surcharges.call_out
    return {"sms": surcharges.sms, "mms": surcharges.mms, "data": surcharges.data}[query.service]


def _bands(found: Found) -> tuple[Band, ...]:
    return tuple(
        Band(
            band.counter,
            band.size,
            Rate(role="fee", price=band.price, unit="once", size_kb=band.size, cite=found.cite),
        )
        for band in found.rule.monthly_bands
    )
