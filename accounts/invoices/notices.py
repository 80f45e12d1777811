from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.invoices.models import Invoice
from accounts.notices.kinds import Channel, Message
from accounts.notices.raising import Draft, raise_notices
from accounts.subscribers.words import say_day
from rating.home import start_of
from rating.wording import money


class InvoiceMessage(Message, frozen=True):
    link = "invoices"
    channels = (Channel.SMS, Channel.EMAIL)

    number: str
    gross: Decimal
    due_date: date
    corrects: str = ""

    def fill(self, words: str) -> str:
        return words % {
            "number": self.number,
            "amount": money(abs(self.gross)),
            "day": say_day(self.due_date),
            "original": self.corrects,
        }


class InvoiceIssued(InvoiceMessage, frozen=True):
    kind = "invoice_issued"
    title = gettext_lazy("You have a new invoice")

    def text(self) -> str:
        if self.gross > 0:
            return self.fill(_("Invoice %(number)s is for %(amount)s, due by %(day)s."))
        return self.fill(_("Invoice %(number)s has nothing to pay. In your favour: %(amount)s."))


class InvoiceCorrected(InvoiceMessage, frozen=True):
    kind = "invoice_corrected"
    title = gettext_lazy("An invoice has been corrected")

    def text(self) -> str:
        if self.gross > 0:
            return self.fill(
                _("%(number)s adds %(amount)s to invoice %(original)s, due by %(day)s.")
            )
        return self.fill(_("%(number)s takes %(amount)s off invoice %(original)s."))


class PaymentReceived(Message, frozen=True):
    kind = "payment_received"
    title = gettext_lazy("We have received your payment")
    link = "invoices"

    amount: Decimal
    left: Decimal

    def text(self) -> str:
        words = {"amount": money(self.amount), "left": money(self.left)}
        if self.left:
            return _("Thank you for paying %(amount)s. Still to pay: %(left)s.") % words
        return _("Thank you for paying %(amount)s. There is nothing more to pay.") % words


def announce(invoices: Sequence[Invoice], *, now: datetime) -> None:
    raise_notices(drafts=[_draft(invoice) for invoice in invoices], now=now)


def _draft(invoice: Invoice) -> Draft:
    sort = InvoiceCorrected if invoice.corrects else InvoiceIssued
    original = invoice.corrects.number if invoice.corrects else ""
    message = sort(invoice.number, invoice.gross, invoice.due_date, original)
    stale_at = start_of(invoice.due_date + timedelta(days=1))
    return Draft(invoice.line_id, message, invoice.number, expires_at=stale_at)
