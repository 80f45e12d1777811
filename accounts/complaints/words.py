"""What notices, letters and pages all say about a complaint, in the active language."""

from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.complaints.models import Outcome
from accounts.ledger.models import Entry
from accounts.subscribers.words import language, say_day
from rating.home import day_of
from rating.money import shown
from rating.wording import describe, money


def verdict(outcome: str) -> str:
    if outcome == Outcome.REJECTED:
        return _("We have not upheld your complaint.")
    if outcome == Outcome.PARTLY:
        return _("We have upheld your complaint in part.")
    return _("We have upheld your complaint.")


def amount_in_words(amount: Decimal) -> str:
    """In grosze, unless that would make it look like nothing."""
    return money(shown(amount) or amount)


def refund_in_words(refunded: Decimal) -> str:
    if not refunded:
        return ""
    return _("We have credited %(amount)s to your account.") % {"amount": amount_in_words(refunded)}


def further_steps(outcome: str, *, is_billing: bool) -> str:
    if outcome not in (Outcome.REJECTED, Outcome.PARTLY):
        return ""
    if not is_billing:
        return _(
            "This answer does not limit your other rights. You can still dispute any charge with"
            " a billing complaint (reklamacja)."
        )
    return _(
        "This answer ends the complaint procedure. You can take your claim to court and, if you"
        " are a consumer, to out-of-court proceedings before the President of the Office of"
        " Electronic Communications (UKE)."
    )


def charge_in_words(entry: Entry) -> str:
    what = entry.get_kind_display()
    if usage := getattr(entry, "usage", None):
        what = describe(usage.record, usage.charge.price, language())
    return f"{what} · {say_day(day_of(entry.occurred_at))} · {amount_in_words(-entry.gross)}"
