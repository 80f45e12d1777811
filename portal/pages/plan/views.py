from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.agenda.catching_up import settle
from accounts.postpaid.allowances import load_data_left
from accounts.postpaid.changing import cancel_change, change_plan, draft_change, plans_that_fit
from accounts.postpaid.queries import members_of, standing_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.once import once
from portal.pages.plan.cards import card_of
from portal.pages.plan.forms import ChangeForm
from portal.pages.plan.parts import has_plans
from portal.pages.steps import is_answered, is_confirmed, refusal_shown
from rating.home import day_of, first_of_next_month


@require_safe
def plan(request: HttpRequest, line: Line) -> HttpResponse:
    if not has_plans(line):
        raise Http404
    now = timezone.now()
    settle(line, now=now)
    today = day_of(now)
    standing, members = standing_of(line, today), list(members_of(line, today))
    left = load_data_left([line.id, *(member.line_id for member in members)], now=now)
    current, upcoming = standing.subscription, standing.upcoming
    context = {
        "line": line,
        "now": now,
        "today": today,
        "membership": standing.membership,
        "joining": line.memberships.filter(start_date__gt=today).first(),
        "plan": current and card_of(current, today),
        "term_is_over": current and current.term_last_date and not current.binds_on(today),
        "upcoming": upcoming and card_of(upcoming, upcoming.start_date),
        "left": left.get(line.id),
        "members": [(member, left.get(member.line_id)) for member in members],
    }
    return render(request, "plan/plan.html", context)


@once
def change(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    today = day_of(now)
    standing, start = standing_of(line, today), first_of_next_month(today)
    if standing.membership or not (plans := plans_that_fit(line, now=now)):
        return redirect("plan", line.number)
    current = standing.subscription
    form = ChangeForm(request.POST or None, plans=plans, current=current, start=start)
    context: dict[str, object] = {"line": line, "form": form, "start": start}
    if is_answered(request, form):
        plan_id, months = form.cleaned_data["plan"], form.months
        with refusal_shown(form):
            if is_confirmed(request):
                new = change_plan(line=line, plan_id=plan_id, months=months, now=now)
                return redirect("plan_changed", line.number, new.pk)
            new = draft_change(line=line, plan_id=plan_id, months=months, now=now)
            context |= {"new": card_of(new, start), "old": current and card_of(current, today)}
            return render(request, "plan/check.html", context)
    return render(request, "plan/change.html", context)


@require_safe
def changed(request: HttpRequest, line: Line, change_id: int) -> HttpResponse:
    new = get_object_or_404(line.subscriptions, pk=change_id)
    context = {"line": line, "new": card_of(new, new.start_date), "reference": f"PL-{new.pk:06}"}
    return render(request, "plan/changed.html", context)


@require_POST
def keep(request: HttpRequest, line: Line) -> HttpResponse:
    try:
        if cancel_change(line=line, now=timezone.now()):
            messages.success(request, _("The change of plan has been called off."))
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("plan", line.number)
