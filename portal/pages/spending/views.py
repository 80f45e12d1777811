from datetime import date, datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.advice.forecast import forecast_balance
from accounts.advice.low_balance import level_of, set_level
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say
from portal.pages.history.periods import period_named
from portal.pages.spending.forms import LevelForm
from portal.pages.spending.months import chart_of
from rating.home import day_of

_FEES_SHOWN = 4


@require_http_methods(["GET", "HEAD", "POST"])
def spending(request: HttpRequest, line: Line) -> HttpResponse:
    now, level = timezone.now(), level_of(line)
    typed = request.POST if request.method == "POST" else None
    form = LevelForm(typed, initial={"level": level})
    if typed is not None and _save(form, line, now, turn_off="off" in typed):
        messages.success(request, _("The change has been saved."))
        return redirect("spending", line.number)
    context = {"line": line, "form": form, "level": level} | _forecast(line, now)
    chart = chart_of(line, last=_last_day(request, day_of(now)), today=day_of(now))
    return render(request, "spending/spending.html", context | {"chart": chart})


def _save(form: LevelForm, line: Line, now: datetime, *, turn_off: bool) -> bool:
    if not (turn_off or form.is_valid()):
        return False
    try:
        set_level(line=line, amount=None if turn_off else form.cleaned_data["level"], now=now)
    except Refused as refused:
        form.add_error("level", refused.message)
        return False
    return True


def _forecast(line: Line, now: datetime) -> dict[str, object]:
    if line.tariff.kind != "prepaid":
        return {}
    forecast = forecast_balance(line=line, now=now)
    return {
        "forecast": forecast,
        "fees": [(fee, fee.pack and say(fee.pack)) for fee in forecast.fees[:_FEES_SHOWN]],
        "later_fees": sum(fee.amount for fee in forecast.fees[_FEES_SHOWN:]),
        "unpaid_pack": (unpaid := forecast.unpaid) and unpaid.pack and say(unpaid.pack),
    }


def _last_day(request: HttpRequest, today: date) -> date:
    """An address that names no month shows the latest ones."""
    try:
        return period_named(request.GET.get("until", ""), today).first
    except ValueError:
        return today
