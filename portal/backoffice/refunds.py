"""Requests for the money left on an expired prepaid account."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _
from stdnum import iban

from accounts.prepaid.models import RefundRequest
from accounts.prepaid.refundable import refundable_of
from accounts.prepaid.refunds import ask_for_refund, refuse_refund, settle_refund
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Badge,
    Column,
    Done,
    Facts,
    Panel,
    Screen,
    Section,
    Table,
    Text,
    Tile,
    Tone,
    action,
    by_choice,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)
from portal.pages.fields import AmountField
from portal.pages.topups.forms import RefundForm

State = RefundRequest.State
_TONES: dict[str, Tone] = {State.OPEN: "warn", State.PAID: "good", State.REFUSED: "plain"}


def _state(request: RefundRequest) -> Badge:
    return Badge(request.get_state_display(), _TONES[request.state])


@screen(RefundRequest)
class RefundRequests(Screen):
    name = "refund_request"
    title = _("Refunds after expiry")
    icon = "currency_exchange"
    section = Section.MONEY
    line_field = "line"
    list_select_related = ["line"]
    list_filter = [by_choice(_("State"), "state", State.choices)]
    columns = [
        Column(_("Refund request"), "reference"),
        Column(_("Line"), "line"),
        Column(_("Asked on"), "asked_at"),
        Column(_("State"), _state),
        Column(_("Refund amount"), "amount", numeric=True),
    ]
    facts = [
        *columns[1:],
        Column(_("Name of the account's holder"), "holder"),
        Column(_("Bank account number"), lambda request: iban.format(request.iban)),
        Column(_("Taken down by"), "taken_by"),
        Column(_("Decided on"), "decided_at"),
        Column(_("Decided by"), "decided_by"),
        Column(_("Reason"), "reason"),
        Column(_("Ledger entry"), "entry"),
    ]


@panel(Line, order=25)
def refund_requests(line: Line, now: datetime) -> Panel | None:
    if requests := list(line.refund_requests.order_by("-pk")):
        return Panel(RefundRequests.title, table=Table(RefundRequests.columns, requests))
    return None


@front(order=45)
def waiting_refunds(now: datetime) -> Tile:
    count = capped_count(RefundRequest.objects.filter(state=State.OPEN))
    url = list_url(RefundRequest, state=State.OPEN)
    return Tile.waiting(_("Refunds to decide"), count, url=url)


@action(Line)
class TakeRefundRequest(Action[Line], RefundForm):
    name = "line.take_refund_request"
    title = _("Take down a refund request")
    intro = _("An expired number gets no sign-in code. First check who you are talking to.")
    icon = "currency_exchange"
    check_step = True

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return target.tariff.kind == "prepaid" and status_of(target, now=now).state == "expired"

    def perform(self) -> Done:
        request = ask_for_refund(
            line=self.target, **self.cleaned_data, taken_by=self.user.username, now=self.now
        )
        return Done(_("The refund request has been taken down."), request)


class Decision(Action[RefundRequest]):
    @classmethod
    def offered(cls, target: RefundRequest, now: datetime) -> bool:
        return target.state == State.OPEN


@action(RefundRequest)
class SettleRefund(Decision):
    name = "refund_request.settle"
    title = _("Record the pay-out")
    intro = _("Make the transfer in your bank, then record it here. This moves no money itself.")
    icon = "payments"
    order = 10
    roles = SUPERVISORS
    check_step = True

    amount = AmountField(label=_("Amount transferred"))

    def panels(self) -> list[Panel]:
        return [Panel(_("The transfer"), facts=self._transfer(refundable_of(self.target.line)))]

    def summary(self) -> Facts:
        return self._transfer(self.cleaned_data["amount"])

    def perform(self) -> Text:
        amount = self.cleaned_data["amount"]
        settle_refund(request=self.target, amount=amount, by=self.user.username, now=self.now)
        return _("The pay-out is in the ledger.")

    def _transfer(self, amount: object) -> Facts:
        return [
            (_("Refund request"), self.target.reference),
            (_("Name of the account's holder"), self.target.holder),
            (_("Bank account number"), iban.format(self.target.iban)),
            (_("Refund amount"), amount),
        ]


@action(RefundRequest)
class RefuseRefund(Decision):
    name = "refund_request.refuse"
    title = _("Turn the request down")
    icon = "block"

    reason = forms.CharField(
        label=_("Reason"), max_length=500, help_text=_("The subscriber will read it.")
    )

    def perform(self) -> Text:
        reason = self.cleaned_data["reason"]
        refuse_refund(request=self.target, reason=reason, by=self.user.username, now=self.now)
        return _("The request has been turned down.")
