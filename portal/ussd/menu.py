"""The main menu, and every step by its name."""

from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from portal.ussd import account, controls
from portal.ussd.pages import Caller, Choice, Page


def menu(caller: Caller) -> Page:
    """What a tariff lacks is left out, and the other choices keep their keys."""
    tariff = caller.line.tariff
    choices = {"1": Choice(_("Account balance"), "balance"), "2": Choice(_("Packs"), "packs")}
    if tariff.kind == "prepaid":
        choices["3"] = Choice(_("Use a voucher"), "ask_for_voucher")
    choices["4"] = Choice(_("Roaming"), "roaming")
    if tariff.terms_at(caller.now).premium:
        choices["5"] = Choice(_("Premium services"), "premium")
    return Page([_("Number %(number)s") % {"number": caller.line}], choices)


STEPS: dict[str, Callable[[Caller], Page]] = {
    "menu": menu,
    "balance": account.balance,
    "packs": account.packs,
    "ask_for_voucher": account.ask_for_voucher,
    "typed_voucher": account.typed_voucher,
    "voucher": account.voucher,
    "roaming": controls.roaming,
    "data_on": partial(controls.switch_data, on=True),
    "data_off": partial(controls.switch_data, on=False),
    "roaming_on": partial(controls.switch_roaming, on=True),
    "roaming_off": partial(controls.switch_roaming, on=False),
    "blocked_data": controls.blocked_data,
    "unblock": controls.unblock,
    "premium": controls.premium,
    "block_premium": partial(controls.switch_premium, blocked=True),
    "allow_premium": partial(controls.switch_premium, blocked=False),
}
