from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.notices.kinds import Channel, Message
from accounts.subscribers.words import say_day
from rating.wording import money

_BOTH = (Channel.SMS, Channel.EMAIL)


class ToppedUp(Message, frozen=True):
    kind = "topped_up"
    title = gettext_lazy("Your account has been topped up")
    link = "home"

    amount: Decimal
    balance: Decimal
    valid_until: date

    def text(self) -> str:
        return _("Topped up with %(amount)s. You have %(balance)s, valid until %(day)s.") % {
            "amount": money(self.amount),
            "balance": money(self.balance),
            "day": say_day(self.valid_until),
        }


class FeeAhead(Message, frozen=True):
    kind = "extension_fee_ahead"
    title = gettext_lazy("A fee for extending validity is coming")
    channels = _BOTH
    link = "top_up"

    fee_date: date
    fee: Decimal
    days: int

    def text(self) -> str:
        return ngettext(
            "On %(day)s we will take up to %(fee)s to keep your account valid for %(days)d more "
            "day. Top up to avoid it. With no money that day, you will not be able to call.",
            "On %(day)s we will take up to %(fee)s to keep your account valid for %(days)d more "
            "days. Top up to avoid it. With no money that day, you will not be able to call.",
            self.days,
        ) % {"day": say_day(self.fee_date), "fee": money(self.fee), "days": self.days}


class FeeTaken(Message, frozen=True):
    kind = "extension_fee_taken"
    title = gettext_lazy("We have extended your account")
    channels = ()
    link = "history"

    amount: Decimal
    valid_until: date

    def text(self) -> str:
        return _("We took %(amount)s, and your account is now valid until %(day)s.") % {
            "amount": money(self.amount),
            "day": say_day(self.valid_until),
        }


class PassiveAhead(Message, frozen=True):
    kind = "passive_period_ahead"
    title = gettext_lazy("Your account's validity is ending")
    channels = _BOTH
    link = "top_up"

    valid_until: date

    def text(self) -> str:
        return _(
            "Your account is valid until %(day)s. Top up by then to keep calling, texting and "
            "using data."
        ) % {"day": say_day(self.valid_until)}


class PassiveBegan(Message, frozen=True):
    kind = "passive_period_began"
    title = gettext_lazy("Your account is no longer valid")
    channels = _BOTH
    link = "top_up"

    passive_until: date

    def text(self) -> str:
        return _(
            "You can now only receive calls and call emergency numbers. Top up by %(day)s to keep "
            "your number."
        ) % {"day": say_day(self.passive_until)}


class ExpiryAhead(Message, frozen=True):
    kind = "expiry_ahead"
    title = gettext_lazy("Top up to keep your number")
    channels = _BOTH
    link = "top_up"

    passive_until: date

    def text(self) -> str:
        return _(
            "%(day)s is the last day to top up. After it your account expires and you lose your "
            "number."
        ) % {"day": say_day(self.passive_until)}


class AccountExpired(Message, frozen=True):
    kind = "account_expired"
    title = gettext_lazy("Your account has expired")
    channels = (Channel.EMAIL,)
    link = "home"

    refundable: Decimal
    last_day_to_ask: date

    def text(self) -> str:
        if not self.refundable:
            return _("Your account has expired and can no longer be topped up.")
        return _(
            "Your account has expired with %(amount)s unused. You can ask for it back until "
            "%(day)s."
        ) % {"amount": money(self.refundable), "day": say_day(self.last_day_to_ask)}


class RefundAsked(Message, frozen=True):
    kind = "refund_asked"
    title = gettext_lazy("We have your refund request")
    channels = (Channel.EMAIL,)
    link = "refund"

    reference: str
    amount: Decimal
    account_ending: str

    def text(self) -> str:
        return _(
            "We have your request %(reference)s to send %(amount)s to the bank account ending in "
            "%(ending)s. If it was not you, tell us at once."
        ) % {
            "reference": self.reference,
            "amount": money(self.amount),
            "ending": self.account_ending,
        }


class RefundPaid(RefundAsked, frozen=True):
    kind = "refund_paid"
    title = gettext_lazy("We have sent your money back")

    def text(self) -> str:
        return _(
            "We have sent %(amount)s to the bank account ending in %(ending)s (%(reference)s)."
        ) % {
            "reference": self.reference,
            "amount": money(self.amount),
            "ending": self.account_ending,
        }


class RefundRefused(Message, frozen=True):
    kind = "refund_refused"
    title = gettext_lazy("We could not pay your refund")
    channels = (Channel.EMAIL,)
    link = "refund"

    reference: str
    reason: str

    def text(self) -> str:
        return _("We have turned down your request %(reference)s: %(reason)s") % {
            "reference": self.reference,
            "reason": self.reason,
        }
