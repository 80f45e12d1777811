from collections.abc import Mapping
from datetime import date
from typing import cast

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.postpaid.models import Subscription
from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.fields import Option
from portal.pages.plan import words
from rating.terms import Plan

KEEP = "keep"


class ChangeForm(forms.Form):
    plan = forms.ChoiceField(
        label=gettext_lazy("Plan"),
        widget=forms.RadioSelect,
        error_messages={"required": gettext_lazy("Choose a plan.")},
    )
    contract = forms.ChoiceField(
        label=gettext_lazy("Contract"),
        widget=forms.RadioSelect,
        error_messages={"required": gettext_lazy("Choose a contract.")},
    )

    def __init__(
        self,
        data: QueryDict | None,
        *,
        plans: Mapping[str, Plan],
        current: Subscription | None,
        start: date,
    ) -> None:
        super().__init__(data, initial={"plan": current and current.plan_id, "contract": KEEP})
        offer_plans(self, plans, current, start)

    @property
    def months(self) -> int | None:
        return months_of(self.cleaned_data["contract"])


def offer_plans(
    form: forms.Form, plans: Mapping[str, Plan], current: Subscription | None, start: date
) -> None:
    """Fill in the choices of a form's `plan` and `contract`."""
    choices = {"plan": _plan_choices(plans), "contract": _contract_choices(plans, current, start)}
    for name, options in choices.items():
        cast("forms.ChoiceField", form.fields[name]).choices = options


def months_of(choice: str) -> int | None:
    return None if choice == KEEP else int(choice)


def _plan_choices(plans: Mapping[str, Plan]) -> list[tuple[str, Option]]:
    return [(plan_id, Option(say(plan.name), _prices(plan))) for plan_id, plan in plans.items()]


def _contract_choices(
    plans: Mapping[str, Plan], current: Subscription | None, start: date
) -> list[tuple[str, Option]]:
    lengths = sorted({months for plan in plans.values() for months in plan.monthly}, reverse=True)
    hint = _("A new contract, from %(day)s") % {"day": formats.day(start)}
    new = [(str(months), Option(words.length(months), hint)) for months in lengths]
    if current is None:
        return new
    return [(KEEP, Option(_("Keep the present contract"), words.contract(current))), *new]


def _prices(plan: Plan) -> str:
    prices = sorted(plan.monthly.items(), reverse=True)
    return "\n".join(f"{words.length(months)}: {formats.money(fee)}" for months, fee in prices)
