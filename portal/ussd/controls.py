"""The menu's steps about roaming and premium services."""

from django.utils.translation import gettext as _

from accounts.charging.state import load_state
from accounts.charging.unblocking import unblock_roaming_data
from accounts.packs.blocks import block_of
from accounts.premium import controls as premium_controls
from accounts.premium.models import SUBSCRIBER
from accounts.premium.overview import overview_of
from accounts.roaming.controls import change_controls, settings_of
from accounts.roaming.status import Status, status_of
from portal.pages.formats import money
from portal.pages.roaming.guide import guide_to
from portal.ussd.pages import Caller, Choice, Page


def roaming(caller: Caller) -> Page:
    settings, status = settings_of(caller.line), status_of(caller.line, now=caller.now)
    if settings.roaming_off:
        return Page([_("Roaming is off.")], {"3": Choice(_("Switch roaming on"), "roaming_on")})
    spent = {"spent": money(status.spent), "cap": money(status.cap or 0)}
    lines = [
        _("Data abroad this month: %(spent)s of %(cap)s.") % spent
        if status.cap
        else _("Data abroad this month: %(spent)s.") % spent
    ]
    choices = {}
    if status.is_capped or block_of(caller.line, now=caller.now):
        choices["1"] = Choice(_("Lift the block"), "blocked_data")
    if settings.data_off:
        choices["2"] = Choice(_("Switch data on"), "data_on")
    else:
        choices["2"] = Choice(_("Switch data off"), "data_off")
    return Page(lines, choices | {"3": Choice(_("Switch roaming off"), "roaming_off")})


def switch_data(caller: Caller, *, on: bool) -> Page:
    change_controls(line=caller.line, now=caller.now, data_off=not on)
    return Page([_("Data abroad is on.") if on else _("Data abroad is off.")])


def switch_roaming(caller: Caller, *, on: bool) -> Page:
    change_controls(line=caller.line, now=caller.now, roaming_off=not on)
    off = _("Roaming is off. Abroad, only emergency numbers work.")
    return Page([_("Roaming is on.") if on else off])


def blocked_data(caller: Caller) -> Page:
    """Going on costs money, so the price comes before the choice."""
    line, now = caller.line, caller.now
    status = status_of(line, now=now)
    if block_of(line, now=now):
        lines = [_("Data abroad is blocked: your pack is used up.")]
    elif status.is_capped:
        lines = [_at_the_cap(status)]
    else:
        return Page([_("Data abroad is not blocked.")])
    guide = status.is_abroad and guide_to(status.place, line, load_state(line, now=now), now)
    if guide and guide.going_on:
        lines.append(_("Going on: %(price)s.") % {"price": guide.going_on})
    return Page(lines, {"1": Choice(_("Lift the block"), "unblock")})


def unblock(caller: Caller) -> Page:
    if not unblock_roaming_data(line=caller.line, now=caller.now):
        return Page([_("Data abroad is not blocked.")])
    lines, settings = [_("The block has been lifted.")], settings_of(caller.line)
    if settings.data_off or settings.roaming_off:
        return Page([*lines, _("Data abroad is off.")], {"1": Choice(_("Roaming"), "roaming")})
    return Page(lines)


def premium(caller: Caller) -> Page:
    overview = overview_of(caller.line, now=caller.now)
    amounts = {"spent": money(overview.spent), "limit": money(overview.limit)}
    spent = _("Premium this month: %(spent)s of %(limit)s.") % amounts
    if overview.controls.total_block:
        lift = Choice(_("Lift the block"), "allow_premium")
        return Page([spent, _("All premium services are blocked.")], {"2": lift})
    return Page([spent], {"1": Choice(_("Block all premium services"), "block_premium")})


def switch_premium(caller: Caller, *, blocked: bool) -> Page:
    line, now = caller.line, caller.now
    premium_controls.change_controls(line=line, now=now, by=SUBSCRIBER, total_block=blocked)
    lifted = _("The block on all premium services is lifted. Your other limits still hold.")
    return Page([_("All premium services are blocked.") if blocked else lifted])


def _at_the_cap(status: Status) -> str:
    caps = {"cap": money(status.cap or 0), "next": money(status.next_cap or 0)}
    if status.next_cap:
        return _("Data abroad is blocked at %(cap)s. Next block: at %(next)s.") % caps
    return _("Data abroad is blocked at %(cap)s. There is no next block this month.") % caps
