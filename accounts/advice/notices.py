from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Channel, Message
from rating.wording import money


class LowBalance(Message, frozen=True):
    kind = "low_balance"
    title = gettext_lazy("Your balance is low")
    channels = (Channel.SMS, Channel.EMAIL)
    link = "top_up"

    balance: Decimal
    level: Decimal

    def text(self) -> str:
        words = {"level": money(self.level), "balance": money(self.balance)}
        return _("Your balance has fallen below %(level)s. It is now %(balance)s.") % words
