"""What the top-up and refund forms share: answer, check, confirm."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.agenda.catching_up import settle
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused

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


def is_answered(request: HttpRequest, form: forms.Form) -> bool:
    """Whether to go on to the check step, or from it."""
    return form.is_valid() and "change" not in request.POST


def is_confirmed(request: HttpRequest) -> bool:
    return "confirm" in request.POST


@contextmanager
def refusal_shown(form: forms.Form) -> Iterator[None]:
    """Put a refusal on the form, beside the code if it is about the voucher."""
    try:
        yield
    except Refused as refusal:
        field = "code" if refusal.reason.endswith("_voucher") else None
        form.add_error(field, forms.ValidationError(refusal.message, code=refusal.reason))


def show_form(
    request: HttpRequest, template: str, form: forms.Form, **context: object
) -> HttpResponse:
    status = 429 if form.has_error("__all__", "throttled") else 200
    return render(request, f"topups/{template}.html", {"form": form, **context}, status=status)
