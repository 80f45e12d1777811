from datetime import date, datetime
from decimal import Decimal
from typing import Self

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.complaints import words
from accounts.complaints.models import Complaint, Event
from accounts.notices.kinds import Message
from accounts.notices.raising import raise_notice
from accounts.subscribers.words import say_day


def tell(
    complaint: Complaint, message: Message, *, now: datetime, event: Event | None = None
) -> None:
    """By SMS and in the inbox, and by e-mail if the complaint gave an address."""
    key = f"{complaint.pk}:{event.pk}" if event else str(complaint.pk)
    raise_notice(line=complaint.line, message=message, key=key, now=now, email=complaint.email)


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


class Received(Message, frozen=True):
    kind = "complaint_received"
    title = gettext_lazy("We have your complaint")
    link = "complaints"

    reference: str
    received_date: date
    due_date: date
    holds_case: bool

    @classmethod
    def of(cls, complaint: Complaint) -> Self:
        return cls(
            complaint.reference, complaint.received_date, complaint.due_date, complaint.holds_case
        )

    def text(self) -> str:
        return _(
            "We received your complaint %(reference)s on %(received)s. We will answer by %(due)s."
        ) % {
            "reference": self.reference,
            "received": say_day(self.received_date),
            "due": say_day(self.due_date),
        }

    def body(self) -> str:
        held = _("Until we answer, your fair-use warning is on hold and no surcharges start.")
        return _paragraphs(self.text(), held if self.holds_case else "")


class Extended(Message, frozen=True):
    kind = "complaint_extended"
    title = gettext_lazy("We need more time for your complaint")
    link = "complaints"

    reference: str
    due_date: date
    reason: str

    def text(self) -> str:
        return _(
            "We will answer complaint %(reference)s by %(due)s. Reason for the delay: %(reason)s"
        ) % {"reference": self.reference, "due": say_day(self.due_date), "reason": self.reason}


class Replied(Message, frozen=True):
    kind = "complaint_message"
    title = gettext_lazy("A message about your complaint")
    link = "complaints"

    reference: str
    message: str

    def text(self) -> str:
        words = _("We have written to you about your complaint %(reference)s.")
        return words % {"reference": self.reference}

    def body(self) -> str:
        return _paragraphs(self.text(), self.message)


class Answered(Message, frozen=True):
    kind = "complaint_answered"
    title = gettext_lazy("The answer to your complaint")
    link = "complaints"

    reference: str
    is_billing: bool
    outcome: str
    refunded: Decimal
    answer: str

    @classmethod
    def of(cls, complaint: Complaint) -> Self:
        return cls(
            complaint.reference,
            complaint.is_billing,
            complaint.outcome,
            complaint.refunded,
            complaint.answer,
        )

    def text(self) -> str:
        verdict, refund = words.verdict(self.outcome), words.refund_in_words(self.refunded)
        return f"{self.reference}: {verdict} {refund}".strip()

    def body(self) -> str:
        steps = words.further_steps(self.outcome, is_billing=self.is_billing)
        return _paragraphs(self.text(), self.answer, steps)
