from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.fair_use.models import Ground
from accounts.fair_use.policy import Prices, name_prices
from accounts.notices.kinds import Channel, Message
from accounts.subscribers.words import day_in_digits
from rating.money import shown
from rating.wording import money


class FairUseMessage(Message, frozen=True):
    channels = (Channel.SMS, Channel.EMAIL)
    link = "fair_use"


class Warned(FairUseMessage, frozen=True):
    kind = "fair_use_warning"
    title = gettext_lazy("A warning about fair use of roaming")

    ground: Ground
    deadline_date: date
    is_back_dated: bool
    prices: Prices

    def text(self) -> str:
        return _sentences(
            _("Your roaming does not look like periodic travel (%(ground)s).")
            % {"ground": _lower_first(str(self.ground.label))},
            _(
                "Unless you are mostly in Poland and use this number mostly there through "
                "%(day)s, we will add surcharges in the EU zone: %(prices)s."
            )
            % {"day": day_in_digits(self.deadline_date), "prices": _prices(self.prices)},
            _("They would count from this message.") if self.is_back_dated else "",
            _("If you disagree, you can make a complaint."),
        )


class Cleared(FairUseMessage, frozen=True):
    kind = "fair_use_cleared"
    title = gettext_lazy("The fair-use warning is over")

    def text(self) -> str:
        return _("Your use of roaming has changed, so the warning is over, with no surcharges.")


class Started(FairUseMessage, frozen=True):
    kind = "fair_use_started"
    title = gettext_lazy("Fair-use surcharges have started")

    ground: Ground
    first_date: date
    prices: Prices
    arrears: Decimal

    def text(self) -> str:
        arrears = _("For use since then we have added %(amount)s.")
        return _sentences(
            _("From %(day)s we add fair-use surcharges in the EU zone: %(prices)s.")
            % {"day": day_in_digits(self.first_date), "prices": _prices(self.prices)},
            arrears % {"amount": money(shown(self.arrears))} if shown(self.arrears) else "",
            _("They stop once you show proof of residence in Poland or of stable links with it.")
            if self.ground == Ground.NO_PROOF
            else _("They stop once you are mostly in Poland again and use this number there."),
        )


class Stopped(FairUseMessage, frozen=True):
    kind = "fair_use_stopped"
    title = gettext_lazy("Fair-use surcharges have stopped")

    refunded: Decimal

    def text(self) -> str:
        refunded = _("We have refunded %(amount)s.")
        return _sentences(
            _("We no longer add fair-use surcharges in the EU zone."),
            refunded % {"amount": money(shown(self.refunded))} if shown(self.refunded) else "",
        )


class ProofRequested(FairUseMessage, frozen=True):
    kind = "proof_requested"
    title = gettext_lazy("Please confirm your links with Poland")

    due_date: date
    prices: Prices
    """Empty when missing the deadline brings no surcharges."""

    def text(self) -> str:
        surcharges = _("Without it we will add surcharges in the EU zone: %(prices)s.")
        return _sentences(
            _(
                "By %(day)s, please send us a declaration or a document showing that you live in "
                "Poland or have stable links with it."
            )
            % {"day": day_in_digits(self.due_date)},
            surcharges % {"prices": _prices(self.prices)} if self.prices else "",
        )


class ProofRefused(FairUseMessage, frozen=True):
    kind = "proof_refused"
    title = gettext_lazy("We could not accept your proof")

    reason: str
    due_date: date | None

    def text(self) -> str:
        return _sentences(
            _("We could not accept your proof: “%(reason)s”.") % {"reason": self.reason},
            _("You can send another by %(day)s.") % {"day": day_in_digits(self.due_date)}
            if self.due_date
            else _("You can send another at any time."),
        )


class ProofAccepted(FairUseMessage, frozen=True):
    kind = "proof_accepted"
    title = gettext_lazy("Proof accepted")

    def text(self) -> str:
        return _("Thank you. We have accepted the proof of your links with Poland.")


class ProofNotNeeded(FairUseMessage, frozen=True):
    kind = "proof_not_needed"
    title = gettext_lazy("Request withdrawn")

    def text(self) -> str:
        return _("We no longer need proof of your links with Poland.")


def _sentences(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _lower_first(words: str) -> str:
    return words[:1].lower() + words[1:]


def _prices(prices: Prices) -> str:
    return ", ".join(f"{name} {price}" for name, price in name_prices(prices))
