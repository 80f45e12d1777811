"""Invoices, and the transfers that pay them."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.conf import settings
from django.db.models import Q, QuerySet
from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.invoices import paying
from accounts.invoices.dues import bill_of, dues_of, with_unpaid
from accounts.invoices.models import Invoice
from accounts.invoices.printing import file_name_of, pdf_of
from accounts.invoices.words import describe
from accounts.ledger.models import Entry
from accounts.postpaid.models import Contract
from accounts.postpaid.queries import standing_of
from accounts.subscribers.models import Line
from portal.backoffice import frame
from portal.backoffice.frame import Action, Badge, Column, Facts, Option, Panel, Table, Tile
from portal.downloads import pdf_download
from portal.pages import formats
from portal.pages.fields import AmountField
from portal.pages.invoices.parts import is_postpaid
from portal.pages.topups.forms import as_field_error
from rating.home import day_of
from rating.numbers import spaced

_STATES = {
    "paid": Badge(pgettext_lazy("invoice", "Paid"), "good"),
    "due": Badge(pgettext_lazy("invoice", "Due"), "warn"),
    "overdue": Badge(pgettext_lazy("invoice", "Overdue"), "bad"),
    "credit": Badge(pgettext_lazy("invoice", "Credit"), "info"),
}
_NUMBER = Column(pgettext_lazy("invoice", "Invoice"), "number")
_MONTH = Column(_("Billing period"), lambda invoice: formats.month(invoice.month_date))
_NET = Column(pgettext_lazy("invoice", "Net"), "net", numeric=True)
_VAT = Column(pgettext_lazy("invoice", "VAT"), "vat", numeric=True)
_GROSS = Column(pgettext_lazy("invoice", "Gross"), "gross", numeric=True)
_STATE = Column(_("State"), lambda each: _STATES[bill_of(each, day_of(timezone.now())).state])


def _overdue(request: HttpRequest) -> Q:
    return Q(unpaid__gt=0, due_date__lt=day_of(timezone.now()))


@frame.screen(Invoice)
class Invoices(frame.Screen):
    name = "invoice"
    title = _("Invoices")
    icon = "receipt_long"
    section = frame.Section.MONEY
    line_field = "line"
    search_fields = ["=number"]
    list_select_related = ["line"]
    list_filter = [
        frame.by_option(
            _("State"),
            "state",
            {
                "unpaid": Option(pgettext_lazy("invoice", "Due"), Q(unpaid__gt=0)),
                "overdue": Option(pgettext_lazy("invoice", "Overdue"), _overdue),
                "correcting": Option(_("Correcting invoices"), Q(corrects__isnull=False)),
            },
        )
    ]
    due = Column(pgettext_lazy("invoice", "Due by"), "due_date")
    columns = [_NUMBER, Column(_("Line"), "line"), _MONTH, due, _GROSS, _STATE]
    facts = [
        *columns,
        Column(_("Left to pay"), "unpaid"),
        Column(_("Date of issue"), "issued_at"),
        Column(_("Buyer"), "parties.buyer"),
        Column(_("Corrects invoice"), "corrects"),
        Column("PDF", lambda each: frame.Link(file_name_of(each), _pdf_url(each))),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Invoice]:
        return with_unpaid(super().get_queryset(request))


def _pdf_url(invoice: Invoice) -> str:
    return reverse("admin:invoice.downloaded", args=[invoice.pk])


@frame.page("invoice-pdf/<int:invoice_id>/", name="invoice.downloaded")
def download(request: HttpRequest, /, invoice_id: int) -> FileResponse:
    invoice = get_object_or_404(Invoice, pk=invoice_id)
    frame.concerns(request, invoice)
    return pdf_download(pdf_of(invoice), file_name_of(invoice))


@frame.panel(Invoice, order=10)
def positions(invoice: Invoice, now: datetime) -> Panel:
    columns = [
        Column(_("Number"), lambda each: spaced(each.item.number)),
        Column(
            pgettext_lazy("invoice", "Item"),
            lambda each: describe(each.item, month=invoice.month_date),
        ),
        *(_NET, _VAT, _GROSS),
    ]
    return Panel(_("Positions of the invoice"), table=Table(columns, invoice.positions))


@frame.panel(Line, order=15)
def invoices(line: Line, now: datetime) -> Panel | None:
    if not is_postpaid(line):
        return None
    latest = with_unpaid(line.invoices.order_by("-pk"))[:5]
    return Panel(
        _("Invoices"),
        facts=[(_("To pay now"), dues_of(line).to_pay)],
        table=Table([_NUMBER, _MONTH, _GROSS, _STATE], latest),
        empty=_("No invoices yet"),
        more=frame.list_url(Invoice, line=line.pk),
    )


@frame.front(order=60)
def missing_seller(now: datetime) -> Tile | None:
    if (settings.GROSZ_SELLER_NIP and settings.GROSZ_SELLER_ADDRESS) or settings.GROSZ_DEMO:
        return None
    if not Contract.objects.exists():
        return None
    advice = _("Set GROSZ_SELLER_NIP and GROSZ_SELLER_ADDRESS. An issued invoice never changes.")
    return Tile(_("Seller on invoices"), _("Incomplete"), text=advice, tone="bad")


@frame.action(Line)
class RecordTransfer(Action[Line]):
    name = "line.record_transfer"
    title = _("Record a transfer")
    intro = _("The money settles the oldest debt first. What is over goes to later invoices.")
    icon = "account_balance"
    order = 15
    check_step = True

    amount = AmountField(label=_("Amount"))
    reference = forms.CharField(
        label=_("The bank's reference"),
        max_length=60,
        help_text=_("The transaction's own id on the statement, and not the transfer's title."),
    )

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        """A member's money belongs on the holder's line, unless it has a debt of its own."""
        if not is_postpaid(target):
            return False
        is_member = standing_of(target, day_of(now)).membership is not None
        return not is_member or bool(dues_of(target).to_pay)

    def clean_amount(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        with as_field_error():
            paying.check_amount(amount)
        return amount

    def summary(self) -> Facts:
        to_pay = (_("To pay now"), dues_of(self.target).to_pay)
        return [(_("Line"), self.target), to_pay, *super().summary()]

    def perform(self) -> str:
        amount, reference = self.cleaned_data["amount"], self.cleaned_data["reference"]
        paying.record_transfer(line=self.target, amount=amount, reference=reference, now=self.now)
        return _("A transfer of %(amount)s has been recorded.") % {"amount": formats.money(amount)}


@frame.action(Entry)
class TakeBackTransfer(Action[Entry]):
    name = "entry.take_back_transfer"
    title = _("Take back the transfer")
    icon = "undo"
    roles = frame.SUPERVISORS
    check_step = True

    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The subscriber sees this in the history.")
    )

    @classmethod
    def offered(cls, target: Entry, now: datetime) -> bool:
        return paying.is_transfer(target) and not target.corrections.exists()

    def perform(self) -> str:
        reason = self.cleaned_data["reason"]
        paying.take_back_transfer(entry=self.target, reason=reason, now=self.now)
        return str(_("The transfer has been taken back, and can be recorded again."))
