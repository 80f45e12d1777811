"""Online payments, and returning those that no account could take."""

from datetime import datetime

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.ledger.models import Entry
from accounts.payments.checking import check_payment
from accounts.payments.gateways import current_gateway
from accounts.payments.models import Gateway, Payment, Purpose, State
from accounts.payments.refunds import record_refund, refund_payment
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Action,
    Badge,
    Column,
    Panel,
    Screen,
    Section,
    Table,
    Tile,
    action,
    by_choice,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)
from rating.numbers import line_number, spaced


def _state(payment: Payment) -> Badge:
    label = payment.get_state_display()
    match payment.state:
        case State.CREDITED:
            return Badge(label, "good")
        case State.REFUND_DUE:
            return Badge(label, "warn")
        case State.WAITING | State.REFUNDING:
            return Badge(label, "info")
    return Badge(label, "plain")


REFERENCE = Column(_("Payment reference"), "reference")
NUMBER = Column(_("Number"), lambda payment: payment.line or spaced(payment.number))
AMOUNT = Column(_("Payment amount"), "amount", numeric=True)
STATE = Column(_("State"), _state)
STARTED = Column(pgettext_lazy("payment", "Started"), "started_at")
PURPOSE = Column(_("Paid for"), lambda payment: payment.get_purpose_display())
PROBLEM = Column(_("Why it goes back"), lambda payment: payment.get_problem_display())
PAID = Column(_("Money arrived"), "paid_at")


@screen(Payment)
class Payments(Screen):
    name = "payment"
    title = _("Online payments")
    icon = "credit_card"
    section = Section.MONEY
    line_field = "line"
    search_fields = ["number"]
    search_help_text = _("Number, reference or order id")
    list_select_related = ["line"]
    list_filter = [
        by_choice(_("State"), "state", State.choices),
        by_choice(_("Paid for"), "purpose", Purpose.choices),
    ]
    columns = [REFERENCE, NUMBER, PURPOSE, STATE, STARTED, AMOUNT]
    facts = [
        *(NUMBER, PURPOSE, AMOUNT, STATE, PROBLEM, STARTED, PAID),
        Column(_("Paid without signing in"), "is_public"),
        Column(_("Payment gateway"), lambda payment: payment.get_gateway_display()),
        Column(_("The gateway's order id"), "order_id"),
        Column(_("Ledger entry"), lambda each: Entry.objects.filter(pk=each.entry_id).first()),
    ]

    def search(self, rows: QuerySet[Payment], term: str) -> QuerySet[Payment]:
        serial = term.upper().removeprefix("P-")
        found = Q(order_id=term) | Q(number=line_number(term) or term)
        return rows.filter(found | Q(pk=serial) if serial.isdecimal() and len(term) < 20 else found)


@panel(Payment)
def story(payment: Payment, now: datetime) -> Panel:
    columns = [
        Column(_("When"), "occurred_at"),
        Column(_("Heard from"), lambda event: event.get_source_display()),
        Column(_("What was said"), "text"),
    ]
    events = Table(columns, payment.events.order_by("-pk")[:100])
    return Panel(_("The payment's story"), table=events, empty=_("Nothing has been heard yet."))


@panel(Line, order=62)
def latest_payments(line: Line, now: datetime) -> Panel | None:
    latest = list(Payment.objects.filter(number=line.number).order_by("-pk")[:5])
    table = Table([REFERENCE, STATE, STARTED, AMOUNT], latest)
    more = list_url(Payment, q=line.number)
    return Panel(_("Online payments"), table=table, more=more) if latest else None


@action(Payment)
class Refund(Action[Payment]):
    name = "payment.refund"
    title = _("Return through the gateway")
    intro = _("The whole amount goes back to the card or bank account that it came from.")
    icon = "undo"

    @classmethod
    def offered(cls, target: Payment, now: datetime) -> bool:
        return target.state == State.REFUND_DUE and target.gateway == current_gateway()

    def panels(self) -> list[Panel]:
        return [Panel(_("Payments to return"), table=Table([NUMBER, AMOUNT], [self.target]))]

    def perform(self) -> str:
        return _stands(refund_payment(payment=self.target, by=self.user.username, now=self.now))


@action(Payment)
class RecordRefund(Action[Payment]):
    name = "payment.record_refund"
    title = _("Record as returned another way")
    intro = _("This moves no money. Use it once the payer has had the whole amount back.")
    icon = "task_alt"

    how = forms.CharField(label=_("How and when it was returned"), max_length=200)

    @classmethod
    def offered(cls, target: Payment, now: datetime) -> bool:
        return target.state == State.REFUND_DUE

    def perform(self) -> str:
        how, by = self.cleaned_data["how"], self.user.username
        return _stands(record_refund(payment=self.target, how=how, by=by, now=self.now))


@action(Payment)
class Ask(Action[Payment]):
    name = "payment.check"
    title = _("Ask the gateway now")
    intro = _("If the gateway says that it has been paid, it is credited at once.")
    icon = "sync"

    @classmethod
    def offered(cls, target: Payment, now: datetime) -> bool:
        is_open = not target.is_paid or target.state == State.REFUNDING
        return is_open and bool(target.order_id) and current_gateway() == Gateway.PAYU

    def perform(self) -> str:
        return _stands(check_payment(payment=self.target, now=self.now))


def _stands(payment: Payment) -> str:
    return _("The payment's state is now: %(state)s.") % {"state": payment.get_state_display()}


@front(order=35)
def refunds_due(now: datetime) -> list[Tile | Panel]:
    due = Payment.objects.filter(state=State.REFUND_DUE).select_related("line").order_by("pk")
    count, url = capped_count(due), list_url(Payment, state=State.REFUND_DUE)
    tile = Tile.waiting(_("Payments to return"), count, url=url)
    if not count:
        return [tile]
    oldest = Table([REFERENCE, NUMBER, PROBLEM, PAID, AMOUNT], due[:5])
    return [tile, Panel(_("Payments to return"), table=oldest, more=url)]
