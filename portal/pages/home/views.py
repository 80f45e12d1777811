from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.subscribers.models import Line
from portal.pages.history.listing import recent_rows
from portal.pages.home.spending import spending_in_month
from portal.pages.subjects import gather_panels
from portal.signin.lines import bring_up_to_date
from portal.signin.visits import visitor_of
from rating.home import day_of


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    visitor = visitor_of(request)
    return redirect("home", visitor.line.number) if visitor else redirect("sign_in")


@require_safe
def home(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    bring_up_to_date(line, now)
    panels = gather_panels("home_panels", line, now)
    context = {
        "line": line,
        "today": day_of(now),
        "spending": spending_in_month(line, day_of(now)),
        "recent": recent_rows(line),
        "extra": panels | {"action": panels["action"][:1]},
        "action": panels["action"][0] if panels["action"] else None,
    }
    return render(request, "home/home.html", context)
