"""Drafts of an answer, in the subscriber's language and with the complaint's own facts."""

from typing import NamedTuple

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from accounts.complaints.models import Complaint, Outcome
from accounts.complaints.words import charge_in_words
from portal.backoffice.frame import Text
from portal.pages import formats
from portal.pages.history.receipts import receipt_of

GAP = "[…]"
"""Marks what the clerk must fill in. An answer that still has one is refused."""


class Template(NamedTuple):
    title: Text
    outcome: Outcome
    text: Text


_FAIR_USE = {
    "travel": Template(
        _("Uphold: the stay was temporary"),
        Outcome.UPHELD,
        _(
            "Thank you for your complaint of %(received)s. Your explanation shows that your stay"
            " abroad was temporary. The fair-use case is closed, and any surcharges from it are"
            " refunded."
        ),
    ),
    "links": Template(
        _("Uphold: stable links with Poland"),
        Outcome.UPHELD,
        _(
            "Thank you for your complaint of %(received)s. What you sent shows that you have stable"
            " links with Poland. The fair-use case is closed, and any surcharges from it are"
            " refunded."
        ),
    ),
    "pattern": Template(
        _("Reject: the records confirm the risk"),
        Outcome.REJECTED,
        _(
            "We have checked our records again after your complaint of %(received)s. They confirm"
            " that this number was used mostly in EU roaming, which goes beyond periodic travel."
            " What you told us does not change this, because […].\n\nSurcharges end by themselves"
            " once your use no longer shows this pattern. You can follow it in the portal."
        ),
    ),
}
_BILLING = {
    "mistake": Template(
        _("Uphold: our mistake"),
        Outcome.UPHELD,
        _(
            "Thank you for your complaint of %(received)s. We have checked it, and you are right:"
            " we should not have charged this. We are sorry.\n\n%(charge)s"
        ),
    ),
    "goodwill": Template(
        _("Uphold in part: goodwill"),
        Outcome.PARTLY,
        _(
            "Thank you for your complaint of %(received)s. The charge follows the price list, but"
            " we are refunding part of it as a gesture of goodwill.\n\n%(charge)s"
        ),
    ),
    "correct": Template(
        _("Reject: the charge is right"),
        Outcome.REJECTED,
        _(
            "We have checked the charge after your complaint of %(received)s. It agrees with our"
            " records and with the price list.\n\n%(charge)s"
        ),
    ),
}


def templates_for(complaint: Complaint) -> dict[str, Template]:
    return _BILLING if complaint.is_billing else _FAIR_USE


def fill_in(template: Template, complaint: Complaint) -> str:
    with translation.override(complaint.language):
        facts = {"received": formats.day(complaint.received_date), "charge": _workings(complaint)}
        return (str(template.text) % facts).strip()


def _workings(complaint: Complaint) -> str:
    if complaint.entry is None:
        return GAP
    told = receipt_of(complaint.entry).explanation
    parts = [
        f"{part.label}: {part.arithmetic}" + (f" ({part.cite})" if part.cite else "")
        for part in (told.lines if told else ())
    ]
    return "\n".join([charge_in_words(complaint.entry), *parts])
