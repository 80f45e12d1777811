"""A payment's own pages. Its address is the only key, so they say nothing about the account."""

from urllib.parse import urlsplit
from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.views.decorators.http import require_GET, require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.payments.models import Gateway, Payment, Purpose, State
from accounts.payments.payu.client import Visit
from accounts.payments.starting import is_payable, place_order
from portal.signin.throttle import client_address
from portal.signin.visits import visitor_of

_SECONDS_BETWEEN_POLLS = (1, 2, 2, 3, 5, 8, 10, 15, 15, 30, 30, 60, 60, 60)


@require_GET
def checkout(request: HttpRequest, token: UUID) -> HttpResponse:
    payment, now = get_object_or_404(Payment, token=token), timezone.now()
    if not is_payable(payment, now=now):
        return redirect("payment", token)
    if payment.gateway == Gateway.TEST:
        return redirect("test_payment", token)
    payment = place_order(payment=payment, visit=_visit(request, token), now=now)
    if not payment.checkout_url:
        return render(request, "payments/down.html", {"payment": payment}, status=503)
    address = urlsplit(payment.checkout_url)
    if f"{address.scheme}://{address.netloc}" in settings.GROSZ_FORM_ORIGINS:
        return redirect(payment.checkout_url)
    # A browser would block a form's redirect to this origin, so a page leads there instead.
    response = render(request, "payments/onward.html", {"payment": payment})
    response["Refresh"] = f"0; url={payment.checkout_url}"
    return response


@require_safe
def result(request: HttpRequest, token: UUID) -> HttpResponse:
    """Only reads. The gateway's `error` parameter is anybody's to write, so it only adds a hint."""
    payment = get_object_or_404(Payment, token=token)
    is_own = _is_own(request, payment)
    context = {"payment": payment, "is_own": is_own, "again_url": _again_url(payment)}
    if payment.state == State.WAITING:
        return _waiting(request, payment, context)
    if "HX-Request" in request.headers:
        return HttpResponseClientRedirect(request.path)
    if not payment.is_paid:
        return render(request, "payments/unpaid.html", context)
    if is_own and payment.state != State.CREDITED:
        return render(request, "payments/returned.html", context)
    if is_own and payment.purpose == Purpose.TOP_UP:
        return redirect("topped_up", payment.number, payment.entry_id)
    return render(request, "payments/paid.html", context)


def _waiting(request: HttpRequest, payment: Payment, context: dict[str, object]) -> HttpResponse:
    asked = request.GET.get("poll", "")
    polls = int(asked) if asked.isdecimal() and len(asked) < 3 else 0
    poll = {"polls": polls + 1, "pause": next(iter(_SECONDS_BETWEEN_POLLS[polls:]), None)}
    if "HX-Request" in request.headers:
        return render(request, "payments/poll.html", context | poll)
    hints = {"failed": "error" in request.GET, "payable": is_payable(payment, now=timezone.now())}
    return render(request, "payments/waiting.html", context | poll | hints)


def _is_own(request: HttpRequest, payment: Payment) -> bool:
    visitor = visitor_of(request)
    own = {line.pk for line in visitor.lines} if visitor else set()
    return not payment.is_public and payment.line_id in own


def _again_url(payment: Payment) -> str:
    if payment.is_public:
        return reverse("public_top_up")
    page = "top_up" if payment.purpose == Purpose.TOP_UP else "pay_invoices"
    return reverse(page, args=[payment.number])


def _visit(request: HttpRequest, token: UUID) -> Visit:
    return Visit(
        address=client_address(request).partition("/")[0],
        language=get_language(),
        return_url=request.build_absolute_uri(reverse("payment", args=[token])),
        notify_url=request.build_absolute_uri(reverse("payu_notification")),
    )
