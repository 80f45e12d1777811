from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from accounts.payments.models import Gateway, Payment
from accounts.payments.pretending import finish_test_payment
from accounts.payments.starting import is_payable


def test_payment(request: HttpRequest, token: UUID) -> HttpResponse:
    payment, now = get_object_or_404(Payment, token=token, gateway=Gateway.TEST), timezone.now()
    if (choice := request.POST.get("choice")) in ("pay", "refuse"):
        finish_test_payment(payment=payment, paid=choice == "pay", now=now)
    elif is_payable(payment, now=now):
        return render(request, "payments/test.html", {"payment": payment})
    return redirect("payment", token)
