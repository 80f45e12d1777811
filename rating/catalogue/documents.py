"""The three kinds of document in a tariff folder: tariffs, price lists and groups of places."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rating.catalogue.patterns import NumberPattern
from rating.catalogue.rules import Rule
from rating.prices import PartyKind
from rating.records import Service
from rating.terms import Terms
from rating.values import Day, Many, Model, Words

REST = "rest"

Id = Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]{0,31}$")]
Zones = dict[str, Many[str]]


class Period(Model):
    first: Day = Field(date.min, alias="from")
    last: Day = Field(date.max, alias="until")

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.last < self.first:
            raise ValueError(f"until {self.last} is before from {self.first}")
        return self

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last


class Version(Period):
    first: Day = Field(alias="from")


class Membership(Period):
    places: Many[str]


class PlaceGroup(Model):
    id: Id = Field(alias="place_group")
    members: tuple[Membership, ...]
    without: Id | None = None
    """Another group, whose members on a day are left out of this one."""

    def on(self, day: date, groups: "Mapping[str, PlaceGroup]") -> set[str]:
        places = {place for some in self.members if some.holds(day) for place in some.places}
        return places - groups[self.without].on(day, groups) if self.without else places


class NumberGroup(Model):
    name: Words
    """As it follows "Call to" and "Połączenie na"."""
    kind: PartyKind = "special"
    in_packs: bool = True
    services: Many[Service] = ("voice",)
    patterns: Many[NumberPattern] = ()


class Versions(Model, extra="ignore"):
    """What must be read of a price list before its dated values can be."""

    id: Id = Field(alias="price_list")
    versions: tuple[Version, ...] = Field(min_length=1)


class PriceList(Versions, extra="forbid"):
    """One version of a price list."""

    title: Words
    beneath_every_tariff: bool = False
    zones: Zones = {}
    international_zones: Zones = {}
    eu_zone: str = ""
    left_to_lower_layers: Many[str] = ()
    only_if_lower_in: Many[str] = ()
    number_groups: dict[Id, NumberGroup] = {}
    rules: tuple[Rule, ...] = ()
    terms: Terms = Terms()


class LayerRef(Model):
    price_list: Id
    stand_in: bool = False
    as_of: Day | None = None
    """Use the version of this day, for all dates."""
    only_terms: Many[str] = ()
    """Borrow these sections of its terms, and no prices."""


class TariffDocument(Model):
    id: Id = Field(alias="tariff")
    name: str = Field(min_length=1)
    kind: Literal["prepaid", "postpaid"]
    first: Day = Field(alias="from")
    layers: tuple[LayerRef, ...] = Field(min_length=1)
