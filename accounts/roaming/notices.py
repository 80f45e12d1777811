"""The notices of roaming. Each stores the prices that held when it was raised."""

from datetime import datetime
from decimal import Decimal

from django.conf import settings
from django.utils.formats import date_format
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from accounts.notices.kinds import Message
from accounts.roaming import welcome_words
from accounts.roaming.costs import Cost, steps_in_words
from accounts.roaming.welcome_words import Arrival
from rating import counters
from rating.home import HOME_TIME
from rating.prices import KB, Text
from rating.wording import money, volume


class Welcome(Message, frozen=True):
    kind = "roaming_welcome"
    title = gettext_lazy("Your prices abroad")
    link = "roaming"

    arrival: Arrival

    def text(self) -> str:
        return welcome_words.in_short(self.arrival)

    def body(self) -> str:
        return welcome_words.in_full(self.arrival)


class EuDataLow(Message, frozen=True):
    kind = "eu_data_low"
    title = gettext_lazy("Your EU data limit is running out")
    link = "roaming"

    left_kb: int
    then: tuple[Cost, ...]

    def text(self) -> str:
        return _("%(left)s of your EU data limit is left. After that: %(price)s.") % {
            "left": volume(self.left_kb * KB),
            "price": steps_in_words(self.then),
        }


class EuDataUsed(Message, frozen=True):
    kind = "eu_data_used"
    title = gettext_lazy("Your EU data limit is used up")
    link = "roaming"

    then: tuple[Cost, ...]

    def text(self) -> str:
        words = _("Your EU data limit is used up. Data in the EU now: %(price)s.")
        return words % {"price": steps_in_words(self.then)}


class AllowanceUsed(Message, frozen=True):
    kind = "allowance_used"
    title = gettext_lazy("An allowance is used up")
    link = "home"

    pack: Text
    what: str
    """The name of its counter."""
    then: tuple[Cost, ...]

    def text(self) -> str:
        spent = {
            "voice": _("the minutes are used up"),
            "sms": _("the SMS are used up"),
            "mms": _("the MMS are used up"),
            counters.DATA: _("the data is used up"),
            counters.free("voice"): _("the EU minutes free of surcharges are used up"),
            counters.free("sms"): _("the EU SMS free of surcharges are used up"),
            counters.free("data"): _("the EU data free of surcharges is used up"),
        }
        return _("%(pack)s: %(spent)s. From now on: %(price)s.") % {
            "pack": self.pack.say(get_language()),
            "spent": spent[self.what],
            "price": steps_in_words(self.then),
        }


class CapNear(Message, frozen=True):
    kind = "roaming_cap_near"
    title = gettext_lazy("You are near your roaming data cap")
    link = "roaming"

    spent: Decimal
    cap: Decimal

    def text(self) -> str:
        return _("Data abroad has cost %(spent)s this month. We will block it at %(cap)s.") % {
            "spent": money(self.spent),
            "cap": money(self.cap),
        }


class DataBlocked(Message, frozen=True):
    """By the cap, or by a spent pack until it ends."""

    kind = "roaming_data_blocked"
    title = gettext_lazy("Data abroad is blocked")
    link = "roaming"

    cap: Decimal | None = None
    pack: Text | None = None
    until: datetime | None = None
    then: tuple[Cost, ...] = ()

    def text(self) -> str:
        how = _("Unblock it free of charge with %(code)s or in the portal.")
        sentences = [self._cause(), how % {"code": settings.GROSZ_UNBLOCKING_CODE}]
        if self.then:
            sentences.append(_("Going on: %(price)s.") % {"price": steps_in_words(self.then)})
        return " ".join(sentences)

    def body(self) -> str:
        if self.until is None:
            ends = _("Otherwise the block ends with the month.")
        else:
            until = date_format(self.until.astimezone(HOME_TIME), "j E Y, H:i")
            ends = _("Otherwise the block ends on %(until)s Polish time.") % {"until": until}
        return " ".join([self.text(), ends, _("Calls and SMS work as before.")])

    def _cause(self) -> str:
        if self.pack is not None:
            words = _("Data abroad is blocked: “%(pack)s” is used up.")
            return words % {"pack": self.pack.say(get_language())}
        words = _("Data abroad is blocked at your cap of %(cap)s.")
        return words % {"cap": money(self.cap or Decimal(0))}
