"""Forms that act once, whatever Back, reload and a double click do.

The token sits in the page's address, so going back returns to the same token and not to a new one.
"""

import re
import secrets
from collections.abc import Callable
from functools import partial, wraps
from hashlib import sha256
from typing import Concatenate, ParamSpec

from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils import timezone

from portal.pages.models import SpentToken
from portal.signin.visits import visitor_of

FIELD = "once"
_TOKEN = re.compile(r"[\w-]{16,64}", re.ASCII)

P = ParamSpec("P")


def token_of(request: HttpRequest) -> str:
    """The request's token, or nothing. It also serves as an idempotency key for the ledger."""
    token = request.POST.get(FIELD) or request.GET.get(FIELD, "")
    return token if _TOKEN.fullmatch(token) else ""


def new_token() -> str:
    return secrets.token_urlsafe(16)


def once(
    view: Callable[Concatenate[HttpRequest, P], HttpResponse],
) -> Callable[Concatenate[HttpRequest, P], HttpResponse]:
    """Run a view's POST in a transaction. A redirect spends the token; any other reply does not."""

    @wraps(view)
    def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        respond = partial(view, request, *args, **kwargs)
        if request.method == "POST":
            return _act_once(request, respond)
        if not token_of(request):
            return HttpResponseRedirect(_with_new_token(request))
        if spent := SpentToken.objects.filter(key=_key(request)).first():
            context = {"result_url": spent.result_url, "again_url": _with_new_token(request)}
            return render(request, "already_done.html", context)
        return respond()

    return guarded


@transaction.atomic
def _act_once(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    if not token_of(request):
        raise BadRequest("The form has no one-time token.")
    # A second request with this token waits at the insert until the first has finished.
    spent, is_first = SpentToken.objects.get_or_create(
        key=_key(request), defaults={"spent_at": timezone.now()}
    )
    if not is_first:
        return HttpResponseRedirect(spent.result_url)
    response = respond()
    if isinstance(response, HttpResponseRedirect):
        spent.result_url = response.url
        spent.save(update_fields=["result_url"])
    else:
        spent.delete()
    return response


def _key(request: HttpRequest) -> str:
    visitor = visitor_of(request)
    owner = visitor.subscriber.pk if visitor else ""
    return sha256(f"{owner}:{token_of(request)}".encode()).hexdigest()


def _with_new_token(request: HttpRequest) -> str:
    query = request.GET.copy()
    query[FIELD] = new_token()
    return f"?{query.urlencode()}"
