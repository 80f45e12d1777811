from decimal import Decimal
from uuid import uuid4

from accounts.invoices.issuing import issue_invoices
from accounts.invoices.models import Invoice
from accounts.invoices.paying import record_payment
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.postpaid.allowances import load_allowances
from accounts.subscribers.models import Line
from tests.factories import at, make_line

VAT = Decimal("0.23")
GB = 1024 * 1024


def giga(plan="komfort-10", months=24, opened="2024-03-01 12:00", **opening):
    return make_line(
        tariff="giga", plan_id=plan, contract_months=months, opened_at=at(opened), **opening
    )


def member_of(holder, opened="2024-03-01 12:00", **opening):
    return giga("", None, opened, holder=holder.number, **opening)


def allowance(line, when):
    found = load_allowances({line.id: (at(when), at(when))}).get(line.id, [])
    return next((each for each in found if each.runs_at(at(when))), None)


def fees(line):
    entries = line.entries.filter(kind=Kind.PLAN_FEE).order_by("occurred_at", "pk")
    return [f"{-gross:.2f}" for gross in entries.values_list("gross", flat=True)]


def post(line, gross, when, kind=Kind.SERVICE_FEE, corrects=None, vat_rate=VAT):
    moment = at(when) if isinstance(when, str) else when
    posting = Posting(
        line_id=line.id,
        kind=kind,
        key=f"test:{uuid4()}",
        occurred_at=moment,
        gross=Decimal(gross),
        vat_rate=vat_rate,
        corrects_id=corrects and corrects.pk,
    )
    return Entry.objects.get(pk=post_entries([posting], now=moment)[0].entry_id)


def issue(when):
    """Run the job, and give the invoices that it issued."""
    before = list(Invoice.objects.values_list("pk", flat=True))
    count = issue_invoices(now=at(when), lines=Line.objects.all())
    issued = list(Invoice.objects.exclude(pk__in=before).order_by("pk"))
    assert count == len(issued)
    return issued


def pay(line, amount, when):
    key = str(uuid4())
    return record_payment(line=line, amount=Decimal(amount), key=key, source="online", now=at(when))
