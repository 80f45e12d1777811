"""What the top-up, voucher and refund pages share."""

from collections.abc import Callable
from functools import wraps

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.agenda.catching_up import settle
from accounts.subscribers.models import Line

LinePage = Callable[[HttpRequest, Line], HttpResponse]


def prepaid_page(view: LinePage) -> LinePage:
    """Shows the line with nothing overdue. A postpaid subscriber may still top up others."""

    @wraps(view)
    def guarded(request: HttpRequest, line: Line) -> HttpResponse:
        if line.tariff.kind != "prepaid":
            return redirect("public_top_up")
        settle(line, now=timezone.now())
        return view(request, line)

    return guarded


def show_form(
    request: HttpRequest, template: str, form: forms.Form, **context: object
) -> HttpResponse:
    status = 429 if form.has_error("__all__", "throttled") else 200
    return render(request, f"topups/{template}.html", {"form": form, **context}, status=status)
