"""What the demo phone's screen shows after an action. It is kept in the visitor's session."""

from datetime import datetime

import msgspec
from django.http import HttpRequest
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from portal.demo.network import Attempt
from portal.ussd.dialling import PATIENCE
from rating.engine.grants import Refusal

_KEY = "demo_phone"
_REFUSALS: dict[Refusal, str | Promise] = {
    "unavailable": _("This tariff has no price for that, so the network refused it."),
    "barred": _("A bar on this number stopped it."),
    "not_valid": _("The account is no longer valid for that. Top up first."),
    "premium_blocked": _("The block on premium services stopped it."),
    "premium_unit_limit": _("It costs more than the limit for one premium service."),
    "payment_limit": _("It would pass the legal limit on purchases."),
    "premium_limit": _("It would pass this month's premium limit."),
    "roaming_data_blocked": _("Data abroad is blocked or switched off."),
    "no_funds": _("There is not enough money on the account."),
}


class Display(msgspec.Struct, frozen=True, kw_only=True):
    number: str
    since_at: datetime
    title: str = ""
    text: str = ""
    icon: str = ""
    tone: str = "brand"
    entry_id: int | None = None
    session: str = ""
    """Of a USSD menu that waits for an answer."""


def display_of(attempt: Attempt, *, title: str, icon: str, number: str, now: datetime) -> Display:
    if attempt.refused:
        title, text = str(_("It did not go through")), str(_REFUSALS[attempt.refused])
        return Display(
            number=number, since_at=now, title=title, text=text, icon="block", tone="bad"
        )
    cut = _("The network cut it short: the money ran out, or a limit was reached.")
    return Display(
        number=number,
        since_at=now,
        title=title,
        text=str(cut) if attempt.is_cut_short else "",
        icon=icon,
        tone="warn" if attempt.is_cut_short else "good",
        entry_id=attempt.entry_id,
    )


def keep(request: HttpRequest, display: Display | None) -> None:
    request.session[_KEY] = msgspec.to_builtins(display)


def recall(request: HttpRequest, number: str, *, now: datetime) -> Display | None:
    kept = request.session.get(_KEY)
    display = msgspec.convert(kept, Display) if kept else None
    is_lit = display and display.number == number and now < display.since_at + PATIENCE
    return display if is_lit else None
