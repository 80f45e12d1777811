"""What the welcome says: in short for an SMS, and in full for the inbox."""

from decimal import Decimal

from django.conf import settings
from django.utils.text import capfirst
from django.utils.translation import get_language, ngettext, pgettext
from django.utils.translation import gettext as _
from msgspec import Struct

from accounts.roaming.costs import UnitPrice, cost_in_words, first_steps, steps_in_words
from accounts.roaming.quotes import Prices
from rating.numbers import spaced
from rating.places import OFF_LAND, place_name
from rating.wording import money


class FairUseTerms(Struct, frozen=True, kw_only=True):
    months: int
    warning_days: int
    surcharges: tuple[tuple[str, UnitPrice], ...]
    """By the fields of `rating.terms.Surcharges`. A stored mapping would lose their order."""
    in_force: bool


class Arrival(Struct, frozen=True, kw_only=True):
    place: str
    prices: Prices
    fair_use: FairUseTerms | None
    """Only in the EU zone."""
    cap: Decimal | None
    is_data_stopped: bool
    information_number: str
    """The price list's free line, if it names one."""


def in_short(arrival: Arrival) -> str:
    prices = arrival.prices
    sentences = [
        _("%(place)s: calls to Poland %(home)s, incoming %(incoming)s, SMS %(sms)s.")
        % {
            "place": _place(arrival),
            "home": cost_in_words(prices.call_home),
            "incoming": cost_in_words(prices.call_in),
            "sms": cost_in_words(prices.sms),
        },
        _("Data: %(price)s.") % {"price": steps_in_words(first_steps(prices.data))},
        *_warnings(arrival),
    ]
    if terms := arrival.fair_use:
        words = {"months": terms.months, "surcharges": surcharges_in_words(terms)}
        sentences.append(
            _("Prices include fair-use surcharges: %(surcharges)s.") % words
            if terms.in_force
            else _("Mostly in the EU for %(months)d months? We may add: %(surcharges)s.") % words
        )
    sentences += [
        _("Premium numbers may cost more. Emergency: 112."),
        information_in_words(arrival.information_number),
        str(settings.GROSZ_HOW_TO_OPT_OUT),
    ]
    return " ".join(filter(None, sentences))


def in_full(arrival: Arrival) -> str:
    prices = [f"{label}: {words}" for label, words in labelled(arrival.prices)]
    prices.append(_("Data: %(price)s.") % {"price": steps_in_words(arrival.prices.data)})
    paragraphs = [*_warnings(arrival), "\n".join([_place(arrival), *prices])]
    if arrival.cap is not None:
        words = _("We block data abroad once it has cost %(cap)s in a month.")
        paragraphs.append(words % {"cap": money(arrival.cap)})
    if arrival.fair_use:
        paragraphs.append(fair_use_in_words(arrival.fair_use))
    paragraphs += [
        care_in_words(arrival.information_number),
        _("You can stop and restart these messages on the Roaming page, free of charge."),
    ]
    return "\n\n".join(paragraphs)


def labelled(prices: Prices) -> list[tuple[str, str]]:
    return [
        (_("Calls to Poland"), cost_in_words(prices.call_home)),
        (_("Calls you answer"), cost_in_words(prices.call_in)),
        (_("SMS to Poland"), cost_in_words(prices.sms)),
        (_("MMS to Poland"), cost_in_words(prices.mms)),
    ]


def fair_use_in_words(terms: FairUseTerms) -> str:
    surcharges = surcharges_in_words(terms)
    if terms.in_force:
        return _("Prices include fair-use surcharges: %(surcharges)s.") % {"surcharges": surcharges}
    return ngettext(
        "Fair use: these prices are for travel. If over %(months)d month you are in the EU zone "
        "or use your phone there more than in Poland, we will warn you. If nothing changes in "
        "%(days)d days, we may add: %(surcharges)s.",
        "Fair use: these prices are for travel. If over %(months)d months you are in the EU zone "
        "or use your phone there more than in Poland, we will warn you. If nothing changes in "
        "%(days)d days, we may add: %(surcharges)s.",
        terms.months,
    ) % {"months": terms.months, "days": terms.warning_days, "surcharges": surcharges}


def surcharges_in_words(terms: FairUseTerms) -> str:
    names = {"call_in": pgettext("roaming price", "incoming"), "sms": "SMS", "mms": "MMS"}
    return ", ".join(
        f"{names.get(service, '')} {price}".strip() for service, price in terms.surcharges
    )


def care_in_words(information_number: str) -> str:
    care = _(
        "Premium, freephone and other special numbers may cost more than at home. "
        "The emergency number, 112, is always free."
    )
    return f"{care} {information_in_words(information_number)}".strip()


def information_in_words(number: str) -> str:
    """The operator's own contact stands in for a free line, and is not promised to be free."""
    if number:
        return _("Free information: %(number)s.") % {"number": f"+48 {spaced(number)}"}
    contact = settings.GROSZ_OPERATOR_PHONE or settings.GROSZ_OPERATOR_EMAIL
    return _("Information: %(contact)s.") % {"contact": contact} if contact else ""


def off_land_warning(place: str) -> str:
    if place not in OFF_LAND:
        return ""
    return _("Careful: EU prices do not apply on ship, aircraft or satellite networks.")


def _warnings(arrival: Arrival) -> list[str]:
    stopped = _("Your data abroad is now off or blocked.") if arrival.is_data_stopped else ""
    return [warning for warning in (off_land_warning(arrival.place), stopped) if warning]


def _place(arrival: Arrival) -> str:
    return str(capfirst(place_name(arrival.place, get_language())))
