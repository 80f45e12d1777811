"""Topping up any number without signing in. Until money is paid, no account is even looked up."""

from decimal import Decimal

from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from accounts.prepaid.amounts import amounts_for_any_line
from accounts.prepaid.vouchers import find_voucher, give_voucher
from accounts.subscribers.refusals import Refused
from portal.demo.vouchers import unused_demo_vouchers
from portal.pages.once import once, token_of
from portal.pages.payments.handover import can_pay_online, hand_over_top_up
from portal.pages.steps import is_answered, is_confirmed, refusal_shown
from portal.pages.topups.forms import PublicAmountForm, PublicVoucherForm
from portal.pages.topups.showing import show_form
from portal.signin.throttle import client_address
from portal.vouchers import count_guess

_SALT = "public top-up"


@once
def top_up(request: HttpRequest) -> HttpResponse:
    try:
        amounts = amounts_for_any_line(now=timezone.now())
    except Refused as refusal:
        return render(request, "topups/closed.html", {"why": refusal.message})
    form, online = PublicAmountForm(request.POST or None, amounts=amounts), can_pay_online()
    if online and is_answered(request, form):
        number, amount = form.cleaned_data["number"], form.cleaned_data["amount"]
        if not is_confirmed(request):
            return show_form(request, "public_check", form, number=number, amount=amount)
        with refusal_shown(form):
            key = token_of(request)
            return hand_over_top_up(request, number=number, amount=amount, key=key, public=True)
    return show_form(request, "public_top_up", form, online=online)


@sensitive_post_parameters("code")
@once
def voucher(request: HttpRequest) -> HttpResponse:
    now, form = timezone.now(), PublicVoucherForm(request.POST or None)
    if is_answered(request, form):
        number, code = form.cleaned_data["number"], form.cleaned_data["code"]
        with refusal_shown(form):
            count_guess(number=number, address=client_address(request), public=True, now=now)
            if is_confirmed(request):
                used = give_voucher(number=number, code=code, now=now)
                proof = signing.dumps([number, str(used.batch.amount), used.serial], salt=_SALT)
                return redirect(reverse("public_topped_up", query={"proof": proof}))
            found = find_voucher(code=code, now=now)
            amount = found.batch.amount
            return show_form(
                request, "public_check", form, number=number, amount=amount, voucher=found
            )
    return show_form(request, "voucher", form, samples=unused_demo_vouchers())


@require_safe
def topped_up(request: HttpRequest) -> HttpResponse:
    try:
        number, amount, serial = signing.loads(request.GET.get("proof", ""), salt=_SALT)
    except signing.BadSignature as error:
        raise Http404 from error
    context = {"number": number, "amount": Decimal(amount), "reference": serial}
    return render(request, "topups/public_topped_up.html", context)
