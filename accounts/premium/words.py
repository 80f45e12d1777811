"""Premium controls in words, the same in an SMS and in the log."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rating.controls import PremiumControls
from rating.wording import money

KIND_NAMES = {
    "voice": gettext_lazy("Premium calls"),
    "sms": gettext_lazy("Premium SMS"),
    "mms": gettext_lazy("Premium MMS"),
    "wap": gettext_lazy("Purchases charged to your number (WAP)"),
}


def describe_changes(changed: Iterable[str], controls: PremiumControls) -> str:
    return " ".join(_describe(name, controls) for name in changed)


def _describe(name: str, controls: PremiumControls) -> str:
    if name == "limit" and controls.limit is not None:
        return _("The monthly premium limit is now %(limit)s.") % {"limit": money(controls.limit)}
    if name == "unit_limit":
        if controls.unit_limit is None:
            return _("The limit on a premium service's price is off.")
        limit = money(controls.unit_limit)
        return _("Premium services priced above %(limit)s are now blocked.") % {"limit": limit}
    if name == "total_block":
        if controls.total_block:
            return _("The total block of premium services is on.")
        return _("The total block of premium services is off.")
    words = _("%(kind)s: block on.") if name in controls.blocks else _("%(kind)s: block off.")
    return words % {"kind": KIND_NAMES[name]}
