from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.agenda.catching_up import settle
from accounts.charging.state import load_state
from accounts.charging.unblocking import unblock_roaming_data
from accounts.packs.blocks import block_of
from accounts.roaming.controls import change_controls, settings_of
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.once import once
from portal.pages.roaming.forms import CapForm, PlaceForm, RoamingSwitchForm
from portal.pages.roaming.guide import guide_to
from portal.pages.roaming.meters import allowance_meters


@require_safe
def roaming(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    settle(line, now=now)
    status, state = status_of(line, now=now), load_state(line, now=now)
    here = guide_to(status.place, line, state, now) if status.is_abroad else None
    form = PlaceForm(request.GET if "place" in request.GET else {"place": here and here.place})
    chosen = form.cleaned_data["place"] if form.is_valid() else ""
    may_block = any(pack.blocks_at(now) for pack in state.allowances)
    settings, pack = settings_of(line), block_of(line, now=now) if may_block else None
    is_stopped = settings.roaming_off or settings.data_off or pack or status.is_capped
    context = {
        "line": line,
        "status": status,
        "settings": settings,
        "roaming_on": not settings.roaming_off,
        "data_on": not settings.data_off,
        "blocking_pack": pack,
        "has_alerts": is_stopped or (here and here.fee_warning),
        "here": here,
        "form": form,
        "guide": guide_to(chosen, line, state, now) if chosen not in ("", status.place) else here,
        "meters": allowance_meters(state, now),
    }
    return render(request, "roaming/roaming.html", context)


@require_POST
def switch(request: HttpRequest, line: Line) -> HttpResponse:
    form = RoamingSwitchForm(request.POST)
    if not form.is_valid():
        raise BadRequest("There is no such roaming switch.")
    try:
        change_controls(line=line, now=timezone.now(), **form.changes())
    except Refused as refused:
        messages.error(request, refused.message)
    else:
        messages.success(request, _("The change has been saved."))
    return redirect("roaming", line.number)


@require_POST
@once
def unblock(request: HttpRequest, line: Line) -> HttpResponse:
    try:
        if unblock_roaming_data(line=line, now=timezone.now()):
            messages.success(request, _("The block has been lifted."))
        else:
            messages.info(request, _("Data abroad is not blocked."))
    except Refused as refused:
        messages.error(request, refused.message)
    return redirect("roaming", line.number)


@require_http_methods(["GET", "HEAD", "POST"])
def cap(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    form = CapForm(request.POST if request.method == "POST" else None)
    form.offer(settings_of(line), line.tariff.terms_at(now).roaming_data_cap)
    if form.is_valid():
        try:
            change_controls(line=line, now=now, **form.changes())
        except Refused as refused:
            form.add_error("amount" if refused.reason == "bad_value" else None, refused.message)
        else:
            messages.success(request, _("The change has been saved."))
            return redirect("roaming", line.number)
    context = {"line": line, "form": form, "status": status_of(line, now=now)}
    return render(request, "roaming/cap.html", context)
