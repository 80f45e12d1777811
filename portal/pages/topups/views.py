"""Topping up one's own line."""

from decimal import Decimal

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from accounts.prepaid.amounts import amounts_of
from accounts.prepaid.topups import KEY_PREFIX, Account, Effect, top_up_of
from accounts.prepaid.vouchers import find_voucher
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.demo.vouchers import unused_demo_vouchers
from portal.pages.once import once, token_of
from portal.pages.payments.handover import can_pay_online, hand_over_top_up
from portal.pages.steps import is_answered, is_confirmed, refusal_shown
from portal.pages.topups.forms import AmountForm, VoucherForm
from portal.pages.topups.outlook import outlook_of
from portal.pages.topups.showing import prepaid_page, show_form
from portal.signin.throttle import client_address
from portal.vouchers import count_guess, try_voucher


@prepaid_page
@once
def top_up(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    try:
        account = Account(line, now=now)
    except Refused as refusal:
        return _closed(request, line, refusal)
    form = AmountForm(request.POST or None, amounts=amounts_of(account.terms))
    bands = [(band, account.effect_of(Decimal(band.lowest))) for band in account.terms.top_ups]
    online = can_pay_online()
    if online and is_answered(request, form):
        amount = form.cleaned_data["amount"]
        if not is_confirmed(request):
            enough: Effect | None = next((each for _, each in bands if each.extends), None)
            effect = account.effect_of(amount)
            return show_form(request, "check", form, line=line, effect=effect, enough=enough)
        with refusal_shown(form):
            key = token_of(request)
            return hand_over_top_up(
                request, number=line.number, amount=amount, key=key, public=False
            )
    outlook = outlook_of(line, now)
    return show_form(
        request, "top_up", form, line=line, bands=bands, outlook=outlook, online=online
    )


@sensitive_post_parameters("code")
@prepaid_page
@once
def voucher(request: HttpRequest, line: Line) -> HttpResponse:
    now, address = timezone.now(), client_address(request)
    try:
        account = Account(line, now=now)
    except Refused as refusal:
        return _closed(request, line, refusal)
    form = VoucherForm(request.POST or None)
    if is_answered(request, form):
        code = form.cleaned_data["code"]
        with refusal_shown(form):
            if is_confirmed(request):
                done = try_voucher(line=line, code=code, address=address, now=now)
                return redirect("topped_up", line.number, done.entry_id)
            count_guess(number=line.number, address=address, now=now)
            found = find_voucher(code=code, now=now)
            effect = account.effect_of(found.batch.amount)
            return show_form(request, "check", form, line=line, effect=effect, voucher=found)
    return show_form(request, "voucher", form, line=line, samples=unused_demo_vouchers())


@require_safe
def topped_up(request: HttpRequest, line: Line, entry_id: int) -> HttpResponse:
    entries = line.entries.filter(line.since_transfer("occurred_at"))
    entry = get_object_or_404(entries, pk=entry_id, key__startswith=KEY_PREFIX)
    if line.tariff.kind != "prepaid":  # It has moved since, and has no validity to show.
        return redirect("entry", line.number, entry.pk)
    outlook = outlook_of(line, timezone.now())
    context = {"line": line, "top_up": top_up_of(entry), "outlook": outlook}
    return render(request, "topups/topped_up.html", context)


def _closed(request: HttpRequest, line: Line, refusal: Refused) -> HttpResponse:
    context = {"line": line, "why": refusal.message, "outlook": outlook_of(line, timezone.now())}
    return render(request, "topups/closed.html", context)
