from datetime import datetime

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.premium.controls import change_controls, changes_of, switch_block
from accounts.premium.models import SUBSCRIBER, Change
from accounts.premium.overview import overview_of
from accounts.premium.words import KIND_NAMES, describe_changes
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.fields import SwitchForm
from portal.pages.paging import page_of
from portal.pages.premium.forms import UnitLimitForm
from portal.pages.price_lists.book import source_of
from rating.home import day_of
from rating.money import plain

_LOG_SIZE = 10


@require_http_methods(["GET", "HEAD", "POST"])
def premium(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    if line.tariff.terms_at(now).premium is None:
        raise Http404
    if request.method != "POST":
        return _render(request, line, now)
    try:
        change = _change(request.POST, line, now)
    except Refused as refused:
        if "unit_limit" in request.POST:
            form = UnitLimitForm(request.POST)
            form.add_error("unit_limit", refused.message)
            return _render(request, line, now, form)
        messages.error(request, refused.message)
    else:
        if change:
            messages.success(request, describe_changes(change.changed, change.controls))
        else:
            messages.info(request, _("It was set that way already."))
    return redirect("premium", line.number)


def _change(posted: QueryDict, line: Line, now: datetime) -> Change | None:
    if limits := {name: posted[name] for name in ("limit", "unit_limit") if name in posted}:
        return change_controls(line=line, now=now, by=SUBSCRIBER, **limits)
    form = SwitchForm(posted)
    if not form.is_valid():
        raise BadRequest("The form names no control.")
    name, on = form.cleaned_data["switch"], form.cleaned_data["on"]
    if name == "total_block":
        return change_controls(line=line, now=now, by=SUBSCRIBER, total_block=on)
    return switch_block(line=line, kind=name, on=on, now=now, by=SUBSCRIBER)


def _render(
    request: HttpRequest, line: Line, now: datetime, form: UnitLimitForm | None = None
) -> HttpResponse:
    overview = overview_of(line, now=now)
    controls, edition = overview.controls, line.tariff.edition_at(now)
    typed = "" if controls.unit_limit is None else plain(controls.unit_limit).replace(".", ",")
    changes = changes_of(line).filter(line.since_transfer("changed_at"))
    page = page_of(changes, by="changed_at", after=request.GET.get("after", ""), size=_LOG_SIZE)
    context = {
        "line": line,
        "now": now,
        "overview": overview,
        "levels": [(plain(level), level) for level in overview.terms.limits],
        "kinds": [(kind, name, kind in controls.blocks) for kind, name in KIND_NAMES.items()],
        "unit_form": form or UnitLimitForm(initial={"unit_limit": typed}),
        "page": page,
        "log": [(each, describe_changes(each.changed, each.controls)) for each in page.rows],
        "sources": edition
        and [source_of(edition.cite("premium", overview.terms.cite), line.tariff_id, day_of(now))],
    }
    return render(request, "premium/premium.html", context)
