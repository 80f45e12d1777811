"""Invoices, and what a line owes on them."""

from datetime import datetime

from django.conf import settings
from django.db.models import Q, QuerySet
from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.invoices.dues import bill_of, dues_of, with_unpaid
from accounts.invoices.models import Invoice
from accounts.invoices.printing import file_name_of, pdf_of
from accounts.invoices.words import describe
from accounts.postpaid.models import Contract
from accounts.subscribers.models import Line
from portal.backoffice import frame
from portal.backoffice.frame import Badge, Column, Option, Panel, Table, Tile
from portal.downloads import pdf_download
from portal.pages import formats
from portal.pages.invoices.parts import is_postpaid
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
