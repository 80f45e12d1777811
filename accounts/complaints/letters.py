"""The confirmation and the answer as PDF, in the language that the subscriber complained in."""

from datetime import datetime

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.complaints import words
from accounts.complaints.models import Attachment, Complaint, Step
from accounts.documents.pdf import Document
from accounts.subscribers.words import say_day
from rating.home import day_of


def write_confirmation(complaint: Complaint) -> bytes:
    with translation.override(complaint.language):
        letter = _begin(_("Confirmation of a complaint"), complaint, complaint.logged_at)
        due = _("We will answer by %(day)s") % {"day": say_day(complaint.first_due_date)}
        letter.callout(due, _deadline_rule(complaint))
        files = Attachment.objects.filter(event__complaint=complaint, event__step=Step.RECEIVED)
        letter.facts(
            [
                *_facts(complaint),
                (_("The answer goes"), complaint.email or _("As a letter, also in the portal")),
                (_("Attachments"), "\n".join(file.name for file in files)),
            ]
        )
        letter.heading(_("The complaint"))
        letter.paragraph(complaint.text)
        letter.small_print(_("You can follow your complaint in the portal, and add to it there."))
        return letter.finish()


def write_answer(complaint: Complaint) -> bytes:
    if complaint.answered_at is None:
        raise ValueError(f"{complaint} has no answer yet")
    with translation.override(complaint.language):
        letter = _begin(_("Answer to a complaint"), complaint, complaint.answered_at)
        letter.callout(words.verdict(complaint.outcome), words.refund_in_words(complaint.refunded))
        letter.facts(_facts(complaint))
        letter.heading(_("Our reasons"))
        letter.paragraph(complaint.answer)
        author = complaint.events.get(step=Step.ANSWERED).by
        name = author.get_full_name() if author else ""
        letter.paragraph(f"{name}\n{settings.GROSZ_OPERATOR_NAME}".strip(), bold=True)
        if steps := words.further_steps(complaint.outcome, is_billing=complaint.is_billing):
            letter.heading(_("If you disagree"))
            letter.paragraph(steps)
        return letter.finish()


def _begin(title: str, complaint: Complaint, made_at: datetime) -> Document:
    subtitle = f"{complaint.reference} · {say_day(day_of(made_at))}"
    letter = Document(title, made_at=made_at, subtitle=subtitle)
    addressee = (complaint.addressee, complaint.postal_address, complaint.email)
    sender = (
        settings.GROSZ_OPERATOR_NAME,
        settings.GROSZ_OPERATOR_PHONE,
        settings.GROSZ_OPERATOR_EMAIL,
    )
    letter.side_by_side(
        (_("Sender"), "\n".join(filter(None, sender))),
        (_("Addressee"), "\n".join(filter(None, addressee)) or str(complaint.line)),
    )
    return letter


def _facts(complaint: Complaint) -> list[tuple[str, str]]:
    entry, claimed = complaint.entry, complaint.claimed
    return [
        (_("Kind"), complaint.get_kind_display()),
        (_("Phone number"), str(complaint.line)),
        (_("Day of receipt"), say_day(complaint.received_date)),
        (_("How it was made"), complaint.get_channel_display()),
        (_("Disputed charge"), words.charge_in_words(entry) if entry else ""),
        (_("Amount claimed"), words.amount_in_words(claimed) if claimed else ""),
    ]


def _deadline_rule(complaint: Complaint) -> str:
    if complaint.is_billing:
        return _("If we have not answered by then, your complaint counts as upheld.")
    if complaint.longest_due_date == complaint.first_due_date:
        return ""
    return _(
        "In a special case we may extend this once, to %(day)s. We will then tell you why."
    ) % {"day": say_day(complaint.longest_due_date)}
