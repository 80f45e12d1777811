from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.advice.history import DailyUse, usual_daily_use
from accounts.advice.trips import TripPlan, plan_trip
from accounts.roaming.welcome_words import off_land_warning
from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.pages.trip.forms import TripForm
from portal.pages.trip.words import cost_rows, say_milestone
from rating.home import day_of

_AN_EXAMPLE_DAY = DailyUse(minutes_out=5, minutes_in=5, sms=2, megabytes=200)
_SAVINGS_SHOWN = 3


@require_safe
def trip(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    usual = usual_daily_use(line, now=now)
    form = TripForm(request.GET, usual=usual or _AN_EXAMPLE_DAY, today=day_of(now))
    context = {"line": line, "form": form, "usual": usual}
    shown = _shown(plan_trip(line=line, trip=form.trip, now=now)) if form.is_valid() else {}
    return render(request, "trip/trip.html", context | shown)


def _shown(plan: TripPlan) -> dict[str, object]:
    return {
        "plan": plan,
        "stays": [(stay, cost_rows(stay)) for stay in plan.stays],
        "milestones": [say_milestone(milestone) for milestone in plan.milestones],
        "savings": [(one, say(one.product.name)) for one in plan.savings[:_SAVINGS_SHOWN]],
        "off_land": [stay for stay in plan.stays if off_land_warning(stay.place)],
        "is_blocked": any(each.kind in ("cap", "pack_block") for each in plan.milestones),
        "is_partial": any(stay.unpriced for stay in plan.stays),
    }
