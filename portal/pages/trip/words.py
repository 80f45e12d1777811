"""A trip's plan in words."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.advice.itinerary import UseKind
from accounts.advice.milestones import Milestone
from accounts.advice.trips import Stay
from accounts.subscribers.words import say
from portal.pages import formats


class Said(NamedTuple):
    when: str
    title: str
    text: str
    tone: str


def cost_rows(stay: Stay) -> list[tuple[str, str]]:
    names: dict[UseKind, str] = {
        "calls_out": _("Calls made to Poland"),
        "calls_in": _("Calls you receive"),
        "sms": _("SMS sent"),
        "data": _("Internet"),
    }
    costs = {kind: formats.money(cost) for kind, cost in stay.costs.items()}
    costs |= dict.fromkeys(stay.unpriced, _("no price there, so not counted"))
    return [(name, costs[kind]) for kind, name in names.items() if kind in costs]


def say_milestone(milestone: Milestone) -> Said:
    title, text, tone = _wordings()[milestone.kind]
    words = {
        "name": say(milestone.name) if milestone.name else "",
        "amount": formats.money(milestone.amount or 0),
    }
    return Said(formats.day(milestone.day), title % words, text % words, tone)


def _wordings() -> dict[str, tuple[str, str, str]]:
    return {
        "new_month": (
            _("A new month begins"),
            _("Monthly limits and the spending cap start anew."),
            "info",
        ),
        "renewal": (
            _("“%(name)s” renews"),
            _("Its fee of %(amount)s is due at home too, so it is not in the cost of the trip."),
            "info",
        ),
        "pack_end": (_("“%(name)s” ends"), _("What is left of it is lost."), "warn"),
        "eu_limit": (
            _("You reach the EU data limit"),
            _("From then on, data from “%(name)s” costs extra in the EU zone. We counted that."),
            "warn",
        ),
        "eu_lapse": (
            _("The EU data limit lapses"),
            _("From then on, data from “%(name)s” costs extra in the EU zone. We counted that."),
            "warn",
        ),
        "data_used": (
            _("The data in “%(name)s” runs out"),
            _("Further data comes from another pack, or is paid for by the price list."),
            "warn",
        ),
        "pack_block": (
            _("We block data, as “%(name)s” is spent"),
            _("You can unblock it, or buy another pack."),
            "bad",
        ),
        "cap": (
            _("We block data at the cap of %(amount)s"),
            _("It stays blocked until you unblock it or the month ends. Calls and SMS still work."),
            "bad",
        ),
    }
