"""Issuing, tracing and withdrawing vouchers."""

import csv
import re
from datetime import datetime
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from accounts.prepaid.batches import LARGEST_BATCH, Issued, issue_batch, withdraw_batch
from accounts.prepaid.codes import grouped
from accounts.prepaid.models import Voucher, VoucherBatch
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Column,
    Done,
    Panel,
    Screen,
    Section,
    Table,
    Text,
    Tile,
    action,
    list_action,
    panel,
    screen,
)
from portal.pages.fields import AmountField

_SERIAL = re.compile(r"V([0-9]{1,9})(?:-([0-9]{1,9}))?", re.IGNORECASE)
_RECENT = 20


@screen(VoucherBatch)
class Batches(Screen):
    name = "voucher_batch"
    title = _("Voucher batches")
    icon = "confirmation_number"
    section = Section.MONEY
    order = 60
    columns = [
        Column(_("Voucher batch"), str),
        Column(_("Voucher's value"), "amount", numeric=True),
        Column(_("Number of vouchers"), "size", numeric=True),
        Column(_("What it is for"), "note"),
        Column(_("Issued on"), "issued_at"),
        Column(_("Last day of use"), "last_date"),
        Column(_("Withdrawn on"), "withdrawn_at"),
    ]
    facts = [
        *columns[1:],
        Column(_("Issued by"), "issued_by"),
        Column(_("Withdrawn by"), "withdrawn_by"),
    ]


@screen(Voucher)
class Vouchers(Screen):
    name = "voucher"
    title = _("Vouchers")
    icon = "confirmation_number"
    section = Section.MONEY
    order = 61
    intro = _("Search by serial number, such as V3-00017, or by the line. Never ask for the code.")
    line_field = "entry__line"
    list_select_related = ["batch", "entry__line"]
    columns = [
        Column(_("Serial number"), "serial"),
        Column(_("Voucher batch"), "batch"),
        Column(_("Voucher's value"), "batch.amount", numeric=True),
        Column(_("Used on"), "entry.occurred_at"),
        Column(_("Line"), "entry.line"),
    ]

    def search(self, rows: QuerySet[Any], term: str) -> QuerySet[Any] | None:
        if not (serial := _SERIAL.fullmatch(term)):
            return super().search(rows, term)
        rows = rows.filter(batch=serial[1])
        return rows.filter(position=serial[2]) if serial[2] else rows


@panel(VoucherBatch)
def use(batch: VoucherBatch, now: datetime) -> list[Tile | Panel]:
    used = batch.vouchers.exclude(entry=None).select_related("batch", "entry__line")
    table = Table(Vouchers.columns, used.order_by("-entry")[:_RECENT])
    return [
        Tile(_("Vouchers used"), f"{used.count()} / {batch.size}"),
        Panel(_("Used most recently"), table=table, empty=_("None has been used yet.")),
    ]


@list_action(VoucherBatch)
class Issue(Action[None]):
    name = "voucher_batch.issue"
    title = _("Issue vouchers")
    intro = _("You download the codes once, on confirming. We keep no copy, so guard the file.")
    icon = "add"
    roles = SUPERVISORS
    check_step = True

    amount = AmountField(label=_("Voucher's value"))
    size = forms.IntegerField(label=_("Number of vouchers"), min_value=1, max_value=LARGEST_BATCH)
    last_date = forms.DateField(
        label=_("Last day of use"),
        required=False,
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
    )
    note = forms.CharField(label=_("What it is for"), max_length=200, required=False)

    def perform(self) -> Done:
        issued = issue_batch(**self.cleaned_data, key=self.key, by=self.user.username, now=self.now)
        message = _("Batch %(batch)s has been issued.") % {"batch": issued.batch}
        return Done(message, issued.batch, download=_as_file(issued))


@action(VoucherBatch)
class Withdraw(Action[VoucherBatch]):
    name = "voucher_batch.withdraw"
    title = _("Withdraw the batch")
    intro = _("Its unused vouchers stop working for good. Top-ups already made stand.")
    icon = "block"
    roles = SUPERVISORS

    reason = forms.CharField(label=_("Reason"), max_length=200)

    @classmethod
    def offered(cls, target: VoucherBatch, now: datetime) -> bool:
        return target.withdrawn_at is None

    def perform(self) -> Text:
        withdraw_batch(batch=self.target, by=self.user.username, now=self.now)
        return _("The batch has been withdrawn.")


def _as_file(issued: Issued) -> HttpResponse:
    batch, response = issued.batch, HttpResponse(content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{batch}.csv") or ""
    writer = csv.writer(response)
    writer.writerow(["serial", "code", "amount", "last_date"])
    for serial, code in issued.codes.items():
        writer.writerow([serial, grouped(code), f"{batch.amount:.2f}", batch.last_date])
    return response
