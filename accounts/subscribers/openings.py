"""A line to be opened, and the subscriber that it belongs to."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _
from msgspec import Struct

from accounts.subscribers import bulk
from accounts.subscribers.models import Language, Line, Subscriber
from accounts.subscribers.refusals import Refused


class Opening(Struct, frozen=True, kw_only=True, gc=False):
    """All that is known of a line when it opens. Each app takes the fields that concern it."""

    number: str
    tariff_id: str
    opened_at: datetime | None = None
    """Now, unless given."""
    name: str = ""
    email: str = ""
    language: str = Language.POLISH.value
    reference: str = ""
    """The operator's own id for the subscriber."""
    balance: Decimal | None = None
    valid_until: date | None = None
    plan_id: str = ""
    contract_months: int | None = None
    holder: str = ""
    """The number whose plan and bill this one joins."""
    billed_until: date | None = None
    """The last day that another system has billed."""


class NewLine(NamedTuple):
    id: int
    opened_at: datetime
    opening: Opening


class Identity(NamedTuple):
    """What makes two lines one subscriber's: a reference, or else both a name and an e-mail.

    Signing in with one line shows all the others, so an e-mail alone, which a shop or a family
    may give for many people, is not enough.
    """

    reference: str = ""
    name: str = ""
    email: str = ""
    number: str = ""


class Newcomers:
    """Gathers lines under their subscribers, old or new, and then stores them together."""

    def __init__(self, openings: Sequence[Opening]) -> None:
        self._openings: dict[str, Opening] = {}
        self._ids: dict[Identity, int] = {}
        self._contacts: dict[Identity, tuple[str, str]] = {}
        for pk, reference, name, email in _likely_subscribers(openings):
            identity = Identity(reference) if reference else Identity("", name, email)
            self._ids[identity] = pk
            self._contacts[identity] = name, email

    def __contains__(self, number: str) -> bool:
        return number in self._openings

    def add(self, opening: Opening) -> None:
        name, email = self._contacts.setdefault(_identity(opening), (opening.name, opening.email))
        if opening.name not in ("", name) or opening.email not in ("", email):
            message = _("Subscriber %(reference)s has another name or e-mail.")
            raise Refused("other_subscriber", message % {"reference": opening.reference})
        self._openings[opening.number] = opening

    def store(self, *, now: datetime) -> list[NewLine]:
        self._store_subscribers()
        ids = bulk.reserve_ids(Line, len(self._openings))
        lines = [
            NewLine(pk, opening.opened_at or now, opening)
            for pk, opening in zip(ids, self._openings.values(), strict=True)
        ]
        bulk.copy_rows(
            Line,
            ("id", "opened_at", "number", "tariff_id", "subscriber_id"),
            (
                (pk, opened_at, each.number, each.tariff_id, self._ids[_identity(each)])
                for pk, opened_at, each in lines
            ),
        )
        return lines

    def _store_subscribers(self) -> None:
        new: dict[Identity, Opening] = {}
        for opening in self._openings.values():
            if (identity := _identity(opening)) not in self._ids:
                new.setdefault(identity, opening)
        self._ids.update(zip(new, bulk.reserve_ids(Subscriber, len(new)), strict=True))
        bulk.copy_rows(
            Subscriber,
            ("id", "name", "email", "opening_email", "language", "reference"),
            (
                (
                    self._ids[identity],
                    each.name,
                    each.email,
                    each.email,
                    each.language,
                    each.reference,
                )
                for identity, each in new.items()
            ),
        )


def _likely_subscribers(openings: Sequence[Opening]) -> Iterator[tuple[int, str, str, str]]:
    subscribers = Subscriber.objects.values_list("pk", "reference", "name", "opening_email")
    if references := {each.reference for each in openings if each.reference}:
        yield from subscribers.filter(bulk.is_among("reference", references)).exclude(reference="")
    if emails := {each.email for each in openings if each.email}:
        by_email = bulk.is_among("opening_email", emails)
        yield from subscribers.filter(by_email, reference="").exclude(opening_email="")


def _identity(opening: Opening) -> Identity:
    if opening.reference:
        return Identity(opening.reference)
    if opening.name and opening.email:
        return Identity("", opening.name, opening.email)
    return Identity(number=opening.number)
