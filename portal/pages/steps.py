"""The steps of a form that costs something: answer, check, confirm."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from django import forms
from django.core.exceptions import BadRequest
from django.http import HttpRequest

from accounts.services.fees import ListedFee
from accounts.subscribers.refusals import Refused
from portal.pages import formats
from rating.money import plain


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


def fee_context(fee: ListedFee) -> dict[str, object]:
    """For a check step, which posts `agreed` back."""
    return {"fee": fee.price, "agreed": plain(fee.price), "cite": formats.clause(fee.cite)}


def agreed_fee(request: HttpRequest) -> Decimal:
    """The fee that the check step showed."""
    try:
        agreed: Decimal = forms.DecimalField(max_digits=11).clean(request.POST.get("agreed"))
    except forms.ValidationError:
        raise BadRequest("The form does not say which fee it showed.") from None
    return agreed
