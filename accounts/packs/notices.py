from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Message
from accounts.subscribers.words import say, say_moment
from rating.prices import Text
from rating.wording import money


class PackMessage(Message, frozen=True):
    link = "packs"

    name: Text
    fee: Decimal
    ends_at: datetime

    def fill(self, words: str, **more: str) -> str:
        known = {"name": say(self.name), "fee": money(self.fee), "end": say_moment(self.ends_at)}
        return words % (known | more)


class Bought(PackMessage, frozen=True):
    kind = "pack_bought"
    title = gettext_lazy("Your pack is on")

    renews: bool

    def text(self) -> str:
        text = self.fill(_("“%(name)s” is on until %(end)s. Fee: %(fee)s."))
        return f"{text} {_('It renews until you cancel it.')}" if self.renews else text


class Renewed(PackMessage, frozen=True):
    kind = "pack_renewed"
    title = gettext_lazy("Your pack has renewed")

    def text(self) -> str:
        return self.fill(_("“%(name)s” has renewed and runs until %(end)s. Fee: %(fee)s."))


class RenewalAhead(PackMessage, frozen=True):
    kind = "pack_renewal_ahead"
    title = gettext_lazy("Your pack renews soon")

    shortfall: Decimal

    def text(self) -> str:
        text = self.fill(_("“%(name)s” renews on %(end)s for %(fee)s."))
        if not self.shortfall:
            return text
        advice = _("You are %(shortfall)s short: top up before then to keep it.")
        return f"{text} {self.fill(advice, shortfall=money(self.shortfall))}"


class RenewalFailed(PackMessage, frozen=True):
    kind = "pack_renewal_failed"
    title = gettext_lazy("Your pack did not renew")
    link = "pack_shop"

    reason: str

    def text(self) -> str:
        if self.reason == "no_funds":
            words = _(
                "“%(name)s” did not renew, because your balance was below %(fee)s. You now pay"
                " the usual prices. Top up and buy it again."
            )
        elif self.reason == "unavailable":
            words = _("“%(name)s” did not renew, because your tariff has changed.")
        else:
            words = _("“%(name)s” did not renew, because your account is no longer valid.")
        return self.fill(words)


class EndAhead(PackMessage, frozen=True):
    kind = "pack_end_ahead"
    title = gettext_lazy("Your pack ends soon")

    def text(self) -> str:
        return self.fill(_("“%(name)s” ends on %(end)s. What is left of it will not carry over."))


class RenewalSwitched(PackMessage, frozen=True):
    kind = "pack_renewal_switched"
    title = gettext_lazy("Pack renewal changed")

    renews: bool

    def text(self) -> str:
        if self.renews:
            return self.fill(_("“%(name)s” renews on %(end)s for %(fee)s."))
        return self.fill(_("“%(name)s” will not renew. You can use it until %(end)s."))
