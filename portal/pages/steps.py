"""The steps of a form that costs something: answer, check, confirm."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.http import HttpRequest

from accounts.subscribers.refusals import Refused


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
