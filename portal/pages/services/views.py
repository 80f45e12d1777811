from datetime import datetime

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh

from accounts.charging.state import load_state
from accounts.services.bars import BARS
from accounts.services.forwarding import FORWARDS, check_forwarding, forwarded_minute
from accounts.services.models import SUBSCRIBER, Change, Setting
from accounts.services.notices import describe_setting
from accounts.services.requests import requests_of
from accounts.services.settings import FEATURES, change_setting, settings_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.fields import SwitchForm
from portal.pages.paging import page_of
from portal.pages.services.forms import ForwardingForm
from portal.pages.services.offers import requests_open_to
from portal.pages.services.words import HINTS, ICONS
from portal.pages.steps import is_answered, is_confirmed
from portal.signin.visits import sign_in, sign_out_everywhere, visitor_of
from rating.charges import Charge
from rating.engine import rate

_LOG_SIZE = 8


@require_http_methods(["GET", "HEAD", "POST"])
def services(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    if request.method != "POST":
        return render(request, "services/services.html", _context(request, line, now))
    form = SwitchForm(request.POST)
    if not form.is_valid():
        raise BadRequest("The form names no setting.")
    setting, on = form.cleaned_data["switch"], form.cleaned_data["on"]
    back: HttpResponse = redirect("services", line.number)
    try:
        change = change_setting(line=line, setting=setting, on=on, by=SUBSCRIBER, now=now)
    except Refused as refusal:
        messages.error(request, refusal.message)
        return back
    if change and change.setting == Setting.THEFT and change.on:
        _sign_out_others(request, line, now)
        if "HX-Request" in request.headers:
            back = HttpResponseClientRefresh()  # Its other forms have the old CSRF token.
    _confirm(request, change)
    return back


@require_http_methods(["GET", "HEAD", "POST"])
def forwarding(request: HttpRequest, line: Line) -> HttpResponse:
    now, form = timezone.now(), ForwardingForm(request.POST or None)
    context: dict[str, object] = {"line": line, "form": form}
    if is_answered(request, form):
        try:
            setting, typed = Setting(form.cleaned_data["setting"]), form.cleaned_data["number"]
            number = check_forwarding(line, typed, now=now)
            if is_confirmed(request):
                change = change_setting(
                    line=line, setting=setting, on=True, number=number, by=SUBSCRIBER, now=now
                )
                _confirm(request, change)
                return redirect("services", line.number)
        except Refused as refusal:
            form.add_error("number", refusal.message)
        else:
            minute = rate(forwarded_minute(number, now=now), line.tariff, load_state(line, now=now))
            price = minute.gross if isinstance(minute, Charge) else None
            context |= {"setting": setting, "number": number, "price": price}
    return render(request, "services/forwarding.html", context)


def _sign_out_others(request: HttpRequest, line: Line, now: datetime) -> None:
    visitor = visitor_of(request)
    sign_out_everywhere(subscriber=line.subscriber)
    if visitor and visitor.subscriber == line.subscriber:
        sign_in(request, line=line, now=now)


def _confirm(request: HttpRequest, change: Change | None) -> None:
    if change:
        messages.success(request, describe_setting(change.setting, change.on, change.number))
    else:
        messages.info(request, _("It was set that way already."))


def _context(request: HttpRequest, line: Line, now: datetime) -> dict[str, object]:
    values = settings_of(line, now=now)
    changes = line.service_changes.filter(line.since_transfer("changed_at"))
    page = page_of(changes, by="changed_at", after=request.GET.get("after", ""), size=_LOG_SIZE)

    def switches(*settings: Setting) -> list[tuple[Setting, object, object]]:
        return [(each, values[each], HINTS.get(each, "")) for each in settings if each in values]

    return {
        "line": line,
        "terms": line.tariff.terms_at(now).services,
        "theft": switches(Setting.THEFT),
        "bars": switches(*BARS),
        "features": switches(*FEATURES),
        "forwards": [
            (each, values[each]) for each in FORWARDS if each in values and values[each].on
        ],
        "offers": [(kind, fee, ICONS[kind]) for kind, fee in requests_open_to(line, now).items()],
        "requests": requests_of(line),
        "page": page,
        "log": [(each, describe_setting(each.setting, each.on, each.number)) for each in page.rows],
    }
