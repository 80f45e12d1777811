"""The answers to commands sent by SMS."""

from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Message
from rating.wording import money


class Unblocked(Message, frozen=True):
    kind = "sms_unblocked"
    title = gettext_lazy("The block on data abroad is lifted")
    link = "roaming"
    urgent = True

    cap: Decimal | None

    def text(self) -> str:
        if self.cap is None:
            return _("Block lifted. Data abroad has no cap this month.")
        return _("Block lifted. Your cap on data abroad: %(cap)s.") % {"cap": money(self.cap)}


class NotBlocked(Message, frozen=True):
    kind = "sms_not_blocked"
    title = gettext_lazy("There was no block to lift")
    link = "roaming"

    def text(self) -> str:
        return _("Data abroad is not blocked.")


class BlockedAgain(Message, frozen=True):
    kind = "sms_blocked_again"
    title = gettext_lazy("Data abroad is blocked again")
    link = "roaming"
    urgent = True

    code: str

    def text(self) -> str:
        words = _("Your SMS has already lifted a block. To lift the next, dial %(code)s.")
        return words % {"code": self.code}


class NotUnderstood(Message, frozen=True):
    kind = "sms_not_understood"
    title = gettext_lazy("We did not understand your SMS")
    link = "roaming"

    keyword: str
    number: str

    def text(self) -> str:
        words = _("To unblock data abroad, text %(keyword)s to %(number)s.")
        return words % {"keyword": self.keyword, "number": self.number}


class NoticesStopped(Message, frozen=True):
    kind = "sms_notices_stopped"
    title = gettext_lazy("Roaming messages are off")
    link = "roaming"

    keyword: str
    number: str

    def text(self) -> str:
        words = _("Roaming messages are off. To get them again, text %(keyword)s to %(number)s.")
        return words % {"keyword": self.keyword, "number": self.number}


class NoticesStarted(Message, frozen=True):
    kind = "sms_notices_started"
    title = gettext_lazy("Roaming messages are on")
    link = "roaming"

    keyword: str
    number: str

    def text(self) -> str:
        words = _("Roaming messages are on. To stop them, text %(keyword)s to %(number)s.")
        return words % {"keyword": self.keyword, "number": self.number}
