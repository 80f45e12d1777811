from django.conf import settings
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.invoices.dues import bill_of, dues_of, unpaid_among, with_unpaid
from accounts.invoices.models import Invoice
from accounts.invoices.positions import total_of
from accounts.invoices.printing import file_name_of, pdf_of
from accounts.invoices.so_far import positions_so_far
from accounts.postpaid.models import running_on
from accounts.subscribers.models import Line
from portal.downloads import pdf_download
from portal.pages.invoices.forms import PaymentForm
from portal.pages.invoices.groups import groups_of
from portal.pages.invoices.parts import is_postpaid
from portal.pages.once import once, token_of
from portal.pages.paging import page_of
from portal.pages.payments.handover import can_pay_online, hand_over_invoice
from portal.pages.steps import refusal_shown
from portal.signin.visits import visitor_of
from rating.home import day_of

_A_PAGE = 12


@require_safe
def invoices(request: HttpRequest, line: Line) -> HttpResponse:
    if not is_postpaid(line):
        raise Http404
    now = timezone.now()
    today, so_far = day_of(now), positions_so_far(line, now=now)
    rows = with_unpaid(_readable(request, line))
    page = page_of(rows, by="issued_at", after=request.GET.get("after", ""), size=_A_PAGE)
    context = {
        "line": line,
        "today": today,
        "dues": dues_of(line),
        "membership": line.memberships.filter(running_on(today)).first(),
        "groups": groups_of(so_far, today),
        "so_far": total_of(so_far).gross,
        "page": page,
        "bills": [bill_of(each, today) for each in page.rows],
    }
    return render(request, "invoices/invoices.html", context | _bank_details())


@require_safe
def invoice(request: HttpRequest, line: Line, invoice_id: int) -> HttpResponse:
    found = get_object_or_404(with_unpaid(_readable(request, line)), pk=invoice_id)
    context = {
        "line": line,
        "invoice": found,
        "bill": bill_of(found, day_of(timezone.now())),
        "dues": dues_of(line),
        "groups": groups_of(found.positions, found.month_date),
        "corrections": found.corrections.order_by("pk"),
    }
    return render(request, "invoices/invoice.html", context)


@require_safe
def pdf(request: HttpRequest, line: Line, invoice_id: int) -> FileResponse:
    found = get_object_or_404(_readable(request, line), pk=invoice_id)
    return pdf_download(pdf_of(found), file_name_of(found))


@once
def pay(request: HttpRequest, line: Line) -> HttpResponse:
    """The page is itself the check step: no money moves until the gateway's page."""
    if not is_postpaid(line):
        raise Http404
    dues, online, today = dues_of(line), can_pay_online(), day_of(timezone.now())
    if not dues.to_pay:
        return redirect("invoices", line.number)
    form = PaymentForm(request.POST or None, to_pay=dues.to_pay)
    if online and form.is_valid():
        with refusal_shown(form):
            amount = form.cleaned_data["amount"]
            return hand_over_invoice(request, line=line, amount=amount, key=token_of(request))
    bills = [bill_of(each, today) for each in unpaid_among(_readable(request, line)).order_by("pk")]
    context = {
        "line": line,
        "form": form,
        "online": online,
        "dues": dues,
        "bills": bills,
        "brought_forward": dues.to_pay - sum(bill.unpaid for bill in bills),
    }
    return render(request, "invoices/pay.html", context | _bank_details())


def _readable(request: HttpRequest, line: Line) -> QuerySet[Invoice]:
    """Only whoever an invoice was issued to reads it: not a later owner, nor a later holder."""
    visitor = visitor_of(request)
    return line.invoices.filter(subscriber=visitor.subscriber) if visitor else line.invoices.none()


def _bank_details() -> dict[str, str]:
    seller = settings.GROSZ_SELLER_NAME or settings.GROSZ_OPERATOR_NAME
    return {"seller": seller, "account": settings.GROSZ_SELLER_ACCOUNT}
