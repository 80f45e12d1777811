from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_http_methods

from accounts.subscribers.models import Line
from portal.pages.prices.answers import answer
from portal.pages.prices.forms import Kind, Question
from portal.pages.prices.texts import anatomy_of
from portal.signin.visits import visitor_of

_KINDS: dict[Kind, object] = {"voice": _("Call"), "sms": "SMS", "mms": "MMS", "data": _("Data")}
_IN_THE_ADDRESS = ("number", "length", "incoming", "kb", "mb", "place", "on")


@require_http_methods(["GET", "HEAD", "POST"])
@sensitive_post_parameters()
@sensitive_variables()
def checker(request: HttpRequest) -> HttpResponse:
    """An SMS's text is read only from a POST, so that no address or log ever holds it."""
    data = (request.POST if request.method == "POST" else request.GET).copy()
    if request.method != "POST":
        data.pop("text", None)
    kind: Kind = next((kind for kind in _KINDS if kind == data.get("service")), "voice")
    visitor = visitor_of(request)
    question = Question(data, kind, visitor)
    # Mistakes are shown in the answer's place, which is redrawn as one types.
    fields = Question(None, kind, visitor)
    fields.initial = data.dict()
    tabs = [(label, _address(request, data, each), each == kind) for each, label in _KINDS.items()]
    answered = _answered(question) if question.is_valid() else {}
    context = {"question": question, "fields": fields, "kind": kind, "tabs": tabs, **answered}
    if "HX-Request" not in request.headers:
        return render(request, "prices/checker.html", context)
    response = render(request, "prices/update.html", context)
    response["HX-Replace-Url"] = _address(request, data, kind)
    return response


def _answered(question: Question) -> dict[str, object]:
    now, payer, text = timezone.now(), question.payer(), question.cleaned_data.get("text")
    return {
        "answer": answer(question.record(now), payer, now=now),
        "anatomy": anatomy_of(text) if text else None,
        "own_line": payer if isinstance(payer, Line) else None,
        "tariff": payer.tariff if isinstance(payer, Line) else payer,
    }


def _address(request: HttpRequest, data: QueryDict, kind: Kind) -> str:
    kept = {name: str(data[name])[:64] for name in _IN_THE_ADDRESS if data.get(name)}
    return f"{request.path}?{urlencode({'service': kind} | kept)}"
