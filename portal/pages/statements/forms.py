from datetime import date, datetime
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from accounts.statements.models import Statement
from accounts.statements.ordering import months_of, offered_statements
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.fields import Option

_HINTS = {
    Statement.Kind.SERVICE_LIST: gettext_lazy(
        "What you used and what it cost, by kind of service."
    ),
    Statement.Kind.ITEMISED: gettext_lazy(
        "Every call, message and session, with its number, date, time, duration and price."
    ),
}


class OrderForm(forms.Form):
    def __init__(self, data: Any = None, *, line: Line, now: datetime) -> None:
        super().__init__(data)
        kinds = [
            (kind.value, Option(f"{kind.label}: {formats.money(fee.price)}", str(_HINTS[kind])))
            for kind, fee in offered_statements(line, now=now).items()
        ]
        months = [
            (day.isoformat(), capfirst(formats.month(day))) for day in months_of(line, now=now)
        ]
        months[0] = months[0][0], _("%(month)s (so far)") % {"month": months[0][1]}
        self.fields["kind"] = forms.ChoiceField(
            label=_("Which statement?"), choices=kinds, widget=forms.RadioSelect
        )
        self.fields["month"] = forms.TypedChoiceField(
            label=pgettext("statement", "Month"),
            choices=months,
            coerce=date.fromisoformat,
            initial=months[:2][-1][0],
        )
