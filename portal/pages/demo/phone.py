"""The demo's phone, beside what the portal makes of it."""

from datetime import datetime, timedelta
from itertools import zip_longest

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.agenda.catching_up import settle
from accounts.ledger.balances import balance_of
from accounts.notices.inbox import sms_on_phone
from accounts.prepaid import validity
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.demo import demo_people
from portal.demo.ideas import first_phone, ideas_for
from portal.pages.demo.display import Display, keep, recall
from portal.pages.demo.forms import APPS, LONGEST_TYPED, App
from portal.pages.history.rows import entries_of, row_of
from portal.pages.once import once
from portal.signin.visits import visitor_of
from rating.money import shown
from rating.numbers import line_number

_KEYS = list(
    zip_longest("123456789*0#", ["", "ABC", "DEF", "GHI", "JKL", "MNO", "PQRS", "TUV", "WXYZ"])
)
_ERASE = "erase"
_LAPSED = "lapsed"
"""The name of no session, so that an answer that comes too late is told so and not dialled."""
_RECENT = 4
_NEW_SMS = 2
_STILL_NEW = timedelta(minutes=5)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def phone(request: HttpRequest) -> HttpResponse:
    visitor, people = visitor_of(request), demo_people()
    typed = request.GET.get("number", visitor.line.number if visitor else first_phone())
    line = Line.objects.filter(number=line_number(typed) or "").first()
    if line is None:
        return render(request, "demo/phone.html", {"people": people})
    app = request.GET.get("app", "keypad")
    if app not in APPS:
        raise Http404
    if request.method != "POST":
        return _page(request, line, app)
    if "key" in request.POST:
        return _page(request, line, app, APPS[app](initial=_after_key(request)))
    return _act(request, line, app)


@once
def _act(request: HttpRequest, line: Line, app: str) -> HttpResponse:
    now, form = timezone.now(), APPS[app](request.POST)
    if "cancel" in request.POST:
        keep(request, None)
    else:
        display = recall(request, line.number, now=now)
        if "answer" in request.POST:
            form.session = (display and display.session) or _LAPSED
        if not form.is_valid():
            return _page(request, line, app, form)
        try:
            keep(request, form.act(line, now))
        except Refused as refused:
            form.add_error(None, refused.message)
            return _page(request, line, app, form)
    return redirect(f"{reverse('demo_phone')}?number={line.number}&app={app}#handset")


def _after_key(request: HttpRequest) -> dict[str, str]:
    """Without JavaScript, each key press is a request."""
    typed, key = request.POST.get("typed", ""), request.POST["key"]
    typed = typed[:-1] if key == _ERASE else typed + key
    return {"typed": typed[:LONGEST_TYPED], "seconds": request.POST.get("seconds", "60")}


def _page(request: HttpRequest, line: Line, app: str, form: App | None = None) -> HttpResponse:
    now, visitor, people = timezone.now(), visitor_of(request), demo_people()
    settle(line, now=now)
    display, roaming = recall(request, line.number, now=now), status_of(line, now=now)
    is_own = visitor is not None and line in visitor.lines
    person = next((each for each in people if each.number == line.number), None)
    context = {
        "phone_line": line,
        "person": person,
        "people": people,
        "signs_in": person and not is_own,
        "now": now,
        "roaming": roaming,
        "apps": {name: (each.title, each.icon) for name, each in APPS.items()},
        "app": app,
        "form": form or APPS[app](initial={"place": roaming.place}),
        "keys": _KEYS,
        "display": display,
        "ideas": ideas_for(line),
    }
    return render(request, "demo/phone.html", context | _reaction(line, display, now))


def _reaction(line: Line, display: Display | None, now: datetime) -> dict[str, object]:
    balance, texts = shown(balance_of(line)), sms_on_phone(line=line, now=now)
    rows = list(map(row_of, entries_of(line).order_by("-occurred_at", "-pk")[:_RECENT]))
    since_at = display.since_at if display else now - _STILL_NEW
    entry_id = display and display.entry_id
    is_prepaid = line.tariff.kind == "prepaid"
    return {
        "balance": balance,
        "owed": -balance,
        "validity": validity.status_of(line, now=now) if is_prepaid else None,
        "rows": rows,
        "charged": next((row for row in rows if row.pk == entry_id), None),
        "texts": texts,
        "new_texts": [sms for sms in texts if sms.caused_at >= since_at][:_NEW_SMS],
    }
